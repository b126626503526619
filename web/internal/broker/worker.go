package broker

import (
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"milkrun/web/jobs"
)

// Work takes runs from the queue while there is room, until ctx ends.
func (c *Connection) Work(ctx context.Context, room jobs.Room, solve jobs.Solver) {
	var working sync.WaitGroup
	defer working.Wait()
	floor := &floor{room: room, stops: map[*shift]int{}}
	places := make(chan struct{}, room.Runs)
	failures := complainer{log: c.log}
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
			return
		case places <- struct{}{}:
		}
		message, err := c.next(ctx)
		if failures.note(err); message == nil {
			<-places
			if err != nil {
				pause(ctx)
			}
			continue
		}
		runID := strings.TrimPrefix(message.Subject(), queueSubject)
		s := &shift{Connection: c, message: message, runID: runID, name: rand.Text(), floor: floor, solve: solve}
		working.Go(func() {
			s.work(ctx)
			<-places
		})
	}
}

// next waits a moment for a run, and returns nil if none comes.
func (c *Connection) next(ctx context.Context) (message jetstream.Msg, err error) {
	err = c.with(ctx, func(s *store) error {
		batch, err := s.workers.Fetch(1, jetstream.FetchMaxWait(heartbeat))
		if err != nil {
			return err
		}
		message = <-batch.Messages()
		if message != nil {
			return nil
		}
		return batch.Error()
	})
	return message, err
}

// floor is the runs that a worker is solving.
type floor struct {
	room  jobs.Room
	mutex sync.Mutex
	stops map[*shift]int
}

// enter waits until a run fits in the memory, and returns its threads.
func (f *floor) enter(ctx context.Context, s *shift, stops, waiting int) (threads int) {
	for ctx.Err() == nil {
		f.mutex.Lock()
		if f.room.Fits(stops, slices.Collect(maps.Values(f.stops))) {
			f.stops[s] = stops
			threads = f.room.Threads(len(f.stops) + waiting)
		}
		f.mutex.Unlock()
		if threads > 0 {
			break
		}
		pause(ctx)
	}
	return threads
}

func (f *floor) leave(s *shift) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	delete(f.stops, s)
}

func pause(ctx context.Context) {
	select {
	case <-ctx.Done():
	case <-time.After(heartbeat / 2):
	}
}
