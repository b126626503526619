package pages

import (
	"slices"

	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/templates/draw"
)

// editedRoutes is the state of the plan editor: the routes, and last the stops that are left out.
type editedRoutes []templates.EditedRoute

// routesOf returns a run's plan as the editor begins with it.
func routesOf(run shownRun) (routes editedRoutes) {
	open := run.Stops <= draw.MaxPinned
	for r, route := range plans.ByNumber(run.Result.Routes) {
		routes = append(routes, templates.EditedRoute{Vehicle: route.Vehicle, Open: open})
		routes.set(r, route)
	}
	for r, route := range routes {
		if len(route.Stops) == 0 {
			routes[r].Vehicle = routes.spareVehicle(run.Instance)
		}
	}
	for r := range run.Result.LockedRoutes {
		routes[plans.Number(run.Result.Routes, r)-1].Locked = true
	}
	if len(run.Result.Unserved) > 0 {
		routes = append(routes, templates.EditedRoute{Stops: run.Result.Unserved, Open: open, LeftOut: true})
	}
	return routes
}

// set gives a route its stops and reloads. No two reloads of a plan get the same number.
func (routes editedRoutes) set(r int, route vrp.PlannedRoute) {
	stops := make([]int, 0, len(route.Stops)+len(route.Reloads))
	for trip, tripStops := range route.Trips() {
		if trip > 0 {
			stops = append(stops, -(r*maxEditedTrips + trip))
		}
		stops = append(stops, tripStops...)
	}
	routes[r].Stops = stops
}

// maxEditedTrips is more trips than a route can have, even one that breaks its limit.
const maxEditedTrips = vrp.MaxStops

// wellFormed reports whether the state holds each stop once, and names only vehicles that exist.
func (routes editedRoutes) wellFormed(in *vrp.Instance) bool {
	seen, count := make([]bool, len(in.Nodes)), 0
	for r, route := range routes {
		if route.LeftOut && r < len(routes)-1 || !route.LeftOut && in.TypeIndex(route.Vehicle) < 0 {
			return false
		}
		for _, stop := range route.Planned().Stops {
			if !in.IsStop(stop) || seen[stop] {
				return false
			}
			seen[stop], count = true, count+1
		}
	}
	return count == in.Stops() && len(routes) <= vrp.MaxStops+2
}

// driven returns the routes without the stops that are left out.
func (routes editedRoutes) driven() editedRoutes {
	if last := len(routes) - 1; last >= 0 && routes[last].LeftOut {
		return routes[:last:last]
	}
	return routes
}

// plan places the breaks too. A route that is as the run left it keeps its own.
func (routes editedRoutes) plan(run shownRun) vrp.FleetPlan {
	byFirstStop := map[int]vrp.PlannedRoute{}
	for _, route := range run.Result.FleetPlan() {
		byFirstStop[route.Stops[0]] = route
	}
	plan := make(vrp.FleetPlan, len(routes.driven()))
	for r := range plan {
		if plan[r] = routes[r].Planned(); len(plan[r].Stops) == 0 {
			continue
		}
		original := byFirstStop[plan[r].Stops[0]]
		plan[r].BreakAfter = original.BreakAfter
		if !plan[r].Equal(original) {
			plan[r] = run.Instance.WithBestBreak(plan[r])
		}
	}
	return plan
}

// tidied returns the state to show: with no stray reload, with an empty route to start another on,
// and with a place for the stops left out if any may be.
func (routes editedRoutes) tidied(in *vrp.Instance) editedRoutes {
	shown := slices.Clone(routes.driven())
	for r, route := range shown {
		shown.set(r, route.Planned())
	}
	if !slices.ContainsFunc(shown, func(route templates.EditedRoute) bool { return len(route.Stops) == 0 }) {
		shown = append(shown, templates.EditedRoute{Stops: []int{}, Open: true, Vehicle: shown.spareVehicle(in)})
	}
	if len(routes.driven()) < len(routes) {
		leftOut := routes[len(routes)-1]
		leftOut.Stops = leftOut.Planned().Stops
		return append(shown, leftOut)
	}
	if in.Features().Has(vrp.OptionalStops) {
		return append(shown, templates.EditedRoute{Stops: []int{}, Open: true, LeftOut: true})
	}
	return shown
}

// spareVehicle returns the first type that has a vehicle to spare, or else the first.
func (routes editedRoutes) spareVehicle(in *vrp.Instance) string {
	used := map[string]int{}
	for _, route := range routes {
		if len(route.Stops) > 0 {
			used[route.Vehicle]++
		}
	}
	spare := slices.IndexFunc(in.Fleet, func(t vrp.VehicleType) bool { return used[t.Name] < t.Count })
	return in.VehicleType(max(spare, 0)).Name
}
