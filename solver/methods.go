package solver

import (
	"context"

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
