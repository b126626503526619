package relax

import (
	"context"
	"slices"

	"milkrun/solver/exact/internal/relax/internal/flows"
	"milkrun/solver/exact/internal/stretch"
	"milkrun/solver/vrp"
)

// Quick returns a bound after a small, fixed amount of work. It is weaker if ctx ends first.
func Quick(ctx context.Context, in *vrp.Instance) float64 {
	bound := glance(in)
	switch {
	case ctx.Err() != nil:
	case in.Stops() <= large:
		bound = max(bound, fewRounds(ctx, in, 3))
	case in.Metric == vrp.Matrix:
		bound = max(bound, fewRounds(ctx, in, 1))
	default:
		loose := withoutLimits(in)
		bound = max(bound, flows.New(loose, stretch.New(ctx, loose)).Glimpse(ctx))
	}
	return rounding(in)(bound)
}

func fewRounds(ctx context.Context, in *vrp.Instance, rounds int) float64 {
	relaxation := flows.New(in, stretch.New(ctx, in))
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
