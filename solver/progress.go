package solver

import (
	"sync"
	"sync/atomic"
	"time"

	"milkrun/solver/internal/incumbent"
)

const reportInterval = 200 * time.Millisecond

// reporter passes the newest state to a listener, so that a slow listener never holds up a method.
type reporter struct {
	newest  atomic.Pointer[incumbent.State]
	changed chan struct{}
	done    chan struct{}
	running sync.WaitGroup
}

func startReporting(listen func(Progress), began time.Time, whole func(incumbent.State) incumbent.State) *reporter {
	r := &reporter{changed: make(chan struct{}, 1), done: make(chan struct{})}
	if listen == nil {
		return r
	}
	report := func() (hadPlan bool) {
		newest := r.newest.Swap(nil)
		if newest == nil {
			return false
		}
		state := whole(*newest)
		progress := Progress{Seconds: time.Since(began).Seconds(), LowerBound: shownBound(state)}
		if state.Plan != nil {
			progress.Plan, progress.FleetPlan, progress.Cost = state.Plan.Stops(), state.Plan, &state.Cost
		}
		if progress.Cost != nil || progress.LowerBound != nil {
			listen(progress)
		}
		return state.Plan != nil
	}
	r.running.Go(func() {
		defer report()
		for {
			select {
			case <-r.done:
				return
			case <-r.changed:
			}
			// The first plan is not kept waiting behind a bound.
			if !report() {
				continue
			}
			select {
			case <-r.done:
				return
			case <-time.After(reportInterval):
			}
		}
	})
	return r
}

func (r *reporter) note(state incumbent.State) {
	r.newest.Store(&state)
	select {
	case r.changed <- struct{}{}:
	default:
	}
}

func (r *reporter) stop() {
	close(r.done)
	r.running.Wait()
}
