// Package remedy says why an instance has no plan, and finds by solving the smallest change to each
// setting that gives one.
package remedy

import (
	"context"
	"slices"
	"time"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
)

// Solver returns at its first plan, at a proof that there is none, or when ctx ends. start may be nil
// or break the rules. changed is always looser than the instance given to Find, so a proof for it
// holds for that instance too, and its plan may happen to be valid there.
type Solver func(ctx context.Context, changed *vrp.Instance, start vrp.FleetPlan) incumbent.State

// Find explains an instance for which no plan was found; proved says that there is none. The reasons
// are the simple causes if there are any. Find returns nothing if it comes upon a plan after all.
func Find(ctx context.Context, in *vrp.Instance, proved bool, solve Solver) ([]vrp.Reason, []vrp.Fix) {
	causes := diagnose.Causes(ctx, in)
	e := &enquiry{in: in, solve: solve, proved: proved || len(causes) > 0}
	var trials, helpful []*trial
	for _, setting := range []sweep.Setting{sweep.Vehicles, sweep.RouteLength, sweep.RouteDuration, sweep.Capacity} {
		if setting.Of(in) > 0 {
			trials = append(trials, e.newTrial(in, setting))
		}
	}
	// Every setting gets a value that works before any is made smaller.
	for k, t := range trials {
		if within(ctx, len(trials)-k+1, t.lift); t.plan != nil {
			helpful = append(helpful, t)
		}
	}
	var fixes []vrp.Fix
	for k, t := range helpful {
		within(ctx, len(helpful)-k, t.narrow)
		fixes = append(fixes, t.fix())
	}
	var beyond []vrp.Reason
	if len(fixes) == 0 {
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
func (e *enquiry) attempt(ctx context.Context, changed *vrp.Instance, start vrp.FleetPlan) (plan vrp.FleetPlan, impossible bool) {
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
	loose := e.in
	for _, t := range alone {
		loose = with(loose, t.setting, lifted(e.in, t.setting))
	}
	var plan vrp.FleetPlan
	impossible := alone[0].useless
	if len(alone) > 1 {
		within(ctx, 2, func(ctx context.Context) { plan, impossible = e.attempt(ctx, loose, nil) })
	}
	if impossible {
		return []vrp.Reason{{Message: "More vehicles, larger ones or longer routes would not help: the time windows alone rule out every plan."}}
	}
	if plan == nil {
		return nil
	}
	var changes []*trial
	for k, single := range alone {
		t := e.newTrial(with(loose, single.setting, single.setting.Of(e.in)), single.setting)
		t.failed -= t.step() // with the others loose, its own value may do
		t.accept(plan)
		within(ctx, len(alone)-k, t.narrow)
		plan, loose = t.plan, with(loose, t.setting, t.works)
		if t.works > t.setting.Of(e.in) {
			changes = append(changes, t)
		}
	}
	if len(changes) == 0 {
		return nil
	}
	return []vrp.Reason{{Message: together(alone, changes)}}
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
