package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/leftout"
	"milkrun/solver/internal/remedy"
	"milkrun/solver/vrp"
)

// explain says why there is no plan, and finds the changes that would give one.
func (j *job) explain(ctx context.Context, method method, causes []vrp.Reason) ([]vrp.Reason, []vrp.Fix, error) {
	proved := j.best.State().Infeasible
	if method.baseline && !proved {
		const message = "The %s method found no plan, which does not mean that there is none. " +
			"Use the auto method to find out."
		return []vrp.Reason{{Message: fmt.Sprintf(message, j.opts.Method)}}, nil, nil
	}
	var failed error
	solve := func(ctx context.Context, looser *vrp.Instance, start vrp.FleetPlan) incumbent.State {
		state, err := firstPlan(ctx, looser, Options{Threads: j.opts.Threads, Seed: j.opts.Seed, FleetStart: start}, true)
		failed = cmp.Or(failed, err)
		// What is learnt about a looser instance may settle this one.
		j.best.Offer(state.Plan)
		if state.Infeasible {
			j.best.ProveInfeasible()
		}
		return state
	}
	reasons, fixes := remedy.Find(ctx, j.in, causes, proved, solve)
	return reasons, fixes, failed
}

// marginReasons points to the safety margin, unless there is plainly no plan without it either.
func marginReasons(ctx context.Context, in *vrp.Instance) []vrp.Reason {
	without := *in
	without.Margin = 0
	if in.Margin == 0 || !in.HasWindows() || len(diagnose.Causes(ctx, without.ForMethods())) > 0 {
		return nil
	}
	margin := vrp.FormatNumber(in.Margin)
	if in.ClockTimes {
		margin += " min"
	}
	const message = "The stops' windows count as closing %s sooner, which is the safety margin. A smaller one may help."
	return []vrp.Reason{{Message: fmt.Sprintf(message, margin)}}
}

// LeftOut says, for each stop that a plan leaves out, why it does not serve it. Once ctx ends, the
// reasons say less.
func LeftOut(ctx context.Context, in *vrp.Instance, plan vrp.FleetPlan) []vrp.Reason {
	return leftout.Reasons(ctx, in.ForMethods(), plan)
}

// firstPlan returns at the first plan for an instance or, if it proves, at the proof that there is none.
func firstPlan(ctx context.Context, in *vrp.Instance, opts Options, proves bool) (_ incumbent.State, err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	try := &job{in: in, opts: opts}
	try.best = incumbent.New(in, func(state incumbent.State) {
		if state.Plan != nil || state.Infeasible {
			stop()
		}
	})
	if proves {
		err = try.searchThenProve(ctx, try.searcher(ctx), 0.6)
	} else {
		err = runSearch(ctx, try)
	}
	if state := try.best.State(); state.Plan != nil && state.Infeasible {
		return incumbent.State{}, errors.Join(err, errors.New("a plan contradicts the proof that there is none"))
	}
	return try.best.State(), err
}
