package leftout

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// mostPlaces is how many places on the routes a stop is tried in: those with the least detour.
const mostPlaces = 12

// attempts is what came of trying one stop on a plan.
type attempts struct {
	extraCost      float64 // +Inf if it fits nowhere
	broken         []string
	onRoute, alone bool // it was tried on a route, and on a spare vehicle
}

// place is a position on a route of the plan.
type place struct {
	route, at int
	detour    float64
}

func (e *enquiry) tryEverywhere(stop int) attempts {
	tried := attempts{extraCost: math.Inf(1)}
	for _, p := range e.nearestPlaces(stop) {
		route := e.routes[p.route]
		tried.onRoute = true
		tried.add(e.in, inserted(route.Planned(), p.at, stop), route.Cost)
		if vehicle := e.in.VehicleType(e.in.TypeIndex(route.Vehicle)); len(route.Reloads)+1 < vehicle.MaxTrips {
			further := inserted(route.Planned(), len(route.Stops), stop)
			further.Reloads = append(further.Reloads, len(route.Stops))
			tried.add(e.in, further, route.Cost)
		}
	}
	for _, v := range e.spare {
		if v.Suits(&e.demands[stop]) {
			tried.alone = true
			tried.add(e.in, e.in.WithBestBreak(vrp.PlannedRoute{Vehicle: v.Name, Stops: []int{stop}}), 0)
		}
	}
	return tried
}

// nearestPlaces looks only at routes whose vehicle suits the stop.
func (e *enquiry) nearestPlaces(stop int) (nearest []place) {
	byDetour := func(a, b place) int { return cmp.Compare(a.detour, b.detour) }
	for k, route := range e.routes {
		index := e.in.TypeIndex(route.Vehicle)
		if index < 0 || len(route.Stops) == 0 {
			continue
		}
		v := reach.VehicleOf(e.in, index)
		for at, from := 0, 0; at <= len(route.Stops) && v.Suits(&e.demands[stop]); at++ {
			to := 0
			if at < len(route.Stops) {
				to = route.Stops[at]
			}
			p := place{k, at, v.Distance(from, stop) + v.Distance(stop, to) - v.Distance(from, to)}
			if rank, _ := slices.BinarySearchFunc(nearest, p, byDetour); rank < mostPlaces {
				nearest = slices.Insert(nearest[:min(len(nearest), mostPlaces-1)], rank, p)
			}
			from = to
		}
	}
	return nearest
}

func inserted(route vrp.PlannedRoute, at, stop int) vrp.PlannedRoute {
	route = route.Clone()
	route.Stops = slices.Insert(route.Stops, at, stop)
	for k := range route.Reloads {
		if route.Reloads[k] >= at {
			route.Reloads[k]++
		}
	}
	if route.BreakAfter > at {
		route.BreakAfter++
	}
	return route
}

var ruleNames = map[vrp.Rule]string{
	vrp.OverCapacity: "the capacity", vrp.TooLong: "the route limit", vrp.TakesTooLong: "the limit on duration",
	vrp.MissedWindow: "a time window", vrp.OutsideShift: "the shift", vrp.MissedBreak: "the rule on breaks",
	vrp.TooManyStops: "the limit on stops",
}

func (a *attempts) add(in *vrp.Instance, route vrp.PlannedRoute, costBefore float64) {
	measured, broken := vrp.BrokenRules(in, route)
	if len(broken) == 0 {
		a.extraCost = min(a.extraCost, measured.Cost-costBefore)
	}
	for _, rule := range broken {
		if name := ruleNames[rule]; name != "" && !slices.Contains(a.broken, name) {
			a.broken = append(a.broken, name)
		}
	}
}

func (a *attempts) obstacles() string {
	rules := cmp.Or(phrase.Either(a.broken), "a rule")
	switch {
	case a.onRoute && a.alone:
		return "on the nearest routes and on a spare vehicle it would break " + rules
	case a.onRoute:
		return "on the nearest routes it would break " + rules + ", and no vehicle that suits it is spare"
	case a.alone:
		return "even on a vehicle of its own it would break " + rules
	}
	return "no vehicle that suits it is spare"
}
