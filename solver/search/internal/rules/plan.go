package rules

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// Visit is the service of a stop within one of its windows, or a Reload.
type Visit struct{ Stop, Window int32 }

// Reload is the visit to the depot between two trips.
var Reload = Visit{}

// Route is one vehicle's visits, without the depots at its ends. The search chooses a stop's window
// as it chooses its place, and leaves the break to fall where it fits best. A Route is never changed.
type Route struct {
	Vehicle *Vehicle
	Visits  []Visit
	Cost    float64
	Valid   bool
	// RoomPrice is what a unit of its capacity was last found to be worth, or 0.
	RoomPrice float64
}

// Plan is some routes. Nil is no plan, and an empty one leaves every stop out.
type Plan []Route

// Stops returns the stops in the order served.
func (r Route) Stops() []int {
	stops := make([]int, 0, len(r.Visits))
	for _, visit := range r.Visits {
		if visit != Reload {
			stops = append(stops, int(visit.Stop))
		}
	}
	return stops
}

// Without returns the visits that are left when some stops are taken out, with no trip empty.
func Without(visits []Visit, out func(stop int) bool) []Visit {
	kept := make([]Visit, 0, len(visits))
	for _, visit := range visits {
		if visit == Reload && len(kept) > 0 || visit != Reload && !out(int(visit.Stop)) {
			kept = append(kept, visit)
		}
	}
	kept = slices.Compact(kept)
	if len(kept) > 0 && kept[len(kept)-1] == Reload {
		kept = kept[:len(kept)-1]
	}
	return kept
}

// FleetPlan spells a plan out for those outside the search.
func (m *Model) FleetPlan(plan Plan) vrp.FleetPlan {
	if plan == nil {
		return nil
	}
	spelt := make(vrp.FleetPlan, len(plan))
	for k, route := range plan {
		planned := &spelt[k]
		planned.Vehicle, planned.Stops = m.Instance.VehicleType(route.Vehicle.Index).Name, route.Stops()
		for at, visit := range route.Visits {
			if visit == Reload {
				planned.Reloads = append(planned.Reloads, at-len(planned.Reloads))
			}
		}
		if route.Vehicle.HasBreak {
			_, planned.BreakAfter = m.schedule(route.Vehicle, route.Visits)
		}
	}
	return spelt
}

// Plan takes in any plan, however wrong, and keeps as much of it as the hard rules allow.
func (m *Model) Plan(given vrp.FleetPlan) Plan {
	in, seen := m.Instance, make([]bool, len(m.Stops))
	firstVisit := func(stop int) int {
		if !in.IsStop(stop) || seen[stop] {
			return 0
		}
		seen[stop] = true
		return stop
	}
	var plan Plan
	for _, planned := range given {
		if planned = planned.Renumbered(firstVisit); len(planned.Stops) == 0 {
			continue
		}
		route := Route{Visits: m.visits(planned)}
		if index := in.TypeIndex(planned.Vehicle); index >= 0 {
			route.Vehicle = m.Vehicles[index]
		}
		plan = append(plan, route)
	}
	return m.Admit(plan, m.Fleet())
}

// visits returns a route's visits, in the windows that Evaluate chooses for them.
func (m *Model) visits(planned vrp.PlannedRoute) []Visit {
	var visits []Visit
	for _, visit := range m.Instance.Visits(planned) {
		switch visit.Kind {
		case vrp.Reloading:
			visits = append(visits, Reload)
		case vrp.Serving:
			windows := m.Instance.Nodes[visit.Node].Windows()
			window := slices.IndexFunc(windows, func(w vrp.Window) bool { return visit.Start <= w.Latest+vrp.Tolerance })
			visits = append(visits, Visit{int32(visit.Node), int32(max(window, 0))})
		}
	}
	return visits
}

// LeftOut returns a route with no vehicle that stands for leaving some stops out. It is valid if
// they are all optional.
func (m *Model) LeftOut(stops []int) Route {
	var route Route
	for _, stop := range stops {
		route.Visits = append(route.Visits, Visit{Stop: int32(stop)})
		route.Cost += m.Stops[stop].SkipCost
	}
	route.Valid = !math.IsInf(route.Cost, 1)
	return route
}

// Required reports whether a stop must be served.
func (s *Stop) Required() bool { return math.IsInf(s.SkipCost, 1) }
