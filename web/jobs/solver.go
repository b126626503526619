package jobs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// Task is one run, ready to solve.
type Task struct {
	RunID    string
	Instance *vrp.Instance
	Options  solver.Options // its time limit is the whole run's
	Spent    float64        // seconds, by earlier attempts
}

// Resume makes the task go on from where an earlier attempt got to.
func (t *Task) Resume(saved solver.Progress) {
	t.Spent = max(t.Spent, saved.Seconds)
	if plan := plans.Join(saved.Plan, saved.FleetPlan); plan != nil {
		t.Options.Start, t.Options.FleetStart = plans.Split(plan)
	}
	if saved.LowerBound != nil {
		t.Options.KnownBound = max(t.Options.KnownBound, *saved.LowerBound)
	}
}

// TimeLeft is how long the next attempt may take. Even a run whose time was all but up gets a tenth of it.
func (t *Task) TimeLeft() time.Duration {
	limit := t.Options.TimeLimit
	return max(limit-time.Duration(t.Spent*float64(time.Second)), limit/10)
}

// Solver solves a task as solver.Solve does. It reports progress once, with no plan, as work begins.
// The seconds that it reports include those spent before.
// When ctx ends with the cause ErrStopped the run is over; with any other it will be tried again.
type Solver func(ctx context.Context, task Task) (vrp.Result, error)

// ErrStopped says that a run was told to stop, or was deleted.
var ErrStopped = errors.New("the run was stopped")

// SolveHere is the Solver that works in this process.
func SolveHere(ctx context.Context, task Task) (vrp.Result, error) {
	if ctx.Err() != nil {
		return vrp.Result{}, nil //nolint:nilerr // a run that is stopped ends with what it has
	}
	options := task.Options
	options.TimeLimit = task.TimeLeft()
	options.Progress = func(progress solver.Progress) {
		progress.Seconds += task.Spent
		task.Options.Progress(progress)
	}
	options.Progress(solver.Progress{})
	result, err := solver.Solve(ctx, task.Instance, options)
	result.Seconds += task.Spent
	return result, err
}

// Guarded calls solve, and turns a panic into an error.
func (solve Solver) Guarded(ctx context.Context, task Task) (result vrp.Result, err error) {
	defer catchPanic(&err)
	return solve(ctx, task)
}

func catchPanic(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the solver panicked: %v", cause)
	}
}
