package replan

import (
	"slices"

	"milkrun/solver/vrp"
)

// WithDepartures returns a plan that keeps the served stops, with the time at which each vehicle that
// is under way left. The plan may then be dearer, or not valid. The routes share their stops.
func WithDepartures(in *vrp.Instance, plan vrp.FleetPlan, previous vrp.Previous) vrp.FleetPlan {
	byFirstStop := map[int]vrp.PreviousRoute{}
	for _, old := range previous {
		if done := old.Beginning(); len(done.Stops) > 0 {
			byFirstStop[done.Stops[0]] = old
		}
	}
	plan = slices.Clone(plan)
	for k := range plan {
		route := &plan[k]
		if route.Departed = nil; len(route.Stops) == 0 {
			continue
		}
		old, begun := byFirstStop[route.Stops[0]]
		if !begun {
			continue
		}
		done := old.Beginning()
		done.Vehicle, done.Departed = route.Vehicle, old.Leaves
		// An edit may have made that time too late for the served stops. They were served all the same.
		if _, broken := vrp.BrokenRules(in, done); !slices.Contains(broken, vrp.MissedWindow) {
			route.Departed = old.Leaves
		}
	}
	return plan
}
