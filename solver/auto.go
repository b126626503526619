package solver

import (
	"context"

	"milkrun/solver/exact"
	"milkrun/solver/highs"
	"milkrun/solver/internal/together"
	"milkrun/solver/search"
)

// provableStops is the size up to which a proof is likely, and a short search finds the best plan.
const provableStops = 75

// runAuto shares the time between better plans and a better bound. A proof ends the context.
func runAuto(ctx context.Context, j *job) error {
	// A bound that needs no plan keeps the search from waiting, and uses only one thread.
	if j.opts.Threads > 1 && exact.OnlyBounds(j.in) {
		return j.searchBesideProof(ctx, j.searcher(ctx), 1)
	}
	searcher := j.begin(ctx)
	if j.in.Stops() <= provableStops {
		return j.searchThenProve(ctx, searcher, 0.4)
	}
	if err := j.warmUp(ctx, searcher, 0.05); err != nil {
		return err
	}
	if j.opts.Threads > 1 {
		return j.searchBesideProof(ctx, searcher, min(j.opts.Threads/2, exact.MostThreads(j.in)))
	}
	proving, cancel := withShareOfTime(ctx, 0.25)
	defer cancel()
	if err := j.prove(proving, searcher, 1); err != nil {
		return err
	}
	return searcher.Run(ctx, j.effort())
}

func runExact(ctx context.Context, j *job) error { return j.searchThenProve(ctx, j.begin(ctx), 0.1) }

// searchThenProve searches for a share of the time at most, and gives the proof the rest. If the
// proof can get no further, the search goes on.
func (j *job) searchThenProve(ctx context.Context, searcher *search.Searcher, share float64) error {
	if exact.NeedsEngine(j.in) && ctx.Err() == nil {
		highs.Prepare()
	}
	// A tiny instance is proved sooner than it is searched.
	if exact.NeedsPlan(j.in) {
		if err := j.warmUp(ctx, searcher, share); err != nil {
			return err
		}
	}
	if err := j.prove(ctx, searcher, j.opts.Threads); err != nil {
		return err
	}
	return searcher.Run(ctx, j.effort())
}

// searchBesideProof lends some threads to the proof, for as long as that makes headway.
func (j *job) searchBesideProof(ctx context.Context, searcher *search.Searcher, lent int) error {
	returned := make(chan struct{})
	effort := j.effort()
	effort.Lent, effort.Returned = lent, returned
	return together.Run(
		func() error { return searcher.Run(ctx, effort) },
		func() error {
			defer close(returned)
			return j.prove(ctx, searcher, effort.Lent)
		},
	)
}

// begin offers a first plan and a first bound, neither of which waits on the engine.
func (j *job) begin(ctx context.Context) *search.Searcher {
	searcher := j.searcher(ctx)
	ctx, cancel := withShareOfTime(ctx, 0.1)
	defer cancel()
	j.best.RaiseBound(exact.QuickBound(ctx, j.in))
	return searcher
}

func (j *job) prove(ctx context.Context, searcher *search.Searcher, threads int) error {
	if ctx.Err() != nil {
		return nil //nolint:nilerr // running out of time is no failure
	}
	opts := exact.Options{Threads: threads, Seed: j.opts.Seed, FleetRoutes: searcher.FleetRoutes}
	return exact.Solve(ctx, j.in, j.best, opts)
}
