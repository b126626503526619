package templates

import (
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// Verdict says in plain words what a result has established.
func Verdict(result vrp.Result) string {
	locked := ""
	if result.LockedRoutes > 0 {
		locked = " with " + ui.Count(result.LockedRoutes, "route") + " locked"
	}
	gap, known := result.Gap()
	switch {
	case result.Status == vrp.Optimal:
		return "Proved shortest" + locked
	case result.Status == vrp.Infeasible:
		return "No plan exists" + locked
	case result.Cost == nil:
		return "No plan found"
	case known:
		return "At most " + ui.Gap(gap) + " above the shortest possible" + locked
	default:
		return "A valid plan, not proved shortest"
	}
}

func stopsAtFault(result vrp.Result) (stops []int) {
	for _, reason := range result.Reasons {
		stops = append(stops, reason.Stops...)
	}
	return stops
}
