// Package jobs solves the runs that wait in the database. The database is the queue and the record:
// a Queue claims a run, has a Solver work on it, checks what comes back, and stores it.
package jobs

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"milkrun/db"
	"milkrun/solver/vrp"
)

// Config is what a Queue needs.
type Config struct {
	DB  *db.DB
	Log *slog.Logger
	// Prepare returns a run's instance, with its overrides in force, and what it begins with.
	Prepare func(context.Context, db.Run) (*vrp.Instance, db.Input, error)
	Solver  Solver
	Room    Room
	// Ended, if set, hears of each run whose result has been stored.
	Ended func(db.Ending)
	// Forget, if set, hears of each run that Solver will not be asked for again.
	Forget func(ctx context.Context, runID string)
}

// Queue works through the queued runs.
type Queue struct {
	config   Config
	server   *db.Server
	wake     chan struct{}
	working  sync.WaitGroup
	watchers watchers

	mutex  sync.Mutex
	active map[string]*attempt
	heldUp error
}

// pollInterval is how soon the queue notices what another server on the same file has done.
const pollInterval = 500 * time.Millisecond

// Open joins the database's servers and takes back the runs of any that died. Work must follow.
func Open(ctx context.Context, config Config) (*Queue, error) {
	server, err := config.DB.Join(ctx)
	if err != nil {
		return nil, err
	}
	q := &Queue{config: config, server: server, wake: make(chan struct{}, 1), active: map[string]*attempt{}}
	if err := q.recover(ctx); err != nil {
		return nil, errors.Join(err, server.Leave(ctx))
	}
	return q, nil
}

// Work solves runs until ctx ends. It then puts those under way back in the queue with their best plans.
func (q *Queue) Work(ctx context.Context) error {
	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	var reported string
	for ctx.Err() == nil {
		err := errors.Join(q.recover(ctx), q.stopUnwanted(ctx), q.endStopped(ctx), q.startNext(ctx))
		q.mutex.Lock()
		q.heldUp = err
		q.mutex.Unlock()
		if err == nil {
			reported = ""
		} else if err.Error() != reported && ctx.Err() == nil {
			reported = err.Error()
			q.config.Log.Error("the queue is held up", "error", err)
		}
		select {
		case <-ctx.Done():
		case <-poll.C:
		case <-q.wake:
		}
	}
	q.working.Wait()
	return q.server.Leave(context.WithoutCancel(ctx))
}

// HeldUp returns why the queue cannot take on runs or store their results just now, or nil.
func (q *Queue) HeldUp() error {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	for _, a := range q.active {
		if fault := a.fault.Load(); fault != nil {
			return fault
		}
	}
	return q.heldUp
}

// Wake makes the queue look at the database now, after a run was queued, told to stop or deleted.
func (q *Queue) Wake() {
	select {
	case q.wake <- struct{}{}:
	default:
	}
}

// Live returns the newest progress of a run that this server is solving.
func (q *Queue) Live(id string) (Progress, bool) {
	q.mutex.Lock()
	a := q.active[id]
	q.mutex.Unlock()
	if a == nil {
		return Progress{}, false
	}
	return a.record.snapshot()
}

// Watch returns a channel that is signalled when this server has news of a run.
func (q *Queue) Watch(id string) (news <-chan struct{}, stop func()) { return q.watchers.add(id) }

// recover blames a dead server's runs only where they were solved in its process.
func (q *Queue) recover(ctx context.Context) error {
	return q.server.Recover(ctx, !q.config.Room.Remote)
}
