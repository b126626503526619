package solver

import (
	"context"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/tidy"
	"milkrun/solver/vrp"
)

// request is an instance as the methods see it, with all that is asked of its plan.
type request struct {
	in   *vrp.Instance
	opts Options
	even bool
	// lockedDay is the longest duration of a locked route. Evening out the others need go no lower.
	lockedDay float64
	onChange  func(incumbent.State)
}

// answer keeps to the previous plan as far as the request says.
func (r request) answer(ctx context.Context) (vrp.Result, error) {
	hasStops := func(route vrp.PreviousRoute) bool { return len(route.Route.Stops) > 0 }
	switch {
	case !slices.ContainsFunc(r.opts.Previous, hasStops):
		return r.afresh(ctx)
	case r.opts.Replan != vrp.Afresh || r.opts.Previous.Begun():
		return r.steadily(ctx)
	}
	result, err := r.afresh(ctx)
	if result.Cost != nil && !methods[r.opts.Method].baseline {
		turned := vrp.EvaluateFleet(r.in, tidy.LikeBefore(r.in, result.FleetPlan(), r.opts.Previous))
		result.Routes, result.Length = turned.Routes, &turned.Length
	}
	return result, err
}

// afresh has no regard for the previous plan.
func (r request) afresh(ctx context.Context) (vrp.Result, error) {
	if r.even {
		return r.evenly(ctx)
	}
	return solve(ctx, r.in, r.opts, r.onChange)
}

// stateOf returns what is known once a valid plan is found beside a result that may hold a bound.
func (r request) stateOf(plan vrp.FleetPlan, bounded vrp.Result) incumbent.State {
	best := incumbent.New(r.in, nil)
	best.Offer(plan)
	if bounded.LowerBound != nil {
		best.RaiseBound(*bounded.LowerBound)
	}
	if r.opts.KnownBound > 0 {
		best.RaiseBound(r.opts.KnownBound)
	}
	if bounded.Status == vrp.Infeasible {
		best.ProveInfeasible()
	}
	return best.State()
}

func longestDay(routes []vrp.Route) (longest float64) {
	for _, route := range routes {
		longest = max(longest, route.Duration)
	}
	return longest
}
