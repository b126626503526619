package road

import (
	"context"
	"sync"
	"time"
)

// slowFor is how long requests stay spaced out after the server last said that they were too many.
const slowFor = 10 * time.Minute

// pace spaces out all of a client's requests, once the server has asked for that without saying how.
type pace struct {
	gap time.Duration

	mu         sync.Mutex
	next, ends time.Time
}

func (p *pace) slowDown() {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if p.ends = now.Add(slowFor); p.next.Before(now.Add(p.gap)) {
		p.next = now.Add(p.gap)
	}
}

// wait returns when it is a request's turn.
func (p *pace) wait(ctx context.Context) error {
	p.mu.Lock()
	now, delay := time.Now(), time.Duration(0)
	if now.Before(p.ends) {
		delay = max(p.next.Sub(now), 0)
		p.next = now.Add(delay + p.gap)
	}
	p.mu.Unlock()
	return sleep(ctx, delay)
}

func sleep(ctx context.Context, length time.Duration) error {
	select {
	case <-time.After(length):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
