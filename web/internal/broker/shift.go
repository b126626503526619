package broker

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/web/jobs"
)

// shift is one worker's go at one run.
type shift struct {
	*Connection
	message jetstream.Msg
	runID   string
	name    string
	floor   *floor
	solve   jobs.Solver
	tally   tally
}

// Why a shift ends without an outcome, the worker's own end aside.
var (
	errUnwanted  = errors.New("the run has ended or was withdrawn")
	errTakenOver = errors.New("another worker has the run")
)

func (s *shift) work(worker context.Context) {
	ctx, end := context.WithCancelCause(worker)
	defer end(nil)
	go s.beat(ctx)

	var files taskFiles
	if !s.insist(ctx, func(st *store) (err error) {
		files, err = s.takeOn(ctx, st)
		return err
	}) {
		_ = s.message.Nak()
		return
	}
	if files.instance == nil {
		_ = s.message.Ack()
		return
	}
	s.tell(toServer, s.runID)
	s.log.Info("run started", "run", s.runID)
	ended, interrupted := s.attempt(ctx, files)
	if interrupted == nil && s.deliver(ctx, ended) {
		s.log.Info("run ended", "run", s.runID, "status", ended.Result.Status, "seconds", ended.Result.Seconds)
		_ = s.message.Ack() // if this is lost, the next worker finds the outcome
		return
	}
	s.log.Info("run let go", "run", s.runID, "cause", interrupted)
	switch {
	case errors.Is(interrupted, errUnwanted):
		_ = s.message.Ack()
	case !errors.Is(interrupted, errTakenOver):
		s.handBack(context.WithoutCancel(ctx))
	}
}

// beat keeps the run from going to another worker.
func (s *shift) beat(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(heartbeat):
			_ = s.message.InProgress()
		}
	}
}

// insist repeats a step until it works, and reports whether it did before ctx ended.
func (s *shift) insist(ctx context.Context, step func(*store) error) bool {
	failures := complainer{log: s.log.With("run", s.runID)}
	for ctx.Err() == nil {
		err := s.with(ctx, step)
		if failures.note(err); err == nil {
			return true
		}
		pause(ctx)
	}
	return false
}

type taskFiles struct{ instance, order []byte }

// takeOn fetches the task and marks the run as this shift's. It returns no files if there is nothing to do.
func (s *shift) takeOn(ctx context.Context, st *store) (files taskFiles, err error) {
	if wish, err := st.key(ctx, s.runID+wishKey); wish == nil {
		return files, err
	}
	if done, err := st.object(ctx, s.runID+outcomeObject); done != nil || err != nil {
		return files, err
	}
	instance, instanceErr := st.object(ctx, s.runID+instanceObject)
	order, orderErr := st.object(ctx, s.runID+taskObject)
	saved, savedErr := st.checkpoint(ctx, s.runID)
	if err := errors.Join(instanceErr, orderErr, savedErr); err != nil {
		return files, err
	}
	if instance == nil || order == nil {
		return files, st.keys.Purge(ctx, s.runID+wishKey) // they expired; the server then sends them again
	}
	s.tally.resume(saved, s.name)
	return taskFiles{instance, order}, st.setCheckpoint(ctx, s.runID, s.tally.now())
}

// attempt solves the run. It returns its outcome, or why it has none.
func (s *shift) attempt(ctx context.Context, files taskFiles) (ended outcome, interrupted error) {
	saved := s.tally.now()
	if saved.Crashes >= jobs.MaxCrashes {
		return outcome{Error: fmt.Sprintf("%d workers went down while solving this run, so it was given up", saved.Crashes)}, nil
	}
	task, err := files.read(s.runID)
	if err != nil {
		return outcome{Error: "the worker could not read the run; is it of an older version than the server? " + err.Error()}, nil
	}
	task.Resume(saved.Progress)

	solving, stop := context.WithCancelCause(ctx)
	changed, watched := make(chan struct{}, 1), make(chan struct{})
	task.Options.Progress = func(progress solver.Progress) {
		s.tally.note(progress)
		signal(changed)
	}
	go func() {
		defer close(watched)
		s.watch(solving, changed, stop)
	}()
	waiting := 0
	if about, err := s.message.Metadata(); err == nil {
		waiting = int(about.NumPending)
	}
	task.Options.Threads = s.floor.enter(solving, s, task.Instance.Stops(), waiting)
	defer s.floor.leave(s)
	if ended.Result, err = s.solve.Guarded(solving, task); err != nil {
		ended.Error = err.Error()
	}
	if cause := context.Cause(solving); !errors.Is(cause, jobs.ErrStopped) {
		interrupted = cause
	}
	stop(nil)
	<-watched
	return ended, interrupted
}

func (f taskFiles) read(runID string) (task jobs.Task, err error) {
	var o order
	if err := json.Unmarshal(f.order, &o); err != nil {
		return task, err
	}
	task = jobs.Task{RunID: runID, Spent: o.Spent, Options: solver.Options{
		Method: o.Method, TimeLimit: o.TimeLimit, Seed: o.Seed, KnownBound: o.KnownBound,
	}}
	task.Options.Start, task.Options.FleetStart = plans.Split(o.Start)
	task.Options.Locked, task.Options.FleetLocked = plans.Split(o.Locked)
	if task.Instance, _, err = format.Read(f.instance, format.Options{}); err != nil {
		return task, err
	}
	task.Instance.WhatFitsCost = o.WhatFitsCost
	return task, nil
}
