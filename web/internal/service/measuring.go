package service

import (
	"context"
	"net/http"
	"sync"
	"time"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/problem"
)

const (
	maxMeasuring = 4
	// keepMeasured is how long an outcome waits for its page to fetch it.
	keepMeasured = time.Hour
)

// Measuring is how far the measuring of an instance along the roads has come.
type Measuring struct {
	Done, Total int
	// It has ended once there is an error or a new instance, with its run if one was asked for.
	Err               error
	InstanceID, RunID string

	stop context.CancelFunc
}

func (m *Measuring) ended() bool { return m.Err != nil || m.InstanceID != "" }

// measurings holds the latest Measuring of each instance. It is not stored: after a restart the
// instance is still there, and is measured again with one click.
type measurings struct {
	mutex sync.Mutex
	of    map[string]*Measuring
}

func (all *measurings) locked(change func()) {
	all.mutex.Lock()
	defer all.mutex.Unlock()
	change()
}

// StartMeasuring makes, in the background, a new version of an instance with road distances, and
// with plan also a run of it. It does nothing if that is under way.
func (s *Service) StartMeasuring(ctx context.Context, id string, plan bool) error {
	_, in, err := s.Instance(ctx, id)
	if err != nil {
		return err
	}
	all := &s.measurings
	all.mutex.Lock()
	defer all.mutex.Unlock()
	active := 0
	for other, m := range all.of {
		if !m.ended() && other == id {
			return nil
		} else if !m.ended() {
			active++
		}
	}
	if active >= maxMeasuring {
		return problem.New(http.StatusTooManyRequests, "your stops are saved, but the server is at its limit of %d road measurements at once; try again shortly", maxMeasuring)
	}
	if all.of == nil {
		all.of = map[string]*Measuring{}
	}
	m := &Measuring{}
	ctx, m.stop = context.WithCancel(context.WithoutCancel(ctx))
	all.of[id] = m
	go func() {
		select {
		case <-s.closing:
			m.stop()
		case <-ctx.Done():
		}
	}()
	go func() {
		defer m.stop()
		ctx, giveBack := memory.Detach(ctx)
		defer giveBack()
		instanceID, runID, err := s.measureVersion(ctx, id, in, plan, func(done, total int) {
			all.locked(func() { m.Done, m.Total = done, total })
		})
		all.locked(func() { m.InstanceID, m.RunID, m.Err = instanceID, runID, err })
		time.AfterFunc(keepMeasured, func() { all.forget(id, m) })
	}()
	return nil
}

func (all *measurings) forget(id string, m *Measuring) {
	all.locked(func() {
		if all.of[id] == m {
			delete(all.of, id)
		}
	})
}

func (s *Service) measureVersion(ctx context.Context, id string, in *vrp.Instance, plan bool, progress func(done, total int)) (instanceID, runID string, err error) {
	measured, notes, err := s.Measure(ctx, in, progress)
	if err != nil {
		return "", "", err
	}
	earlier, err := s.DB.InstanceNotes(ctx, id)
	if err != nil {
		return "", "", err
	}
	if measured.Name, err = s.measuredName(ctx, in.Name); err != nil {
		return "", "", err
	}
	stored, err := s.CreateInstance(ctx, measured, Origin{Source: "roads", ParentID: id, Notes: append(earlier, notes...)})
	if err != nil {
		return "", "", err
	}
	if plan {
		// With a full queue there is no run, and the page leads to the new instance instead.
		runID, _ = s.QueueRun(ctx, db.NewRun{InstanceID: stored.ID})
	}
	return stored.ID, runID, nil
}

// Measuring returns the latest measuring of an instance, if it is under way or ended lately.
func (s *Service) Measuring(id string) (state Measuring, found bool) {
	s.measurings.locked(func() {
		if m := s.measurings.of[id]; m != nil {
			state, found = *m, true
		}
	})
	return state, found
}

// StopMeasuring gives up the measuring of an instance, if it is under way.
func (s *Service) StopMeasuring(id string) {
	s.measurings.locked(func() {
		if m := s.measurings.of[id]; m != nil {
			m.stop()
			delete(s.measurings.of, id)
		}
	})
}
