package jobs

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"
	"time"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// attempt is one server's go at one run.
type attempt struct {
	queue   *Queue
	run     db.Run
	threads int
	stop    context.CancelCauseFunc
	log     *slog.Logger
	record  record
	fault   atomic.Pointer[db.Fault] // that it waits to be put right
}

const saveInterval = time.Second

// work takes the run to its end, unless the server's own context ends first.
func (a *attempt) work(server, solving context.Context) {
	var task Task
	var result vrp.Result
	err := a.insist(server, func(ctx context.Context) (err error) {
		defer catchPanic(&err)
		task, err = a.prepare(ctx)
		return err
	})
	if err == nil && a.run.Crashes >= MaxCrashes {
		err = fmt.Errorf("the server went down %d times while solving this run, so it was given up", a.run.Crashes)
	}
	if err == nil {
		a.log.Info("run started", "method", a.run.Method, "stops", a.run.Stops, "crashes", a.run.Crashes)
		result, err = a.solve(solving, task)
	}
	stopped := errors.Is(context.Cause(solving), ErrStopped)
	if server.Err() != nil && !stopped {
		a.save(server)
		return
	}
	ending := a.record.ending(result, err, stopped)
	err = a.insist(server, func(ctx context.Context) error { return a.queue.server.Finish(ctx, a.run.ID, ending) })
	if err == nil {
		a.queue.watchers.signal(a.run.ID)
		a.report(ending)
	}
	if unlessGone(err) != nil {
		a.log.Error("the result was not stored", "error", err)
	} else if a.queue.config.Forget != nil {
		a.queue.config.Forget(context.WithoutCancel(server), a.run.ID)
	}
}

// prepare returns the task. One that was interrupted goes on from its best plan, in the time it has left.
func (a *attempt) prepare(ctx context.Context) (Task, error) {
	in, input, err := a.queue.config.Prepare(ctx, a.run)
	if err != nil {
		return Task{}, err
	}
	_, saved, err := a.queue.config.DB.RunOutput(ctx, a.run.ID)
	if err != nil {
		return Task{}, err
	}
	a.record.resume(in, input, saved)
	task := Task{RunID: a.run.ID, Instance: in, Options: solver.Options{
		Method: a.run.Method, TimeLimit: a.run.TimeLimit, Threads: a.threads, Seed: a.run.Seed,
		Start: input.Start, FleetStart: input.FleetStart, Locked: input.Locked, FleetLocked: input.FleetLocked,
		KnownBound: input.KnownBound, Previous: input.Previous, Replan: input.Replan,
	}}
	task.Resume(solver.Progress{Seconds: a.run.Seconds, FleetPlan: saved.FleetBest, LowerBound: a.run.LowerBound})
	return task, nil
}

// solve runs the solver, and saves its progress meanwhile.
func (a *attempt) solve(ctx context.Context, task Task) (result vrp.Result, err error) {
	urgent, done := make(chan struct{}, 2), make(chan struct{})
	task.Options.Progress = func(progress solver.Progress) {
		if first := a.record.note(progress); first {
			urgent <- struct{}{}
		}
		a.queue.watchers.signal(a.run.ID)
	}
	go func() {
		defer close(done)
		result, err = a.queue.config.Solver.Guarded(ctx, task)
	}()
	tick := time.NewTicker(saveInterval)
	defer tick.Stop()
	for {
		select {
		case <-done:
			return result, err
		case <-urgent:
		case <-tick.C:
		}
		a.save(ctx)
	}
}

func (a *attempt) save(ctx context.Context) {
	progress, started := a.record.snapshot()
	if !started {
		return
	}
	err := a.queue.server.SaveBest(context.WithoutCancel(ctx), a.run.ID, progress.Best, progress.Trace)
	if unlessGone(err) != nil {
		a.log.Warn("progress was not saved", "error", err)
	}
}

// insist repeats a step while the database is full, locked or the like, so that no run is lost to that.
func (a *attempt) insist(server context.Context, step func(context.Context) error) error {
	for tries := 0; ; tries++ {
		err := step(context.WithoutCancel(server))
		fault, passing := errors.AsType[*db.Fault](err)
		if a.fault.Store(fault); !passing {
			return err
		}
		if tries == 0 {
			a.log.Error("the run waits for the database", "error", err)
		}
		select {
		case <-server.Done():
			return err
		case <-time.After(pollInterval):
		}
	}
}

func (a *attempt) report(ending db.Ending) {
	facts := []any{"method", a.run.Method, "state", ending.State, "status", ending.Result.Status, "seconds", ending.Result.Seconds}
	if ending.State == db.Failed {
		a.log.Error("run failed", append(facts, "error", ending.Error)...)
	} else {
		a.log.Info("run ended", facts...)
	}
	if a.queue.config.Ended != nil {
		a.queue.config.Ended(ending)
	}
}
