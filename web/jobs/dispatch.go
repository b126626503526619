package jobs

import (
	"context"
	"errors"
	"maps"
	"slices"

	"milkrun/db"
)

// MaxCrashes is how often a process may die while solving a run before the run is marked failed.
const MaxCrashes = 5

// A crash is counted against every run under way, since nothing says which one caused it. Suspects
// never run beside each other, so only the guilty one goes on to the limit.
const suspectCrashes = 2

// startNext starts runs in their turn while there is room.
func (q *Queue) startNext(ctx context.Context) error {
	room := q.config.Room
	for {
		var stops []int
		var skip db.Skip
		grouped := 0
		for _, a := range q.attempts() {
			stops = append(stops, a.run.Stops)
			if a.run.GroupID != "" {
				grouped++
			}
			if a.run.Crashes >= suspectCrashes {
				skip.Crashes = suspectCrashes
			}
		}
		if len(stops) >= room.Runs {
			return nil
		}
		skip.Groups = grouped >= max(1, room.Runs-1) // sweeps leave a place for single runs
		run, err := q.config.DB.NextRun(ctx, skip)
		if err != nil || !room.Fits(run.Stops, stops) {
			return unlessGone(err)
		}
		waiting, err := q.config.DB.RunsWaiting(ctx)
		if err != nil {
			return err
		}
		if err := q.start(ctx, run.ID, room.Threads(len(stops)+waiting)); err != nil {
			return err
		}
	}
}

// endStopped ends the runs that were told to stop while they waited. They need no room.
func (q *Queue) endStopped(ctx context.Context) error {
	stopped, err := q.config.DB.StoppedRuns(ctx)
	for _, run := range stopped {
		if err == nil {
			err = q.start(ctx, run.ID, 1)
		}
	}
	return err
}

// stopUnwanted stops the runs under way that were told to stop or were deleted.
func (q *Queue) stopUnwanted(ctx context.Context) error {
	attempts := q.attempts()
	if len(attempts) == 0 {
		return nil
	}
	wanted, err := q.server.Wanted(ctx)
	for _, a := range attempts {
		if err == nil && !slices.Contains(wanted, a.run.ID) {
			a.stop(ErrStopped)
		}
	}
	return err
}

func (q *Queue) start(ctx context.Context, id string, threads int) error {
	run, err := q.server.Claim(ctx, id)
	if err != nil {
		return unlessGone(err)
	}
	solving, stop := context.WithCancelCause(ctx)
	if run.Stopping {
		stop(ErrStopped)
	}
	a := &attempt{queue: q, run: run, threads: threads, stop: stop, log: q.config.Log.With("run", id)}
	q.mutex.Lock()
	q.active[id] = a
	q.mutex.Unlock()
	q.working.Go(func() {
		defer stop(nil)
		a.work(ctx, solving)
		q.mutex.Lock()
		delete(q.active, id)
		q.mutex.Unlock()
		q.watchers.signal(id)
		q.Wake()
	})
	return nil
}

func (q *Queue) attempts() []*attempt {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	return slices.Collect(maps.Values(q.active))
}

// unlessGone drops the error of a run that another server took, or that was deleted.
func unlessGone(err error) error {
	if errors.Is(err, db.ErrNotFound) {
		return nil
	}
	return err
}
