package broker

import (
	"cmp"
	"context"
	"encoding/json"
	"sync"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
)

// tally is how far a shift's solver has got.
type tally struct {
	mutex  sync.Mutex
	best   solver.Progress
	noted  time.Time // of the solver's last report
	stored time.Time // when a plan last went to the object store; only checkIn uses it
}

func (t *tally) note(progress solver.Progress) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	t.best.Seconds, t.noted = progress.Seconds, time.Now()
	if progress.Cost != nil && (t.best.Cost == nil || *progress.Cost < *t.best.Cost) {
		t.best.FleetPlan, t.best.Cost = plans.Join(progress.Plan, progress.FleetPlan), progress.Cost
	}
	if progress.LowerBound != nil {
		t.best.LowerBound = progress.LowerBound
	}
}

// now returns the progress, and whether the solver has begun.
func (t *tally) now() (present solver.Progress, begun bool) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	present = t.best
	present.Seconds += time.Since(t.noted).Seconds()
	return present, !t.noted.IsZero()
}

// checkIn shows that the holder is alive, and saves its progress. A long plan is saved once a heartbeat
// at most, unless this is the last chance.
func (s *shift) checkIn(ctx context.Context, st *store, last bool) error {
	progress, begun := s.tally.now()
	better := progress.Cost != nil && (s.known.Cost == nil || *progress.Cost < *s.known.Cost)
	var plan *parcel
	var planErr error
	if better && (last || time.Since(s.tally.stored) >= heartbeat) {
		plan, planErr = s.packPlan(ctx, st, progress)
	}
	defer s.tell(toServer, s.runID)
	err := st.update(ctx, s.runID, &s.known, func(r *record) error {
		if r.Holder != s.name {
			return errHeldElsewhere
		}
		r.Beats++
		if begun {
			r.Seconds, r.LowerBound = progress.Seconds, cmp.Or(progress.LowerBound, r.LowerBound)
		}
		if plan != nil && planErr == nil {
			r.Plan, r.Cost = plan, progress.Cost
		}
		return nil
	})
	return cmp.Or(err, planErr)
}

func (s *shift) packPlan(ctx context.Context, st *store, progress solver.Progress) (*parcel, error) {
	text, err := json.Marshal(progress.FleetPlan)
	if err != nil {
		return nil, err
	}
	object := s.runID + planObject
	if s.known.Plan != nil && s.known.Plan.Object == object {
		object = s.runID + otherPlanObject
	}
	plan, err := st.pack(ctx, text, object)
	if plan.Object != "" {
		s.tally.stored = time.Now()
	}
	return plan, err
}
