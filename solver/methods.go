package solver

import (
	"context"

	"milkrun/solver/baseline"
	"milkrun/solver/highs"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/milp"
	"milkrun/solver/search"
	"milkrun/solver/vrp"
)

type method struct {
	check    func(*vrp.Instance) error // refuses what the method cannot take; may be nil
	run      func(context.Context, *job) error
	baseline bool // builds one plan from nothing, and proves nothing by failing
}

var methods = map[Method]method{
	Auto:           {run: runAuto},
	Search:         {run: runSearch},
	Exact:          {run: runExact},
	Flow:           {run: afterSearch(milp.Flow), check: milp.CheckFlow},
	Paper:          {run: afterSearch(milp.Paper), check: milp.CheckPaper},
	Nearest:        {run: alone(baseline.Nearest), check: baseline.CheckNearest, baseline: true},
	FisherJaikumar: {run: alone(baseline.FisherJaikumar), check: baseline.CheckFisherJaikumar, baseline: true},
}

// algorithm works on a tracker until it has no more to add or the context ends.
type algorithm func(context.Context, *vrp.Instance, *incumbent.Tracker) error

func alone(solve algorithm) func(context.Context, *job) error {
	return func(ctx context.Context, j *job) error { return solve(ctx, j.in, j.best) }
}

// afterSearch gives a MILP a starting plan. The engine gets ready meanwhile.
func afterSearch(solve algorithm) func(context.Context, *job) error {
	return func(ctx context.Context, j *job) error {
		searcher := j.searcher(ctx)
		highs.Prepare()
		if err := j.warmUp(ctx, searcher, 0.1); err != nil {
			return err
		}
		return solve(ctx, j.in, j.best)
	}
}

func runSearch(ctx context.Context, j *job) error {
	return j.searcher(ctx).Run(ctx, j.effort())
}

// searcher offers a first plan, and returns what can improve on it.
func (j *job) searcher(ctx context.Context) *search.Searcher {
	return search.FromFleetPlan(ctx, j.in, j.best, j.opts.FleetStart, j.opts.Seed)
}

func (j *job) effort() search.Effort {
	return search.Effort{Threads: j.opts.Threads, Iterations: j.opts.Iterations}
}

// warmUp searches until the plan seems hard to beat, for a share of the time left at most.
func (j *job) warmUp(ctx context.Context, searcher *search.Searcher, share float64) error {
	ctx, cancel := withShareOfTime(ctx, share)
	defer cancel()
	effort := j.effort()
	effort.Brief = true
	return searcher.Run(ctx, effort)
}
