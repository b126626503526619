// Package planfile reads a plan: a result in JSON, a bare list of routes, or a VRPLIB .sol file, which
// it also writes. Whether the plan fits an instance is for vrp.EvaluateFleet to say.
package planfile

import (
	"errors"
	"fmt"
	"slices"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/vrp"
)

// maxEntries bounds routes and visits together, with room for a plan that repeats stops.
const maxEntries = 5 * vrp.MaxStops

var errTooLarge = fmt.Errorf("the plan is past the limit of %d routes and visits", maxEntries)

// Read tells the kinds of plan apart by content. The instance, which may be nil, settles what a
// bare list or a .sol file leaves unsaid.
func Read(source string, in *vrp.Instance) (vrp.FleetPlan, error) {
	if in == nil {
		in = &vrp.Instance{}
	}
	if first := jsonscan.New(source).Peek(); first != '{' && first != '[' {
		return readSol(source, in)
	}
	r := jsonReader{Scanner: jsonscan.New(source), reloads: in.Features()&vrp.SeveralTrips != 0}
	r.document()
	if err := r.Finish(); err != nil {
		return nil, err
	}
	if len(r.plan) == 0 && (r.plan == nil || r.unsolved || !mayServeNone(in)) {
		return nil, errors.New(`routes: there are none; a plan is a result with "routes", ` +
			"a list such as [[1, 2], [3]], or a .sol file")
	}
	return in.Complete(r.plan), nil
}

func mayServeNone(in *vrp.Instance) bool {
	return in.Stops() > 0 && !slices.ContainsFunc(in.Nodes[1:], func(stop vrp.Node) bool { return !stop.Optional })
}

type jsonReader struct {
	*jsonscan.Scanner
	reloads  bool // a 0 inside a bare list is a reload
	plan     vrp.FleetPlan
	unsolved bool // it is the result of a run that has no plan
	entries  int
}

func (r *jsonReader) document() {
	if r.Peek() == '[' {
		r.plan = vrp.FleetPlan{}
		for range r.List() {
			r.count()
			r.plan = append(r.plan, r.route())
		}
		return
	}
	for key := range r.Object() {
		switch {
		case key == "routes", key == "result": // the API wraps the result in its run
			r.document()
		case key == "status" && r.Peek() == '"':
			status := vrp.Status(r.Text())
			r.unsolved = status == vrp.Infeasible || status == vrp.Unknown
		default:
			r.Skip()
		}
	}
}

func (r *jsonReader) route() (route vrp.PlannedRoute) {
	if r.Peek() != '{' {
		return r.bareList()
	}
	for key := range r.Object() {
		switch key {
		case "stops":
			route.Stops = withoutDepots(r.numbers(), 1)
		case "vehicle":
			route.Vehicle = r.Label()
		case "reloads":
			route.Reloads = append(route.Reloads, r.numbers()...)
		case "break_after":
			route.BreakAfter = r.Int()
		default:
			r.Skip()
		}
	}
	if route.Stops == nil {
		r.Failf(`the route has no "stops"`)
	}
	return route
}

func (r *jsonReader) bareList() vrp.PlannedRoute {
	visits := withoutDepots(r.numbers(), 1)
	if r.reloads {
		return withReloads(visits, 1)
	}
	return vrp.PlannedRoute{Stops: visits}
}

func (r *jsonReader) numbers() []int {
	numbers := []int{}
	for range r.List() {
		r.count()
		numbers = append(numbers, r.Int())
	}
	return numbers
}

func (r *jsonReader) count() {
	if r.entries++; r.entries > maxEntries {
		r.Failf("%v", errTooLarge)
	}
}

func isDepot(visit, depots int) bool { return visit >= 0 && visit < depots }

// withoutDepots accepts a route that is written from a depot and back to one. The depots have the
// lowest numbers.
func withoutDepots(visits []int, depots int) []int {
	if last := len(visits) - 1; last > 0 && isDepot(visits[0], depots) && isDepot(visits[last], depots) {
		return visits[1:last]
	}
	return visits
}

// withReloads takes a depot between two stops for a reload, and counts the stops from 1.
func withReloads(visits []int, depots int) vrp.PlannedRoute {
	route := vrp.PlannedRoute{Stops: make([]int, 0, len(visits))}
	for k, visit := range visits {
		if isDepot(visit, depots) {
			continue
		}
		if len(route.Stops) > 0 && isDepot(visits[k-1], depots) {
			route.Reloads = append(route.Reloads, len(route.Stops))
		}
		route.Stops = append(route.Stops, visit-depots+1)
	}
	return route
}
