package relax

import (
	"context"
	"slices"

	"milkrun/solver/exact/internal/flows"
	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/alike"
	"milkrun/solver/vrp"
)

// Quick returns a bound after a small, fixed amount of work. It is weaker if ctx ends first.
func Quick(ctx context.Context, whole *vrp.Instance) float64 {
	problem := alike.Relax(whole)
	in := problem.Plain
	if in.Stops() == 0 {
		return problem.Bound(0)
	}
	bound := radialBound(problem)
	switch {
	case ctx.Err() != nil:
	case in.Stops() <= large:
		bound = max(bound, fewRounds(ctx, problem, 3))
	case in.Metric == vrp.Matrix:
		bound = max(bound, fewRounds(ctx, problem, 1))
	default:
		problem.Plain = withoutLimits(in)
		bound = max(bound, flows.New(problem, segment.New(ctx, problem.Plain)).FirstBound(ctx))
	}
	return max(problem.Bound(bound), radialByType(ctx, whole))
}

func fewRounds(ctx context.Context, problem *alike.Relaxation, rounds int) float64 {
	relaxation := flows.New(problem, segment.New(ctx, problem.Plain))
	bound := relaxation.Start(ctx)
	for round := 1; round <= rounds; round++ {
		bound = max(bound, relaxation.Round(ctx, flows.Pace{Steps: 25, Cooling: 0.5, Cuts: round < rounds}))
	}
	return bound
}

// withoutLimits drops the limits on length and time, which can take a search over all pairs of stops.
// That only adds plans, so a bound still holds.
func withoutLimits(in *vrp.Instance) *vrp.Instance {
	loose := *in
	loose.MaxRouteLength, loose.MaxRouteDuration, loose.Nodes = 0, 0, slices.Clone(in.Nodes)
	for i := range loose.Nodes {
		loose.Nodes[i].Window = nil
	}
	return &loose
}
