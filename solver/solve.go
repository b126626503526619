// Package solver solves an instance: it picks and combines the methods, keeps the time limit,
// reports progress, and says why when there is no plan.
package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/tidy"
	"milkrun/solver/internal/together"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// Solve returns the best plan and bound found within the time limit. Cancelling ctx ends it early
// with what it has, and no error. If a method fails, the error comes with the best result so far.
func Solve(ctx context.Context, in *vrp.Instance, opts Options) (vrp.Result, error) {
	began := time.Now()
	if err := Check(in, opts); err != nil {
		return withoutPlan(vrp.Unknown), err
	}
	opts = opts.withDefaults()
	ctx, cancel := context.WithDeadline(ctx, began.Add(opts.TimeLimit))
	defer cancel()

	opts.FleetStart = opts.start(in)
	rest := setAside(in.ForMethods(), opts.locked(in))
	reports := startReporting(opts.Progress, began, rest.whole)
	result, err := rest.solve(ctx, request{opts: opts, even: in.EvenWorkloads, onChange: reports.note})
	reports.stop()
	present(in, &result, opts)

	// The time limit has passed by now, so the last words get a moment of their own.
	moment := min(max(opts.TimeLimit/20, 50*time.Millisecond), time.Second)
	ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), moment)
	defer cancel()
	if result.Cost == nil {
		result.Reasons = append(result.Reasons, marginReasons(ctx, in)...)
	} else if len(result.Unserved) > 0 {
		result.LeftOut = LeftOut(ctx, in, result.FleetPlan())
	}
	result.Seconds = time.Since(began).Seconds()
	return result, err
}

// present puts a result of the methods' instance in the terms of the one that was given.
func present(in *vrp.Instance, result *vrp.Result, opts Options) {
	if result.Cost != nil && in.LeaveEarly {
		result.Routes = vrp.EvaluateFleet(in, result.FleetPlan()).Routes
	}
	result.Changes = cmp.Or(result.Changes, &vrp.Changes{Replan: opts.Replan})
	replan.Identify(in, result, opts.Previous)
}

// job is one instance on its way through one method.
type job struct {
	in   *vrp.Instance
	opts Options
	best *incumbent.Tracker
}

// solve runs the chosen method, and looks for fixes if that ends without a plan.
func solve(ctx context.Context, in *vrp.Instance, opts Options, onChange func(incumbent.State)) (vrp.Result, error) {
	working, stop := context.WithCancel(ctx)
	defer stop()
	opts.FleetStart = atDepots(opts.FleetStart)
	j := &job{in: in, opts: opts}
	j.best = incumbent.New(in, func(state incumbent.State) {
		onChange(state)
		if state.Settled() {
			stop()
		}
	})
	var reasons []vrp.Reason
	var fixes []vrp.Fix
	method := methods[opts.Method]
	err := together.Guard(func() (err error) {
		causes := diagnose.Causes(ctx, in)
		if len(causes) > 0 {
			j.best.ProveInfeasible()
		} else if err := j.attempt(working, method); err != nil {
			return err
		}
		if j.best.State().Plan == nil {
			reasons, fixes, err = j.explain(ctx, method, causes)
		}
		return err
	})
	if plan := j.best.State().Plan; plan != nil && !method.baseline {
		j.best.Offer(tidy.Quicker(in, plan))
	}
	result, contradiction := resultOf(in, j.best.State())
	if result.Cost == nil {
		result.Reasons, result.Fixes = append(result.Reasons, reasons...), fixes
	}
	return result, errors.Join(err, contradiction)
}

// atDepots returns a copy of a plan in which no vehicle has left yet, as the methods take it.
func atDepots(plan vrp.FleetPlan) vrp.FleetPlan {
	plan = slices.Clone(plan)
	for k := range plan {
		plan[k].Departed = nil
	}
	return plan
}

// attempt gives the method all the time if it has a plan to work on. If it has none when most of
// the time is gone, the rest is better spent on what would give one.
func (j *job) attempt(ctx context.Context, method method) error {
	if method.baseline {
		return method.run(ctx, j)
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	const patience = 0.8
	giveUp := time.AfterFunc(shareOfTime(ctx, patience), func() {
		if j.best.State().Plan == nil {
			stop()
		}
	})
	defer giveUp.Stop()
	if j.in.FleetLimit() == 0 { // and no stop is required, or that would have been a cause
		j.best.Offer(vrp.FleetPlan{})
		j.best.RaiseBound(j.best.State().Cost)
		return nil
	}
	if j.opts.KnownBound > 0 {
		j.best.RaiseBound(j.opts.KnownBound)
	}
	j.best.Offer(j.opts.FleetStart)
	return method.run(ctx, j)
}

// resultOf words what is known. A proof that a valid plan contradicts is withdrawn, with an error.
func resultOf(in *vrp.Instance, state incumbent.State) (vrp.Result, error) {
	if state.Plan == nil {
		if state.Infeasible {
			return withoutPlan(vrp.Infeasible), nil
		}
		result := withoutPlan(vrp.Unknown)
		if state.Bound > 0 {
			result.LowerBound = &state.Bound
		}
		return result, nil
	}
	result := vrp.NewResult(vrp.EvaluateFleet(in, state.Plan))
	if state.Infeasible || state.Bound > state.Cost+1000*incumbent.Slack(state.Cost) {
		return result, fmt.Errorf("a plan of cost %g contradicts the proof, which was withdrawn", state.Cost)
	}
	result.LowerBound = shownBound(state)
	if state.Optimal() {
		result.Status = vrp.Optimal
	}
	return result, nil
}

// shownBound returns the bound, or nil without one. A proved plan's bound is its cost.
func shownBound(state incumbent.State) *float64 {
	switch {
	case state.Optimal():
		return &state.Cost
	case state.Bound >= 0:
		return &state.Bound
	}
	return nil
}

func withoutPlan(status vrp.Status) vrp.Result {
	return vrp.Result{Status: status, Routes: []vrp.Route{}, Reasons: []vrp.Reason{}}
}

func (o Options) withDefaults() Options {
	if o.Method == "" {
		o.Method = Auto
	}
	if o.Replan == "" {
		o.Replan = vrp.Afresh
	}
	if o.TimeLimit == 0 {
		o.TimeLimit = DefaultTimeLimit
		if o.Iterations > 0 {
			o.TimeLimit = MaxTimeLimit
		}
	}
	if o.Threads == 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	return o
}

// shareOfTime returns a share of the time that ctx has left.
func shareOfTime(ctx context.Context, share float64) time.Duration {
	deadline, _ := ctx.Deadline()
	return time.Duration(share * float64(time.Until(deadline)))
}

func withShareOfTime(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, shareOfTime(ctx, share))
}
