package templates

import (
	"milkrun/internal/limits"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// Verdict says in plain words what a result has established. It speaks of cost where that is not
// the length.
func Verdict(result vrp.Result) string {
	priced := result.Cost != nil && result.Length != nil && *result.Cost != *result.Length
	return goalFor(priced).verdict(result)
}

func (g goal) verdict(result vrp.Result) string {
	locked := ""
	if result.LockedRoutes > 0 {
		locked = " with " + ui.Count(result.LockedRoutes, "route") + " locked"
	}
	gap, known := result.Gap()
	switch {
	case result.Status == vrp.Optimal:
		return "Proved " + g.best + locked
	case result.Status == vrp.Infeasible:
		return "No plan exists" + locked
	case result.Cost == nil:
		return "No plan found"
	case known:
		return "At most " + ui.Gap(gap) + " above the " + g.best + " possible" + locked
	default:
		return g.unproved()
	}
}

func (g goal) unproved() string { return "A valid plan, not proved " + g.best }

// hasLooseBound reports whether a plan's gap is too wide to say much about the plan.
func hasLooseBound(in *vrp.Instance, result vrp.Result) bool {
	gap, known := result.Gap()
	return known && gap > limits.TellingGap && misfits(in, result.Unserved) == 0
}

func stopsAtFault(result vrp.Result) (stops []int) {
	for _, reason := range result.Reasons {
		stops = append(stops, reason.Stops...)
	}
	return stops
}
