package vrptest

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"milkrun/solver/vrp"
)

// Plans yields every valid plan with its cost, in a slice that it goes on to change. Keep to 4 or 5 stops.
func Plans(in *vrp.Instance) iter.Seq2[vrp.FleetPlan, float64] {
	return func(yield func(vrp.FleetPlan, float64) bool) {
		all := planLister{in: in, routes: validRoutes(in), used: map[string]int{}, yield: yield}
		all.extend(vrp.FleetPlan{}, 0, 0, 0)
	}
}

type planLister struct {
	in     *vrp.Instance
	routes map[int][]vrp.Route // by set of stops
	used   map[string]int
	yield  func(vrp.FleetPlan, float64) bool
}

// extend serves, or leaves out, the first stop that is not yet decided.
func (l *planLister) extend(plan vrp.FleetPlan, served, decided int, cost float64) (more bool) {
	open := (1<<l.in.Stops() - 1) &^ decided
	if open == 0 {
		cost += costOfTheRest(l.in, served)
		return math.IsInf(cost, 1) || l.yield(plan, cost)
	}
	first := 1 << bits.TrailingZeros(uint(open))
	more = l.extend(plan, served, decided|first, cost)
	for set := open; set > 0 && len(plan) < l.in.FleetLimit(); set = (set - 1) & open {
		for _, route := range l.routes[set] {
			if more && set&first != 0 && l.used[route.Vehicle] < l.in.VehicleOf(route.Planned()).Count {
				l.used[route.Vehicle]++
				more = l.extend(append(plan, route.Planned()), served|set, decided|set, cost+route.Cost)
				l.used[route.Vehicle]--
			}
		}
	}
	return more
}

func validRoutes(in *vrp.Instance) map[int][]vrp.Route {
	routes := map[int][]vrp.Route{}
	var extend func(vehicle *vrp.VehicleType, route vrp.PlannedRoute, set int)
	extend = func(vehicle *vrp.VehicleType, route vrp.PlannedRoute, set int) {
		for option := route; set != 0 && option.BreakAfter <= len(route.Stops); option.BreakAfter++ {
			if measured, valid := vrp.EvaluateFleetRoute(in, option); valid {
				routes[set] = append(routes[set], measured)
			}
		}
		for stop := 1; stop <= in.Stops(); stop++ {
			if set&bit(stop) != 0 {
				continue
			}
			longer := route
			longer.Stops = append(slices.Clip(route.Stops), stop)
			extend(vehicle, longer, set|bit(stop))
			if set != 0 && len(route.Reloads)+1 < vehicle.MaxTrips {
				longer.Reloads = append(slices.Clip(route.Reloads), len(route.Stops))
				extend(vehicle, longer, set|bit(stop))
			}
		}
	}
	for _, vehicle := range in.VehicleTypes() {
		extend(&vehicle, vrp.PlannedRoute{Vehicle: vehicle.Name}, 0)
	}
	return routes
}
