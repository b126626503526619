package broker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/jobs"
)

// Solve is the jobs.Solver that has a worker do the work. If the broker already has the run, from
// before a restart of the server, it picks up where that is.
func (c *Connection) Solve(ctx context.Context, task jobs.Task) (vrp.Result, error) {
	news, stopListening := c.listen(toServer, task.RunID)
	defer stopListening()
	failures := complainer{log: c.log.With("run", task.RunID)}
	// If the broker loses the run, it is sent again from where it had got to.
	report := task.Options.Progress
	task.Options.Progress = func(progress solver.Progress) {
		task.Resume(progress)
		report(progress)
	}
	var ended *outcome
	wait := func(ctx context.Context, step func(context.Context, *store, jobs.Task) (*outcome, error)) {
		for ended == nil && ctx.Err() == nil {
			failures.note(c.with(ctx, func(s *store) (err error) {
				if ended, err = s.report(ctx, task); ended == nil && err == nil {
					ended, err = step(ctx, s, task)
				}
				return err
			}))
			if ended == nil {
				select {
				case <-ctx.Done():
				case <-news:
				case <-time.After(2 * heartbeat):
				}
			}
		}
	}
	wait(ctx, submit)
	if errors.Is(context.Cause(ctx), jobs.ErrStopped) {
		// If the worker does not answer, the server still has the plan from its last report.
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*heartbeat)
		defer cancel()
		wait(grace, c.requestStop)
	}
	switch {
	case ended == nil:
		return vrp.Result{}, nil
	case ended.Error != "":
		return ended.Result, errors.New(ended.Error)
	}
	return ended.Result, nil
}

// Forget clears a run from the broker, once the database has its result.
func (c *Connection) Forget(ctx context.Context, runID string) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if err := c.with(ctx, func(s *store) error { return s.remove(ctx, runID) }); err != nil {
		c.log.Warn("a run was left in NATS, which drops it within a day", "run", runID, "error", err)
	}
	c.tell(toWorker, runID)
}

// report passes on a run's progress, and returns its outcome if it has one.
func (s *store) report(ctx context.Context, task jobs.Task) (*outcome, error) {
	saved, err := s.checkpoint(ctx, task.RunID)
	if err != nil {
		return nil, err
	}
	if saved != nil {
		task.Options.Progress(saved.Progress)
	}
	content, err := s.object(ctx, task.RunID+outcomeObject)
	if content == nil || err != nil {
		return nil, err
	}
	var ended outcome
	if err := json.Unmarshal(content, &ended); err != nil {
		ended = outcome{Error: fmt.Sprintf("the worker's result does not read: %v", err)}
	}
	return &ended, nil
}

// submit sends whatever the broker lacks of a run.
func submit(ctx context.Context, s *store, task jobs.Task) (*outcome, error) {
	wish, err := s.key(ctx, task.RunID+wishKey)
	if wish == nil && err == nil {
		err = s.send(ctx, task)
	}
	if err != nil {
		return nil, err
	}
	return nil, s.enqueue(ctx, task.RunID)
}

func (s *store) send(ctx context.Context, task jobs.Task) error {
	var instance bytes.Buffer
	o := task.Options
	settings, err := json.Marshal(order{
		Method: o.Method, TimeLimit: o.TimeLimit, Spent: task.Spent, Seed: o.Seed,
		Start: plans.Join(o.Start, o.FleetStart), Locked: plans.Join(o.Locked, o.FleetLocked),
		KnownBound: o.KnownBound, WhatFitsCost: task.Instance.WhatFitsCost,
	})
	if err := errors.Join(err, format.WriteJSON(&instance, task.Instance)); err != nil {
		return err
	}
	if err := s.setObject(ctx, task.RunID+instanceObject, instance.Bytes()); err != nil {
		return err
	}
	if err := s.setObject(ctx, task.RunID+taskObject, settings); err != nil {
		return err
	}
	return s.setKey(ctx, task.RunID+wishKey, []byte(wishSolve))
}

// requestStop tells a run's worker to stop. A run that no worker holds ends at once.
func (c *Connection) requestStop(ctx context.Context, s *store, task jobs.Task) (*outcome, error) {
	saved, err := s.checkpoint(ctx, task.RunID)
	if err != nil {
		return nil, err
	}
	if saved == nil || saved.Holder == "" {
		return &outcome{}, nil
	}
	defer c.tell(toWorker, task.RunID)
	return nil, s.setKey(ctx, task.RunID+wishKey, []byte(wishStop))
}
