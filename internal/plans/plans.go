// Package plans converts between the two forms of a plan, for the types that hold both: a vrp.Plan
// as released, and a vrp.FleetPlan that takes its place unless it is nil.
package plans

import (
	"slices"

	"milkrun/solver/vrp"
)

// Join returns the plan that the two forms stand for.
func Join(bare vrp.Plan, full vrp.FleetPlan) vrp.FleetPlan {
	if full != nil {
		return full
	}
	return bare.FleetPlan()
}

// Split is the inverse of Join. The full form is nil where the stops say it all, so that a caller
// who knows only the bare form can still change it.
func Split(plan vrp.FleetPlan) (bare vrp.Plan, full vrp.FleetPlan) {
	saysMore := func(route vrp.PlannedRoute) bool { return !route.Equal(vrp.PlannedRoute{Stops: route.Stops}) }
	if len(plan) == 0 || slices.ContainsFunc(plan, saysMore) {
		full = plan
	}
	return plan.Stops(), full
}
