package search

import (
	"sync/atomic"

	"milkrun/solver/search/internal/anneal"
)

// era is the life of one population: founders first, then children, with the pool recombined at
// intervals. A small instance gets several in a run, since a population ends up as one plan.
type era struct {
	population
	steps      atomic.Int64 // taken by all threads
	mostSteps  float64
	began      float64 // as a share of the budget
	recombined atomic.Int64
}

// age returns how far the era has come: 1 when its steps or the budget are used up.
func (e *era) age(t *thread) float64 {
	return max(float64(e.steps.Load())/e.mostSteps, (t.used()-e.began)/(1-e.began))
}

// span estimates how many steps the whole era takes, if the other threads keep pace with this one.
func (e *era) span(t *thread, threads int) float64 {
	return min(e.mostSteps, float64(e.steps.Load())+float64(threads)*t.stepsLeft())
}

// claimRecombining reports, to one thread only, that the pool is due to be recombined.
func (e *era) claimRecombining(age float64) bool {
	T := anneal.T
	const last = 0.96
	done := e.recombined.Load()
	return T.SP > 0 && age >= T.Explore+(last-T.Explore)*float64(done)/(T.SP-1) && e.recombined.CompareAndSwap(done, done+1)
}
