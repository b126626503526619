package search

import (
	"context"
	"time"
)

// stepsPerCheck is how many steps pass between looks at the clock: well under a millisecond's worth.
const stepsPerCheck = 128

const usualStep = 3 * time.Microsecond

// budget tells one thread how far through its run it is, by steps if those are limited and else by
// the clock. Counting steps makes a run repeat exactly.
type budget struct {
	ctx          context.Context
	began        time.Time
	span         time.Duration
	steps, limit int
	joined       float64 // the share that had passed before the first step
}

func newBudget(ctx context.Context, iterations int) *budget {
	b := &budget{ctx: ctx, began: time.Now(), limit: iterations, span: time.Hour}
	if deadline, ok := ctx.Deadline(); ok {
		b.span = time.Until(deadline)
	}
	return b
}

// used returns the share of the budget that is spent: 1 or more when it is time to stop.
func (b *budget) used() float64 {
	switch {
	case b.ctx.Err() != nil || b.span <= 0:
		return 1
	case b.limit > 0:
		return float64(b.steps) / float64(b.limit)
	}
	return float64(time.Since(b.began)) / float64(b.span)
}

// take books the next batch of steps and returns its size.
func (b *budget) take() int {
	batch := stepsPerCheck
	if b.limit > 0 {
		batch = max(min(batch, b.limit-b.steps), 0)
	}
	b.steps += batch
	return batch
}

// join starts a thread that was busy elsewhere.
func (b *budget) join() { b.joined = b.used() }

// stepsLeft estimates how many more steps the budget holds.
func (b *budget) stepsLeft() float64 {
	if b.limit > 0 {
		return float64(b.limit - b.steps)
	}
	const enoughToTell = 2000
	used := b.used()
	if b.steps < enoughToTell || used <= b.joined {
		return max(1-used, 0) * float64(b.span/usualStep)
	}
	return max(1-used, 0) * float64(b.steps) / (used - b.joined)
}
