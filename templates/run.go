package templates

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// RunPage is a run with what it has found so far.
type RunPage struct {
	Run
	// Instance has the run's overrides in force.
	Instance *vrp.Instance
	Result   vrp.Result
	Trace    []TracePoint
	// Ahead counts the runs that wait in front of it.
	Ahead int
	// Obstacle is what it waits for an operator to put right, and ObstacleDetail the particulars.
	Obstacle, ObstacleDetail string
	// Base is the page's address, under which its parts and files lie.
	Base string
	// Shared pages are seen through a link: read-only, with no way into the rest.
	Shared    bool
	Roads     Roads
	Downloads []Download
	// Dispatch is what the drivers have. A shared page knows only its Day.
	Dispatch Dispatch
	// HasNewer tells a shared page that a later plan of the same stops exists.
	HasNewer bool
	// Replan, if not nil, stands under the heading of a run that has ended.
	Replan templ.Component
}

// TracePoint is the best cost and bound at one moment of a run.
type TracePoint struct {
	Seconds          float64
	Cost, LowerBound *float64
}

// Roads is what is known of the routes' lines along the roads.
type Roads struct {
	Lines [][][2]float64 // as in draw.Map
	// Pending says that more lines can be fetched from the page's "roads".
	Pending bool
	// Failed says that some cannot be had, and Cause may say why.
	Failed bool
	Cause  string
}

// Download is a file in the menu of downloads.
type Download struct{ Label, Extension, URL string }

func (p RunPage) hasPlan() bool { return p.Result.Cost != nil }

// subtitle leaves the solver's settings of a finished plan to the solver's figures.
func (p RunPage) subtitle() string {
	if p.Live() || !p.hasPlan() || p.Method == manual {
		return p.Settings()
	}
	return strings.TrimSuffix(ui.Sentence(strings.Join(p.rules(), " · ")), ".")
}

func (p RunPage) unit() string { return ui.Unit(p.Instance) }

func (p RunPage) goal() goal { return goalOf(p.Instance) }

// whatFits reports whether the run's costs and bounds hold stand-in costs, and so are not shown.
func (p RunPage) whatFits() bool { return p.Instance.WhatFitsCost > 0 }

func (p RunPage) costUnit() string { return p.goal().unit(p.unit()) }

// length returns the plan's length, or nil without one.
func (p RunPage) length() *float64 { return cmp.Or(p.Result.Length, p.Result.Cost) }

// cost returns what the plan really costs, or nil without one.
func (p RunPage) cost() *float64 {
	if !p.hasPlan() || !p.whatFits() {
		return p.Result.Cost
	}
	return new(realCost(p.Instance, p.Result.Routes, p.Result.Unserved))
}

// bound returns the bound on what a plan really costs, if there is one.
func (p RunPage) bound() *float64 {
	if p.whatFits() && (!p.hasPlan() || misfits(p.Instance, p.Result.Unserved) > 0) {
		return nil
	}
	return p.Result.LowerBound
}

// keyOf names a part of the page for ui.Kept, once it can no longer change.
func (p RunPage) keyOf(part string) string {
	if p.Live() || p.Roads.Pending || p.Roads.Failed {
		return ""
	}
	return p.Base + "/" + part
}

// vehiclesKey is keyOf for the table of vehicles, which changes with every mark.
func (p RunPage) vehiclesKey(page int) string {
	if p.Dispatch.exists() {
		return ""
	}
	return p.keyOf("vehicles/" + strconv.Itoa(page))
}

// number returns the number of the route with an index.
func (p RunPage) number(r int) int { return plans.Number(p.Result.Routes, r) }

func (p RunPage) colour(r int) draw.Colour {
	return draw.RouteColour(p.number(r)-1, len(p.Result.Routes))
}

func (p RunPage) picture() draw.Map {
	label := "Map of " + ui.Count(p.Instance.Stops(), "stop")
	if p.hasPlan() {
		label += " on " + ui.Count(len(p.Result.Routes), "route")
	}
	return draw.Map{
		ID: "map", Label: label, Instance: p.Instance, FleetPlan: p.Result.FleetPlan(), Roads: p.Roads.Lines,
		LeftOut: p.Result.Unserved, Marked: stopsAtFault(p.Result), StopsURL: p.Base + "/stops.json", Sketch: p.Live(),
		Names: draw.NamesOf(p.Result.Routes),
	}
}

func (p RunPage) traceChart() draw.Chart {
	goal := p.goal()
	cost := draw.Series{Name: goal.heading() + " of the best plan", Colour: 0, Steps: true}
	bound := draw.Series{Name: "Bound: no plan is " + goal.better, Colour: 1, Steps: true, Dashed: true}
	extend := func(series *draw.Series, seconds float64, value *float64) {
		if value != nil && *value > 0 {
			series.Points = append(series.Points, draw.Point{X: seconds, Y: *value})
		}
	}
	end := p.Result.Seconds
	for _, point := range p.Trace {
		extend(&cost, point.Seconds, point.Cost)
		extend(&bound, point.Seconds, point.LowerBound)
		end = max(end, point.Seconds)
	}
	extend(&cost, end, p.Result.Cost)
	extend(&bound, end, p.Result.LowerBound)
	for _, series := range []*draw.Series{&cost, &bound} {
		if last := len(series.Points) - 1; last >= 0 {
			series.Points[last].Title = series.Name + ": " + ui.DistanceText(series.Points[last].Y, p.costUnit())
		}
	}
	label := goal.heading() + " and bound over time"
	return draw.Chart{Label: label, Series: []draw.Series{bound, cost}, XUnit: " s", FromZero: true}
}

func (p RunPage) shareChoices() []ui.Option {
	choices := []ui.Option{{Value: "0", Text: "Whole plan"}}
	for r, route := range p.Result.Routes {
		choices = append(choices, ui.Option{Value: strconv.Itoa(p.number(r)), Text: plans.Title(p.number(r), route) + " only"})
	}
	return choices
}
