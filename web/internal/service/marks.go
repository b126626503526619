package service

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"milkrun/db"
	"milkrun/internal/limits"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/web/internal/handover"
	"milkrun/web/internal/problem"
)

// Marks returns what the drivers have said of a run's stops, by its own stop numbers. It is empty if
// no plan of these stops has been sent, or their day is over.
func (s *Service) Marks(ctx context.Context, run Run) (map[int]db.Mark, error) {
	dispatch, err := s.DispatchOf(ctx, run)
	if err != nil || !dispatch.Open() {
		return nil, err
	}
	return dispatch.Marks, nil
}

func (s *Service) marksFor(ctx context.Context, dispatch db.Dispatch, run Run) (map[int]db.Mark, error) {
	marks, err := s.DB.Marks(ctx, dispatch.ID, dispatch.InstanceID)
	if err != nil || run.InstanceID == dispatch.InstanceID {
		return marks, err
	}
	own, err := s.DB.Marks(ctx, dispatch.ID, run.InstanceID)
	if err != nil {
		return nil, err
	}
	current, err := s.withOverrides(ctx, dispatch.InstanceID, vrp.Overrides{})
	if err != nil {
		return nil, err
	}
	return handover.Marks(current, marks, run.Instance, own), nil
}

// NewMark is what a driver says of a stop.
type NewMark struct {
	// Edition is that of the plan in which the stop has this number, or 0 for the newest.
	Edition, Stop int
	State         db.MarkState
	Note          string
}

// Mark stores a driver's word on a stop of the route that their link shows.
func (s *Service) Mark(ctx context.Context, link db.Share, mark NewMark) error {
	if link.Kind() != db.ShareDriver {
		return problem.New(http.StatusForbidden, "this link only shows a plan; stops are marked through a driver's link")
	}
	if !s.marking.allow(link.ID) {
		return problem.New(http.StatusTooManyRequests, "too many marks through this link; wait a minute and try again")
	}
	if err := mark.tidy(); err != nil {
		return err
	}
	dispatch, err := s.DB.Dispatch(ctx, link.DispatchID)
	if err != nil {
		return problem.Missing(err, "link")
	}
	if dispatch.RunID != link.RunIDs[0] {
		return errSentMeanwhile
	}
	stop, err := s.stopOnRoute(ctx, dispatch, link.Route, mark)
	if err != nil {
		return err
	}
	if err = s.DB.SetMark(ctx, dispatch, stop, mark.State, mark.Note); errors.Is(err, db.ErrStale) {
		err = errSentMeanwhile
	}
	return err
}

var errSentMeanwhile = problem.New(http.StatusConflict, "a newer plan has just been sent; try again")

func (m *NewMark) tidy() error {
	m.Note = strings.Join(strings.FieldsFunc(strings.ToValidUTF8(m.Note, "\ufffd"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r)
	}), " ")
	switch {
	case m.State != db.MarkDone && m.State != db.MarkFailed && m.State != db.Unmarked:
		return problem.New(http.StatusBadRequest, "state: must be done or failed")
	case utf8.RuneCountInString(m.Note) > limits.MarkNote:
		return problem.New(http.StatusBadRequest, "note: at most %d characters", limits.MarkNote)
	}
	return nil
}

// stopOnRoute returns the number that a mark's stop has in the newest edition, if it is on a route of it.
func (s *Service) stopOnRoute(ctx context.Context, dispatch db.Dispatch, route int, mark NewMark) (int, error) {
	run, err := s.Run(ctx, dispatch.RunID)
	if err != nil {
		return 0, err
	}
	stop, outdated := mark.Stop, mark.Edition != 0 && mark.Edition != dispatch.Edition
	if outdated {
		if stop, err = s.stopNow(ctx, dispatch, run, mark); err != nil {
			return 0, err
		}
	}
	switch r := plans.Find(run.Result.Routes, route); {
	case r >= 0 && slices.Contains(run.Result.Routes[r].Stops, stop):
		return stop, nil
	case outdated:
		return 0, problem.New(http.StatusConflict, "that stop is no longer on your route, so it was not marked; tell the dispatcher")
	}
	return 0, problem.New(http.StatusNotFound, "that stop is not on this route")
}

// stopNow follows a stop from an earlier edition into the newest. It returns 0 if it is not there.
func (s *Service) stopNow(ctx context.Context, dispatch db.Dispatch, newest Run, mark NewMark) (int, error) {
	id, err := s.DB.EditionRun(ctx, dispatch.ID, mark.Edition)
	if errors.Is(err, db.ErrNotFound) {
		return 0, problem.New(http.StatusConflict, "a newer plan has been sent; reload the page and mark the stop again")
	} else if err != nil {
		return 0, err
	}
	earlier, err := s.Run(ctx, id)
	if err != nil || !earlier.Instance.IsStop(mark.Stop) {
		return 0, err
	}
	return handover.Counterparts(earlier.Instance, newest.Instance)[mark.Stop], nil
}
