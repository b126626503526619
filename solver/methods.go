package solver

import (
	"context"

	"milkrun/solver/baseline"
	"milkrun/solver/milp"
	"milkrun/solver/search"
	"milkrun/solver/vrp"
)

type method struct {
	check    func(*vrp.Instance) error // refuses what the method cannot take; may be nil
	run      func(*job, context.Context) error
	baseline bool // builds one plan from nothing, and proves nothing by failing
}

var methods = map[Method]method{
	Auto:   {run: (*job).search},
	Search: {run: (*job).search},

	Flow:           {check: milp.CheckFlow, run: func(j *job, ctx context.Context) error { return milp.Flow(ctx, j.in, j.best) }},
	Paper:          {check: milp.CheckPaper, run: func(j *job, ctx context.Context) error { return milp.Paper(ctx, j.in, j.best) }},
	Nearest:        {baseline: true, run: func(j *job, ctx context.Context) error { return baseline.Nearest(ctx, j.in, j.best) }},
	FisherJaikumar: {baseline: true, check: baseline.CheckFisherJaikumar, run: func(j *job, ctx context.Context) error { return baseline.FisherJaikumar(ctx, j.in, j.best) }},
}

func (j *job) search(ctx context.Context) error {
	return j.searcher(ctx).Run(ctx, search.Effort{Threads: j.opts.Threads, Iterations: j.opts.Iterations})
}

func (j *job) searcher(ctx context.Context) *search.Searcher {
	return search.New(ctx, j.in, j.best, j.opts.Start, j.opts.Seed)
}

func (j *job) explain(_ context.Context, _ method, causes []vrp.Reason) ([]vrp.Reason, []vrp.Fix) {
	return causes, nil
}
