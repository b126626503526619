// Package remedy says why an instance has no plan, and finds by solving the smallest change to each
// setting that gives one.
package remedy

import (
	"context"
	"slices"
	"time"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Solver returns at its first plan, at a proof that there is none, or when ctx ends. start may be nil
// or break the rules. changed is always looser than the instance given to Find, so a proof for it
// holds for that instance too, and its plan may happen to be valid there.
type Solver func(ctx context.Context, changed *vrp.Instance, start vrp.FleetPlan) incumbent.State

// A fleet of many types has more settings than there is time to try, or than anyone would read.
const maxTrials, maxFixes = 60, 8

// Find explains an instance for which no plan was found; proved says that there is none. The reasons
// are its simple causes if it has any. Find returns nothing if it comes upon a plan after all.
func Find(
	ctx context.Context, in *vrp.Instance, causes []vrp.Reason, proved bool, solve Solver,
) ([]vrp.Reason, []vrp.Fix) {
	e := &enquiry{in: resolved(in), solve: solve, proved: proved || len(causes) > 0}
	all := changes(e.in)
	var trials, helpful []*trial
	for _, c := range all[:min(len(all), maxTrials)] {
		trials = append(trials, e.newTrial(e.in, c))
	}
	// Every setting gets a value that works before any is made smaller.
	for k := 0; k < len(trials) && len(helpful) < maxFixes; k++ {
		within(ctx, len(trials)-k+1, trials[k].lift)
		if trials[k].plan != nil {
			helpful = append(helpful, trials[k])
		}
	}
	var fixes []vrp.Fix
	for k, t := range helpful {
		within(ctx, len(helpful)-k, t.narrow)
		fixes = append(fixes, t.fix())
	}
	var beyond []vrp.Reason
	if len(fixes) == 0 && len(trials) == len(all) {
		beyond = e.changeSeveral(ctx, trials)
	}
	if e.hasPlan {
		return nil, nil
	}
	if len(causes) == 0 {
		causes = []vrp.Reason{{Message: e.summary(trials)}}
	}
	return slices.Concat(causes, beyond), fixes
}

// enquiry is what all trials on one instance share.
type enquiry struct {
	in      *vrp.Instance
	solve   Solver
	proved  bool          // in has no plan
	hasPlan bool          // in has one after all
	latest  vrp.FleetPlan // a start for a trial without a plan of its own
}

// attempt solves a looser instance for a share of the time.
func (e *enquiry) attempt(
	ctx context.Context, changed *vrp.Instance, start vrp.FleetPlan,
) (plan vrp.FleetPlan, impossible bool) {
	switch {
	case e.hasPlan || ctx.Err() != nil:
		return nil, false
	case start == nil:
		start = e.latest
	}
	if len(diagnose.Causes(ctx, changed)) > 0 {
		e.proved = true
		return nil, true
	}
	state := e.solve(ctx, changed, start)
	if state.Plan == nil {
		e.proved = e.proved || state.Infeasible
		return nil, state.Infeasible
	}
	e.latest, e.hasPlan = state.Plan, vrp.EvaluateFleet(e.in, state.Plan).Valid()
	return state.Plan, false
}

// changeSeveral lifts every setting, then brings each back as far as the others let it.
func (e *enquiry) changeSeveral(ctx context.Context, alone []*trial) []vrp.Reason {
	values := make([]float64, len(alone))
	for k, t := range alone {
		values[k] = t.change.lifted(e.in)
	}
	atValues := func() *vrp.Instance {
		in := e.in
		for k, t := range alone {
			in = t.change.with(in, values[k])
		}
		return in
	}
	var plan vrp.FleetPlan
	impossible := alone[0].useless
	if len(alone) > 1 {
		within(ctx, 2, func(ctx context.Context) { plan, impossible = e.attempt(ctx, atValues(), nil) })
	}
	if impossible {
		return []vrp.Reason{{Message: hopeless(e.in)}}
	}
	if plan == nil {
		return nil
	}
	var needed []*trial
	for k, single := range alone {
		loose := atValues()
		values[k] = single.own()
		t := e.newTrial(atValues(), single.change)
		t.failed -= t.step() // with the others loose, its own value may do
		t.accept(loose, plan)
		within(ctx, len(alone)-k, t.narrow)
		plan, values[k] = t.plan, t.works
		if t.works > t.own() {
			needed = append(needed, t)
		}
	}
	if len(needed) == 0 {
		return nil
	}
	return []vrp.Reason{{Message: together(alone, needed)}}
}

// within runs a task for one of so many equal parts of the time left.
func within(ctx context.Context, parts int, task func(context.Context)) {
	if deadline, timed := ctx.Deadline(); timed {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
		defer cancel()
	}
	task(ctx)
}
