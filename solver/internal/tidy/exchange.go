package tidy

import (
	"math"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// These bound the work on a whole plan, which goes by the square of its stops.
const (
	mostExchangedStops = 200
	mostExchanges      = 500
	mostRounds         = 3
)

// exchanger moves stops between routes where that leaves the length as it is, as with two orders at
// one address, or a route that passes its depot.
type exchanger struct {
	in      *vrp.Instance
	checker *vrp.RouteChecker
	plan    vrp.FleetPlan
	checks  int
}

// gap is a place in a route, with the nodes on either side of it. To is -1 at the end of an open route.
type gap struct{ from, to, stopsBefore int }

func exchanged(in *vrp.Instance, checker *vrp.RouteChecker, plan vrp.FleetPlan) vrp.FleetPlan {
	e := &exchanger{in: in, checker: checker, plan: plan}
	for range mostRounds {
		if in.Stops() > mostExchangedStops || !e.round() {
			break
		}
	}
	return e.plan
}

// round reports whether it changed the plan, which it leaves without empty routes.
func (e *exchanger) round() (changed bool) {
	used := len(e.plan)
	for _, vehicle := range e.in.VehicleTypes() {
		e.plan = append(e.plan, vrp.PlannedRoute{Vehicle: vehicle.Name})
	}
	for from := range used {
		for to := range e.plan {
			if to != from && e.canDrive(to) && e.exchange(from, to) {
				changed = true
			}
		}
	}
	e.plan = e.plan.Clone()
	return changed
}

// canDrive reports whether a route has a vehicle, or one is spare for it.
func (e *exchanger) canDrive(at int) bool {
	wanted, all, ofType := e.plan[at], 0, 0
	if len(wanted.Stops) > 0 {
		return true
	}
	for _, route := range e.plan {
		if len(route.Stops) == 0 {
			continue
		}
		if all++; route.Vehicle == wanted.Vehicle {
			ofType++
		}
	}
	return all < e.in.FleetLimit() && ofType < e.in.VehicleOf(wanted).Count
}

// exchange makes the first move or swap of a stop between two routes that saves time.
func (e *exchanger) exchange(a, b int) bool {
	ours, theirs := e.gaps(e.plan[a]), e.gaps(e.plan[b])
	for k := 1; k < len(ours); k++ {
		stop, left := ours[k].from, gap{ours[k-1].from, ours[k].to, ours[k-1].stopsBefore}
		if !e.in.IsStop(stop) {
			continue
		}
		saved := e.detour(left, stop, len(e.plan[a].Stops) == 1)
		for j, place := range theirs {
			if isTie(saved, e.detour(place, stop, len(e.plan[b].Stops) == 0)) &&
				e.try(a, b, replaced(e.plan[a], stop, 0), inserted(e.plan[b], place, stop, e.in.IsStop(place.from))) {
				return true
			}
			other := place.from
			if b < a || !e.in.IsStop(other) {
				continue
			}
			around := gap{from: theirs[j-1].from, to: place.to}
			before := e.detour(left, stop, true) + e.detour(around, other, true)
			if isTie(before, e.detour(left, other, true)+e.detour(around, stop, true)) &&
				e.try(a, b, replaced(e.plan[a], stop, other), replaced(e.plan[b], other, stop)) {
				return true
			}
		}
	}
	return false
}

func isTie(a, b float64) bool { return math.Abs(a-b) <= vrp.Tolerance }

func (e *exchanger) gaps(route vrp.PlannedRoute) (gaps []gap) {
	vehicle := e.in.VehicleOf(route)
	start, end, served := e.in.DepotNode(vehicle.Start), -1, 0
	if !vehicle.Open {
		end = e.in.DepotNode(vehicle.End)
	}
	for _, trip := range route.Trips() {
		from := start
		for _, stop := range trip {
			gaps, from = append(gaps, gap{from, stop, served}), stop
			served++
		}
		gaps = append(gaps, gap{from, start, served})
	}
	gaps[len(gaps)-1].to = end
	return gaps
}

// detour returns the length that a stop adds in a gap. If it is alone, the gap is not driven without it.
func (e *exchanger) detour(g gap, stop int, alone bool) float64 {
	length := e.in.Distance(g.from, stop)
	if g.to < 0 {
		return length
	}
	if length += e.in.Distance(stop, g.to); alone {
		return length
	}
	return length - e.in.Distance(g.from, g.to)
}

// try puts two routes in the place of two others if they are valid and better.
func (e *exchanger) try(a, b int, first, second vrp.PlannedRoute) bool {
	if e.checks++; e.checks > mostExchanges {
		return false
	}
	wasFirst, wasSecond := e.checker.Check(e.plan[a]), e.checker.Check(e.plan[b])
	isFirst, isSecond := e.checker.CheckWithBreak(first, 0), e.checker.CheckWithBreak(second, 0)
	took, takes := wasFirst.Duration+wasSecond.Duration, isFirst.Duration+isSecond.Duration
	if !isFirst.Valid || !isSecond.Valid || takes >= took-vrp.Tolerance ||
		!incumbent.Beats(isFirst.Cost+isSecond.Cost, takes, wasFirst.Cost+wasSecond.Cost, took) {
		return false
	}
	first.BreakAfter, second.BreakAfter = isFirst.BreakAfter, isSecond.BreakAfter
	e.plan[a], e.plan[b] = first, second
	return true
}

// replaced returns a route with one stop in the place of another, or without it for 0.
func replaced(route vrp.PlannedRoute, old, other int) vrp.PlannedRoute {
	return route.Renumbered(func(stop int) int {
		if stop == old {
			return other
		}
		return stop
	})
}

// inserted returns a route with a stop in a gap. Beside a reload, it ends a trip or begins the next.
func inserted(route vrp.PlannedRoute, g gap, stop int, endsTrip bool) vrp.PlannedRoute {
	route = route.Clone()
	route.Stops = slices.Insert(route.Stops, g.stopsBefore, stop)
	for k, after := range route.Reloads {
		if after > g.stopsBefore || after == g.stopsBefore && endsTrip {
			route.Reloads[k]++
		}
	}
	return route
}
