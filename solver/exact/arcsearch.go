package exact

import (
	"context"

	"milkrun/solver/exact/internal/arcs"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// arcSearch is branch-and-cut on a fleet that amounts to alike vehicles. It works on lengths, with a
// tracker of its own, and passes on what follows for the cost.
type arcSearch struct {
	*arcs.Search
	best, whole *incumbent.Tracker
}

// newArcSearch returns nil for an instance that branch-and-cut does not take.
func newArcSearch(ctx context.Context, in *vrp.Instance, whole *incumbent.Tracker) *arcSearch {
	if in.Stops() > arcs.MaxStops {
		return nil
	}
	problem := alike.Relax(in)
	if !problem.Same {
		return nil
	}
	best := whole
	if problem.Plain != in {
		best = incumbent.New(problem.Plain, func(state incumbent.State) {
			whole.Offer(problem.Named(state.Plan))
			whole.RaiseBound(problem.Bound(max(state.Bound, 0)))
			if state.Infeasible {
				whole.ProveInfeasible()
			}
		})
	}
	return &arcSearch{Search: arcs.NewSearch(ctx, problem.Plain, best), best: best, whole: whole}
}

// Run goes on from where the last Run stopped, and from the best plan found meanwhile.
func (s *arcSearch) Run(ctx context.Context, threads int) error {
	s.best.Offer(s.whole.State().Plan)
	return s.Search.Run(ctx, threads)
}
