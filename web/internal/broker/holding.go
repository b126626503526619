package broker

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/taskfile"
	"milkrun/web/jobs"
)

var errTaskLost = errors.New("its task cannot be read, so the server will send it again")

// hold has the run solved, and keeps its record up to date until that has the outcome. While the broker
// is away the solver carries on.
func (s *shift) hold(ctx context.Context) error {
	if lost := len(s.known.Lost); lost >= jobs.MaxCrashes {
		return s.deliver(ctx, outcome{Error: fmt.Sprintf("%d workers went down while solving this run, so it was given up", lost)})
	}
	news, stopListening := s.listen(toWorker, s.runID)
	defer stopListening()
	solving, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	changed, done, claimed := make(chan struct{}, 1), make(chan struct{}), s.known
	var ended outcome
	var interrupted error
	go func() {
		defer close(done)
		ended, interrupted = s.attempt(solving, claimed, changed)
	}()
	for {
		if s.known.Stop {
			stop(jobs.ErrStopped)
		}
		select {
		case <-done:
			if interrupted != nil {
				return interrupted
			}
			return s.deliver(ctx, ended)
		case <-news:
		case <-changed:
		case <-time.After(heartbeat):
		}
		if err := s.try(ctx, func(st *store) error { return s.checkIn(ctx, st, false) }); err != nil && !failed(err) {
			stop(err)
			<-done
			return err
		}
	}
}

// attempt solves the run from where the record says. It returns its outcome, or why it has none.
func (s *shift) attempt(ctx context.Context, from record, changed chan<- struct{}) (ended outcome, interrupted error) {
	file, plan, err := s.fetch(ctx, from)
	if err != nil {
		return ended, unlessStopped(err)
	}
	task, err := taskfile.Decode(file)
	if err != nil {
		return outcome{Error: "the worker could not read the run; is it of an older version than the server? " + err.Error()}, nil
	}
	saved := solver.Progress{Seconds: from.Seconds, LowerBound: from.LowerBound}
	saved.Plan, saved.FleetPlan = plans.Split(plan)
	task.Resume(saved)
	task.Options.Progress = func(progress solver.Progress) {
		s.tally.note(progress)
		signal(changed)
	}
	waiting := 0
	if about, err := s.message.Metadata(); err == nil {
		waiting = int(about.NumPending)
	}
	task.Options.Threads = s.floor.enter(ctx, s, task.Instance.Stops(), waiting)
	defer s.floor.leave(s)
	if ended.Result, err = s.solve.Guarded(ctx, task); err != nil {
		ended.Error = err.Error()
	}
	return ended, unlessStopped(context.Cause(ctx))
}

// unlessStopped drops the cause of a run that was told to stop, which ends with what it has.
func unlessStopped(cause error) error {
	if errors.Is(cause, jobs.ErrStopped) {
		return nil
	}
	return cause
}

// fetch returns the run's task, and the last holder's plan if there is one.
func (s *shift) fetch(ctx context.Context, from record) (file []byte, plan vrp.FleetPlan, err error) {
	steps := &retrier{Connection: s.Connection, runID: s.runID}
	defer steps.reset()
	for ; ctx.Err() == nil; pause(ctx, heartbeat/2) {
		if steps.failures >= maxReads {
			_ = s.with(ctx, func(st *store) error { return st.keys.Purge(ctx, s.runID+recordKey) }) // or the next worker will
			return nil, nil, errTaskLost
		}
		err := steps.try(ctx, func(st *store) (err error) {
			if file, err = st.object(ctx, s.runID+taskObject); err == nil && from.Plan != nil {
				err = st.unpack(ctx, from.Plan, &plan)
			}
			return err
		})
		if err == nil {
			return file, plan, nil
		}
	}
	return nil, nil, context.Cause(ctx)
}

// deliver stores the outcome, unless the run has one or is no longer wanted. It does so even if another
// worker has taken the run over, which saves that one the work.
func (s *shift) deliver(ctx context.Context, ended outcome) error {
	text, err := json.Marshal(ended)
	if err != nil {
		text, _ = json.Marshal(outcome{Error: "the result cannot be sent: " + err.Error()})
	}
	defer s.tell(toServer, s.runID)
	for ; ctx.Err() == nil; pause(ctx, heartbeat/2) {
		err := s.try(ctx, func(st *store) error {
			return st.update(ctx, s.runID, &s.known, func(r *record) (err error) {
				r.Plan = nil // a record has room for one parcel
				r.Outcome, err = st.pack(ctx, text, s.runID+outcomeObject)
				return err
			})
		})
		if err == nil {
			s.log.Info("run ended", "run", s.runID, "status", ended.Result.Status, "seconds", ended.Result.Seconds)
		}
		if !failed(err) {
			return err
		}
	}
	return ctx.Err()
}
