// Package relax bounds instances that are too large to solve exactly, by Lagrangian relaxations
// that need no LP engine and no table of all distances.
package relax

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/relax/internal/flows"
	"milkrun/solver/exact/internal/stretch"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Quick returns a bound after a small, fixed amount of work. It is weaker if ctx ends first.
func Quick(ctx context.Context, in *vrp.Instance) float64 {
	bound := glance(in)
	relaxation := flows.New(in, stretch.New(ctx, in))
	bound = max(bound, relaxation.Start(ctx))
	for range 4 {
		bound = max(bound, relaxation.Round(ctx, flows.Pace{Steps: 20, Cooling: 0.6, Cuts: true}))
	}
	return rounding(in)(bound)
}

// Raise raises the tracker's bound on one thread, until ctx ends, the instance is settled or the
// bound stalls.
func Raise(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	round := rounding(in)
	relaxation := flows.New(in, stretch.New(ctx, in))
	best.RaiseBound(round(max(glance(in), relaxation.Start(ctx))))
	for cold := 0; cold < 10 && ctx.Err() == nil && !best.State().Settled(); {
		best.RaiseBound(round(relaxation.Round(ctx, flows.Pace{Steps: 60, Cooling: 0.9, Cuts: true, Effort: capacity.Strong})))
		if relaxation.Cold() {
			cold++
		}
	}
	return nil
}

// rounding returns what may be done to a bound: if all costs are whole, it rounds up.
func rounding(in *vrp.Instance) func(float64) float64 {
	if stretch.WholeCosts(in) {
		return math.Ceil
	}
	return func(bound float64) float64 { return bound }
}
