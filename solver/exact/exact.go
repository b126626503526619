// Package exact proves plans cheapest, proves that there is none, or bounds how much cheaper a plan
// could be. docs/proofs.md describes its methods and what a proof means in floating point.
package exact

import (
	"context"

	"milkrun/solver/exact/internal/arcs"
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
	// FleetRoutes is Routes with their vehicles, and takes its place.
	FleetRoutes func() vrp.FleetPlan
}

// NeedsEngine reports whether Solve is likely to use HiGHS, which takes a while to prepare.
func NeedsEngine(in *vrp.Instance) bool {
	return !subsets.Takes(in) && bcp.Takes(in)
}

// OnlyBounds reports whether the instance is too large for anything but relaxations, which take one
// thread and gain nothing from a plan.
func OnlyBounds(in *vrp.Instance) bool { return !subsets.Takes(in) && !bcp.Takes(in) }

// MostThreads returns how many threads Solve keeps busy for most of its time.
func MostThreads(in *vrp.Instance) int {
	const oftenByArcs = 120
	switch {
	case OnlyBounds(in):
		return 1
	case in.Stops() <= oftenByArcs && in.Features() == 0:
		return arcs.MaxThreads
	}
	return bcp.MaxThreads
}

// quickStops is the size up to which any mix of rules is settled within moments.
const quickStops = 9

// NeedsPlan reports whether Solve is likely to take longer than a search for a good plan would.
func NeedsPlan(in *vrp.Instance) bool {
	return !subsets.Takes(in) || in.Stops() > quickStops && in.Features() != 0
}

// Solve works on best until it is settled, ctx ends, or no method can do more. It needs no plan to
// start from, but a good one makes it much faster, and others may offer plans while it runs.
func Solve(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker, opts Options) error {
	if OnlyBounds(in) {
		return relax.Raise(ctx, in, best)
	}
	p := newProof(in, best, opts)
	stages := []func(context.Context) error{p.bySubsets, p.byRelaxing, p.byArcs, p.byRoutes, p.byWhatIsLeft}
	for _, stage := range stages {
		if err := stage(ctx); err != nil || best.State().Settled() || ctx.Err() != nil {
			return err
		}
	}
	return nil
}
