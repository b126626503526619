package service

import (
	"context"
	"errors"
	"net/http"
	"time"

	"milkrun/db"
	"milkrun/web/internal/handover"
	"milkrun/web/internal/problem"
)

const (
	// A day's work is over this long after the day began, or after shortestDay if that is later.
	longestDay, shortestDay = 28 * time.Hour, 12 * time.Hour
	// linkLife is how long a driver's link outlasts its day.
	linkLife = 7 * 24 * time.Hour
)

// Dispatch is the day's work that a run belongs to. Its ID is empty if there is none.
type Dispatch struct {
	db.Dispatch
	// Marks are by the run's own stop numbers.
	Marks map[int]db.Mark
}

// DispatchOf returns what the drivers have of a run's day.
func (s *Service) DispatchOf(ctx context.Context, run Run) (Dispatch, error) {
	found, err := s.DB.DispatchOf(ctx, run.ID)
	if errors.Is(err, db.ErrNotFound) {
		return Dispatch{}, nil
	} else if err != nil {
		return Dispatch{}, err
	}
	marks, err := s.marksFor(ctx, found, run)
	return Dispatch{Dispatch: found, Marks: marks}, err
}

// DayOf returns the day that a run's sheets are for: that of its dispatch, or else when it was made.
func (d Dispatch) DayOf(run Run) string {
	if d.ID != "" {
		return d.Day
	}
	return run.CreatedAt.Local().Format(time.DateOnly)
}

// ParseDay reads a date such as 2030-01-31, in the server's time zone.
func ParseDay(day string) (time.Time, error) {
	start, err := time.ParseInLocation(time.DateOnly, day, time.Local)
	if err != nil {
		return start, problem.New(http.StatusBadRequest, "day: must be a date such as 2030-01-31")
	}
	return start, nil
}

// Sending works out what sending a run to a dispatch's drivers would do. Nothing is stored.
func (s *Service) Sending(ctx context.Context, run Run, to Dispatch) (db.Sending, error) {
	if !run.State.Ended() || run.Result.Cost == nil {
		return db.Sending{}, problem.New(http.StatusConflict, "a plan can be sent once its run has ended with one")
	}
	var links []db.Share
	var before handover.Plan
	if to.ID != "" {
		current, err := s.Run(ctx, to.RunID)
		if err != nil {
			return db.Sending{}, err
		}
		if links, err = s.DB.DriverLinks(ctx, to.ID); err != nil {
			return db.Sending{}, err
		}
		before = handover.Plan{Instance: current.Instance, Routes: current.Result.Routes}
	}
	return db.Sending{
		Dispatch: to.Dispatch, RunID: run.ID, InstanceID: run.InstanceID, Marks: to.Marks,
		Links:         handover.Links(links, before, handover.Plan{Instance: run.Instance, Routes: run.Result.Routes}),
		LinksExpireAt: latest(to.OpenUntil, time.Now()).Add(linkLife),
	}, nil
}

// Send gives a run's plan to the drivers. If its day already has a dispatch, their links show this plan
// from now on. For any other day it begins a dispatch with new links. With no day named, it is that of
// the run's open dispatch, or else today.
func (s *Service) Send(ctx context.Context, run Run, day string) (db.Dispatch, error) {
	const tries = 5 // a driver may mark a stop in between
	for range tries {
		to, err := s.recipient(ctx, run, day)
		if err != nil {
			return db.Dispatch{}, err
		}
		sending, err := s.Sending(ctx, run, to)
		if err != nil {
			return db.Dispatch{}, err
		}
		switch id, err := s.DB.Send(ctx, sending); {
		case err == nil:
			return s.DB.Dispatch(ctx, id)
		case !errors.Is(err, db.ErrStale):
			return db.Dispatch{}, problem.Missing(err, "run")
		}
	}
	return db.Dispatch{}, problem.New(http.StatusConflict, "the drivers' links are being changed at this moment; try again")
}

// recipient returns the dispatch that a run is sent to, which may be a new one.
func (s *Service) recipient(ctx context.Context, run Run, day string) (Dispatch, error) {
	known, err := s.DispatchOf(ctx, run)
	if err != nil || known.ID != "" && (day == known.Day || day == "" && known.Open()) {
		return known, err
	}
	if day == "" {
		day = time.Now().Format(time.DateOnly)
	}
	start, err := ParseDay(day)
	if err != nil {
		return Dispatch{}, err
	}
	// With tomorrow's plan out, today's drivers may still need a newer one.
	switch found, err := s.DB.DispatchOn(ctx, run.ID, day); {
	case err == nil:
		marks, err := s.marksFor(ctx, found, run)
		return Dispatch{Dispatch: found, Marks: marks}, err
	case !errors.Is(err, db.ErrNotFound):
		return Dispatch{}, err
	}
	return Dispatch{Dispatch: db.Dispatch{Day: day, OpenUntil: latest(start.Add(longestDay), time.Now().Add(shortestDay))}}, nil
}

func latest(a, b time.Time) time.Time {
	if a.After(b) {
		return a
	}
	return b
}
