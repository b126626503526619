package templates

import (
	"fmt"
	"strconv"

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

func (p RunPage) unit() string { return ui.Unit(p.Instance) }

// keyOf names a part of the page for ui.Kept, once it can no longer change.
func (p RunPage) keyOf(part string) string {
	if p.Live() || p.Roads.Pending || p.Roads.Failed {
		return ""
	}
	return p.Base + "/" + part
}

func (p RunPage) picture() draw.Map {
	label := "Map of " + ui.Count(p.Instance.Stops(), "stop")
	if p.hasPlan() {
		label += " on " + ui.Count(len(p.Result.Routes), "route")
	}
	return draw.Map{
		ID: "map", Label: label, Instance: p.Instance, Plan: p.Result.Plan(), Roads: p.Roads.Lines,
		Marked: stopsAtFault(p.Result), StopsURL: p.Base + "/stops.json", Sketch: p.Live(),
	}
}

func (p RunPage) traceChart() draw.Chart {
	cost := draw.Series{Name: "Length of the best plan", Colour: 0, Steps: true}
	bound := draw.Series{Name: "Bound: no plan is shorter", Colour: 1, Steps: true, Dashed: true}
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
			series.Points[last].Title = series.Name + ": " + ui.DistanceText(series.Points[last].Y, p.unit())
		}
	}
	return draw.Chart{Label: "Length and bound over time", Series: []draw.Series{bound, cost}, XUnit: " s", FromZero: true}
}

// activity says what a live run is doing.
func (p RunPage) activity() string {
	switch {
	case p.Stopping:
		return "Stopping…"
	case p.State == "queued" && p.Ahead > 0:
		return "Waiting behind " + ui.Count(p.Ahead, "other run")
	case p.State == "queued":
		return "Waiting for its turn"
	case p.hasPlan():
		return "Looking for a shorter plan"
	default:
		return "Looking for a first plan"
	}
}

// explanation says what the verdict means, and what it rests on.
func (p RunPage) explanation() string {
	var text string
	switch {
	case p.Result.Status == vrp.Optimal:
		text = "No plan that keeps the rules is shorter."
	case p.Result.Status == vrp.Infeasible:
		text = "It is proved that no plan can keep all the rules."
	case !p.hasPlan() && p.State == "done":
		text = "The run ended without a plan. That does not prove that there is none."
	case !p.hasPlan():
		text = "The run was cut short before it had a plan."
	case p.Result.LowerBound != nil:
		text = "It keeps every rule, and it is proved that no plan is shorter than the bound."
	default:
		text = "It keeps every rule, but there is no bound to say how close to the shortest it is."
	}
	if locked := p.Result.LockedRoutes; locked > 0 && (p.Result.LowerBound != nil || p.Result.Status != vrp.Feasible) {
		text += fmt.Sprintf(" This holds only with %s locked: unlocking may allow a better plan.", ui.Count(locked, "route"))
	}
	if p.State == "cancelled" && p.hasPlan() {
		text += " The run was stopped early, and kept its best plan."
	}
	return text
}

func (p RunPage) verdictTone() (ui.Tone, string) {
	switch p.Result.Status {
	case vrp.Optimal:
		return ui.Good, "check"
	case vrp.Feasible:
		return ui.Info, "check"
	case vrp.Infeasible:
		return ui.Bad, "alert"
	default:
		return ui.Warn, "alert"
	}
}

func (p RunPage) fleetHint() string {
	if p.Instance.Vehicles == 0 {
		return "for " + ui.Count(p.Instance.Stops(), "stop")
	}
	return fmt.Sprintf("of %d, for %s", p.Instance.Vehicles, ui.Count(p.Instance.Stops(), "stop"))
}

func (p RunPage) fixLabel(fix vrp.Fix) string {
	switch fix.Setting {
	case "vehicles":
		return "Run with " + ui.Count(int(fix.Value), "vehicle")
	case "capacity":
		return "Run with capacity " + ui.Number(fix.Value)
	case "max_route_duration":
		if ui.InMinutes(p.Instance) {
			return "Run with a duration limit of " + ui.Number(fix.Value) + " min"
		}
		return "Run with a duration limit of " + ui.Number(fix.Value)
	default:
		return "Run with a route limit of " + ui.DistanceText(fix.Value, p.unit())
	}
}

func (p RunPage) shareChoices() []ui.Option {
	choices := []ui.Option{{Value: "0", Text: "Whole plan"}}
	for r := range p.Result.Routes {
		number := strconv.Itoa(r + 1)
		choices = append(choices, ui.Option{Value: number, Text: "Route " + number + " only"})
	}
	return choices
}
