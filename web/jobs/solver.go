package jobs

import (
	"context"
	"errors"
	"fmt"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

// Task is one run, ready to solve.
type Task struct {
	RunID    string
	Instance *vrp.Instance
	Options  solver.Options
}

// Solver solves a task as solver.Solve does. It reports progress once, with no plan, as work begins.
// When ctx ends with the cause ErrStopped the run is over; with any other it will be tried again.
type Solver func(ctx context.Context, task Task) (vrp.Result, error)

// ErrStopped says that a run was told to stop, or was deleted.
var ErrStopped = errors.New("the run was stopped")

// SolveHere is the Solver that works in this process.
func SolveHere(ctx context.Context, task Task) (vrp.Result, error) {
	if ctx.Err() != nil {
		return vrp.Result{}, nil //nolint:nilerr // a run that is stopped ends with what it has
	}
	task.Options.Progress(solver.Progress{})
	return solver.Solve(ctx, task.Instance, task.Options)
}

// Guarded calls solve, and turns a panic into an error.
func (solve Solver) Guarded(ctx context.Context, task Task) (result vrp.Result, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver panicked: %v", cause)
		}
	}()
	return solve(ctx, task)
}
