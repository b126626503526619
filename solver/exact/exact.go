// Package exact proves plans shortest, proves that there is none, or bounds how much shorter a plan
// could be. docs/proofs.md describes its methods and what a proof means in floating point.
package exact

import (
	"context"

	"milkrun/solver/exact/internal/bcp"
	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Options steer Solve. The zero value works on one thread.
type Options struct {
	Threads int
	Seed    int64
	// Routes, if set, returns good routes to start from. It may be called at any time.
	Routes func() [][]int
}

// NeedsEngine reports whether Solve is likely to use HiGHS, which takes a while to prepare.
func NeedsEngine(in *vrp.Instance) bool {
	return in.Stops() > subsets.MaxStops && in.Stops() <= bcp.MaxStops
}

// Solve works on best until it is settled, ctx ends, or no method can do more. It needs no plan to
// start from, but a good one makes it much faster, and others may offer plans while it runs.
func Solve(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker, opts Options) error {
	if in.Stops() > bcp.MaxStops {
		return relax.Raise(ctx, in, best)
	}
	p := newProof(in, best, opts)
	for _, stage := range []func(context.Context) error{p.bySubsets, p.byRelaxing, p.byArcs, p.byRoutes, p.byWhatIsLeft} {
		if err := stage(ctx); err != nil || best.State().Settled() || ctx.Err() != nil {
			return err
		}
	}
	return nil
}
