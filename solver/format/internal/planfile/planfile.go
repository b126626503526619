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

// File is all that a file says of a plan.
type File struct {
	// Routes have the numbers, drivers, locks and served stops of a result, or else their places as numbers.
	Routes vrp.Previous
	// StopKeys are those of the list that the plan was made for, or nil if the file does not say.
	StopKeys []vrp.StopKey
	// Length is what the file gives for its routes together, or 0.
	Length float64
}

// Read tells the kinds of plan apart by content. The instance, which may be nil, settles what a
// bare list or a .sol file leaves unsaid.
func Read(source string, in *vrp.Instance) (File, error) {
	if in == nil {
		in = &vrp.Instance{}
	}
	if first := jsonscan.New(source).Peek(); first != '{' && first != '[' {
		plan, err := readSol(source, in)
		return File{Routes: plan.Previous()}, err
	}
	r := jsonReader{Scanner: jsonscan.New(source), reloads: in.Features()&vrp.SeveralTrips != 0}
	r.document()
	if err := r.Finish(); err != nil {
		return File{}, err
	}
	if len(r.Routes) == 0 && (r.Routes == nil || r.unsolved || !mayServeNone(in)) {
		return File{}, errors.New(`routes: there are none; a plan is a result with "routes", ` +
			"a list such as [[1, 2], [3]], or a .sol file")
	}
	for k, route := range in.Complete(r.Routes.Plan()) {
		r.Routes[k].Route, r.Routes[k].Locked = route, k < r.locked
	}
	r.Routes = numbered(r.Routes)
	return r.File, nil
}

func mayServeNone(in *vrp.Instance) bool {
	return in.Stops() > 0 && !slices.ContainsFunc(in.Nodes[1:], func(stop vrp.Node) bool { return !stop.Optional })
}

type jsonReader struct {
	*jsonscan.Scanner
	File
	reloads  bool // a 0 inside a bare list is a reload
	unsolved bool // it is the result of a run that has no plan
	locked   int  // so many of the first routes
	entries  int
}

func (r *jsonReader) document() {
	if r.Peek() == '[' {
		r.Routes, r.Length = vrp.Previous{}, 0
		for range r.List() {
			r.count()
			r.Routes = append(r.Routes, r.route())
		}
		return
	}
	for key := range r.Object() {
		switch {
		case key == "routes", key == "result": // the API wraps the result in its run
			r.document()
		case key == "stop_keys":
			r.StopKeys = r.stopKeys()
		case key == "locked_routes" && r.atNumber():
			r.locked = r.Int()
		case key == "status" && r.Peek() == '"':
			status := vrp.Status(r.Text())
			r.unsolved = status == vrp.Infeasible || status == vrp.Unknown
		default:
			r.Skip()
		}
	}
}

func (r *jsonReader) route() (whole vrp.PreviousRoute) {
	if r.Peek() != '{' {
		return vrp.PreviousRoute{Route: r.bareList()}
	}
	route := &whole.Route
	for key := range r.Object() {
		isNumber := r.atNumber()
		switch {
		case key == "number" && isNumber:
			whole.Number = r.Int()
		case key == "served" && isNumber:
			whole.Served = r.Int()
		case key == "departed" && isNumber:
			route.Departed = new(r.Amount())
		case key == "times" && r.Peek() == '[':
			whole.Leaves = r.firstNumber()
		case key == "driver" && r.Peek() == '"':
			whole.Driver = r.Label()
		case key == "length" && isNumber:
			r.Length += r.Amount()
		case key == "stops":
			route.Stops = withoutDepots(r.numbers(), 1)
		case key == "vehicle":
			route.Vehicle = r.Label()
		case key == "reloads":
			route.Reloads = append(route.Reloads, r.numbers()...)
		case key == "break_after":
			route.BreakAfter = r.Int()
		default:
			r.Skip()
		}
	}
	if route.Stops == nil {
		r.Failf(`the route has no "stops"`)
	}
	whole.Served = min(whole.Served, len(route.Stops))
	return whole
}

func (r *jsonReader) atNumber() bool { return r.Peek() >= '0' && r.Peek() <= '9' }

// firstNumber reads a list of anything, and returns nil unless that starts with a number.
func (r *jsonReader) firstNumber() (first *float64) {
	for k := range r.List() {
		if k == 0 && r.atNumber() {
			first = new(r.Amount())
		} else {
			r.Skip()
		}
	}
	return first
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
