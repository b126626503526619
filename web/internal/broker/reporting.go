package broker

import (
	"context"
	"encoding/json"
	"sync"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/web/jobs"
)

// tally is a shift's checkpoint as of now.
type tally struct {
	mutex sync.Mutex
	saved checkpoint
	noted time.Time // of the solver's last report
}

func (t *tally) resume(saved *checkpoint, holder string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if saved != nil {
		t.saved = *saved
		if saved.Holder != "" && saved.Holder != holder {
			t.saved.Crashes++
		}
	}
	t.saved.Holder = holder
}

func (t *tally) note(progress solver.Progress) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.saved.Seconds, t.noted = progress.Seconds, time.Now()
	if progress.Cost != nil && (t.saved.Cost == nil || *progress.Cost < *t.saved.Cost) {
		t.saved.Plan, t.saved.FleetPlan = plans.Split(plans.Join(progress.Plan, progress.FleetPlan))
		t.saved.Cost = progress.Cost
	}
	if progress.LowerBound != nil {
		t.saved.LowerBound = progress.LowerBound
	}
}

func (t *tally) now() checkpoint {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	present := t.saved
	if !t.noted.IsZero() {
		present.Seconds += time.Since(t.noted).Seconds()
	}
	return present
}

// watch saves the run's progress, and stops the solver when the server or another worker calls for that.
// While the broker is away the solver carries on.
func (s *shift) watch(ctx context.Context, changed <-chan struct{}, stop context.CancelCauseFunc) {
	news, stopListening := s.listen(toWorker, s.runID)
	defer stopListening()
	failures := complainer{log: s.log.With("run", s.runID)}
	for ctx.Err() == nil {
		failures.note(s.with(ctx, func(st *store) error { return s.checkIn(ctx, st, stop) }))
		select {
		case <-ctx.Done():
		case <-news:
		case <-changed:
		case <-time.After(heartbeat):
		}
	}
}

func (s *shift) checkIn(ctx context.Context, st *store, stop context.CancelCauseFunc) error {
	saved, err := st.checkpoint(ctx, s.runID)
	if err != nil {
		return err
	}
	switch wish, err := st.key(ctx, s.runID+wishKey); {
	case err != nil:
		return err
	case wish == nil:
		stop(errUnwanted)
	case saved != nil && saved.Holder != s.name:
		stop(errTakenOver)
	case string(wish) == wishStop:
		stop(jobs.ErrStopped)
	default:
		defer s.tell(toServer, s.runID)
		return st.setCheckpoint(ctx, s.runID, s.tally.now())
	}
	return nil
}

// deliver stores the outcome, unless the server has stopped waiting for one.
func (s *shift) deliver(ctx context.Context, ended outcome) bool {
	content, err := json.Marshal(ended)
	if err != nil {
		content, _ = json.Marshal(outcome{Error: "the result cannot be sent: " + err.Error()})
	}
	defer s.tell(toServer, s.runID)
	return s.insist(ctx, func(st *store) error {
		if wish, err := st.key(ctx, s.runID+wishKey); wish == nil {
			return err
		}
		return st.setObject(ctx, s.runID+outcomeObject, content)
	})
}

// handBack passes the run to the next worker at once, with no crash counted.
func (s *shift) handBack(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	saved := s.tally.now()
	saved.Holder = ""
	_ = s.with(ctx, func(st *store) error { return st.setCheckpoint(ctx, s.runID, saved) }) // or the last one stands
	_ = s.message.Nak()
}
