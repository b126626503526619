package broker

import (
	"context"
	"errors"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"milkrun/web/jobs"
)

// shift is one worker's go at one run.
type shift struct {
	retrier
	message jetstream.Msg
	name    string
	floor   *floor
	solve   jobs.Solver
	known   record
	tally   tally
}

func (s *shift) work(worker context.Context) {
	ctx, end := context.WithCancel(worker)
	defer end()
	defer s.reset()
	go s.beat(ctx)

	err := s.claim(ctx)
	held := err == nil
	if held {
		s.tell(toServer, s.runID)
		s.log.Info("run started", "run", s.runID)
		err = s.hold(ctx)
	}
	if held && err != nil {
		s.log.Info("run let go", "run", s.runID, "cause", err)
		s.letGo(context.WithoutCancel(ctx))
	}
	switch {
	case err == nil, isAny(err, errUnwanted, errTaskLost):
		_ = s.message.Ack() // if this is lost, the next worker finds that there is nothing to do
	case !errors.Is(err, errHeldElsewhere):
		_ = s.message.Nak()
	}
}

// beat keeps the run from being offered to another worker.
func (s *shift) beat(ctx context.Context) {
	for pause(ctx, heartbeat); ctx.Err() == nil; pause(ctx, heartbeat) {
		_ = s.message.InProgress()
	}
}

// claim makes this shift the run's holder. The broker also offers a run again after an outage of its own,
// so a holder is taken for lost only once it has stayed silent while the broker was seen to work.
func (s *shift) claim(ctx context.Context) error {
	const looksAtSilence = 6 // three heartbeats
	var watched record
	for looks := 0; ctx.Err() == nil; pause(ctx, heartbeat/2) {
		s.known = record{}
		err := s.try(ctx, func(st *store) error {
			return st.update(ctx, s.runID, &s.known, func(r *record) error {
				switch {
				case r.Holder == "" || r.Holder == s.name:
				case r.Holder != watched.Holder:
					watched, looks = *r, 0
					return errHolderSilent
				case r.Beats != watched.Beats:
					return errHeldElsewhere
				case looks < looksAtSilence:
					return errHolderSilent
				default:
					r.Lost = append(r.Lost, r.Holder)
				}
				r.Holder, r.Beats = s.name, r.Beats+1
				return nil
			})
		})
		switch {
		case errors.Is(err, errHolderSilent):
			looks++
		case failed(err):
			looks = 0
		default:
			return err
		}
	}
	return ctx.Err()
}

// letGo leaves a run that has no outcome, and makes sure that this does not count as a crash.
func (s *shift) letGo(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	_ = s.with(ctx, func(st *store) error { // or the record stands as it was
		if !s.known.exists {
			return st.removeObjects(ctx, s.runID, outcomeObject, planObject, otherPlanObject)
		}
		if s.known.Holder == s.name {
			_ = s.checkIn(ctx, st, true)
		}
		return st.update(ctx, s.runID, &s.known, func(r *record) error {
			r.Lost = slices.DeleteFunc(r.Lost, func(name string) bool { return name == s.name })
			if r.Holder == s.name {
				r.Holder = ""
			}
			return nil
		})
	})
}
