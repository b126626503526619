package replan

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

// Carry returns a plan of an old list, with its numbers, drivers, locks and served stops, in terms
// of a new instance. It lacks the new stops and may break rules, but has no stop twice. A lock that
// cannot hold any more is released, and a note says so.
func Carry(previous vrp.Previous, match Match, in *vrp.Instance) (carried vrp.Previous, notes []string) {
	carried = slices.Clone(previous)
	seen := map[int]bool{}
	for k := range carried {
		carried[k] = match.route(carried[k], in, seen)
	}
	locked := lockedRoutes{in: in, ofType: map[int]int{}}
	for k := range carried {
		route := &carried[k]
		if !route.Locked {
			continue
		}
		if why := locked.admit(&route.Route); why != "" {
			route.Locked, route.Unlocked = false, fmt.Sprintf("Route %d is no longer locked: it %s.", route.Number, why)
			notes = append(notes, route.Unlocked)
		}
	}
	return carried, notes
}

func (m Match) number(stop int) int {
	if stop < 1 || stop >= len(m.Numbers) {
		return 0
	}
	return m.Numbers[stop]
}

func (m Match) route(old vrp.PreviousRoute, in *vrp.Instance, seen map[int]bool) vrp.PreviousRoute {
	carried, visits, kept := old, 0, 0
	carried.Served = 0
	carried.Route = old.Route.Renumbered(func(stop int) int {
		visits++
		if stop = m.number(stop); stop == 0 || seen[stop] {
			return 0
		}
		seen[stop] = true
		kept++
		if _, renewed := slices.BinarySearch(m.Renewed, stop); visits <= old.Served && !renewed {
			carried.Served = kept
		}
		return stop
	})
	if carried.Served == 0 {
		carried.Route.Departed = nil
	}
	if name, renamed := m.Vehicles[old.Route.Vehicle]; renamed {
		carried.Route.Vehicle = name
	}
	if index := in.TypeIndex(carried.Route.Vehicle); index >= 0 {
		vehicle := in.VehicleType(index)
		carried.Route.Vehicle = vehicle.Name
		if vehicle.Break == nil {
			carried.Route.BreakAfter = 0
		}
	}
	return carried
}

// lockedRoutes counts the vehicles that the locks hold so far.
type lockedRoutes struct {
	in     *vrp.Instance
	ofType map[int]int
	all    int
}

// admit says why a route cannot stay locked, or returns "". It may move the route's break.
func (l *lockedRoutes) admit(route *vrp.PlannedRoute) (why string) {
	if len(route.Stops) == 0 {
		return "has no stops left"
	}
	*route = l.in.Complete(vrp.FleetPlan{*route})[0]
	if _, valid := vrp.EvaluateFleetRoute(l.in, *route); !valid {
		*route = l.in.WithBestBreak(*route)
	}
	for _, violation := range vrp.EvaluateFleet(l.in, vrp.FleetPlan{*route}).Violations {
		if violation.Route > 0 {
			return strings.TrimPrefix(violation.Message, "Route 1 ")
		}
	}
	index := l.in.TypeIndex(route.Vehicle)
	if l.all == l.in.FleetLimit() || l.ofType[index] == l.in.VehicleType(index).Count {
		return "has no vehicle left"
	}
	l.all++
	l.ofType[index]++
	return ""
}
