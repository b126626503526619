package broker

import (
	"context"
	"crypto/rand"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/nats-io/nats.go/jetstream"

	"milkrun/web/jobs"
)

// Work takes runs from the queue while there is room, until ctx ends.
func (c *Connection) Work(ctx context.Context, room jobs.Room, solve jobs.Solver) {
	var working sync.WaitGroup
	defer working.Wait()
	floor := &floor{room: room, stops: map[*shift]int{}}
	places := make(chan struct{}, room.Runs)
	steps := &retrier{Connection: c}
	defer steps.reset()
	working.Go(func() { c.announce(ctx) })
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
			return
		case places <- struct{}{}:
		}
		message, err := steps.next(ctx)
		if message == nil {
			<-places
			if err != nil {
				pause(ctx, heartbeat/2)
			}
			continue
		}
		runID := strings.TrimPrefix(message.Subject(), queueSubject)
		s := &shift{
			retrier: retrier{Connection: c, runID: runID}, message: message, name: rand.Text(), floor: floor, solve: solve,
		}
		working.Go(func() {
			s.work(ctx)
			<-places
		})
	}
}

// next waits a moment for a run, and returns nil if none comes.
func (r *retrier) next(ctx context.Context) (message jetstream.Msg, err error) {
	err = r.try(ctx, func(s *store) error {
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
		pause(ctx, heartbeat/2)
	}
	return threads
}

func (f *floor) leave(s *shift) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	delete(f.stops, s)
}
