package relax

import (
	"context"

	"milkrun/solver/exact/internal/qroutes"
	"milkrun/solver/vrp"
)

// byQRoutes keeps part of the flows' prices on the arcs, so that q-routes start from what those know of
// the limits that they leave out.
func (r *raiser) byQRoutes(ctx context.Context, plan [][]int) {
	const flowShare, roundsPerBound = 0.3, 3
	const patience, progress = 4, 1.0003
	if r.highest <= 0 {
		return
	}
	costs, constant := r.flows.Penalised(flowShare)
	generator := qroutes.New(ctx, r.in, r.rules, costs, max(r.highest-constant, r.highest/4), plan)
	if generator == nil {
		return
	}
	// A bound beyond this comes from a stop that no route can serve, and is no figure to show.
	highest, plausible := 0.0, 100*r.highest
	for bounds, stalled := 1, 0; stalled < patience && !r.over(ctx); bounds++ {
		for range min(bounds, roundsPerBound) { // at first the sparse graph lacks arcs, which Bound adds
			generator.Round(ctx)
		}
		bound := generator.Bound(ctx) + constant
		if bound < plausible {
			r.report(bound)
		}
		if bound > highest*progress && bound < plausible {
			highest, stalled = bound, 0
			continue
		}
		stalled++
		generator.Damp()
	}
}

// trips returns those of the best plan, unless the relaxation numbers the stops differently.
func (r *raiser) trips(whole *vrp.Instance) (trips [][]int) {
	if len(whole.Nodes) != len(r.in.Nodes) {
		return nil
	}
	for _, route := range r.best.State().Plan {
		trips = append(trips, route.Trips()...)
	}
	return trips
}
