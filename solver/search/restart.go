package search

import "sync/atomic"

const (
	founders       = 8
	foundingShare  = 0.35 // of a restart
	populationSize = 8
	childShare     = 0.02 // of a restart, for a child in which every stop is touched
	recombinings   = 6
	// Members differ in at least this share of their legs at first, and in any by the end.
	firstApart = 0.15
)

// restart is the life of one population: founders first, then children, with the pool recombined at
// intervals. A small instance gets several in a run, since a population ends up as one plan.
type restart struct {
	population
	steps      atomic.Int64 // taken by all threads
	mostSteps  float64
	began      float64 // as a share of the budget
	recombined atomic.Int64
}

// age returns how far the restart has come: 1 when its steps or the budget are used up.
func (e *restart) age(t *thread) float64 {
	return max(float64(e.steps.Load())/e.mostSteps, (t.used()-e.began)/(1-e.began))
}

// span estimates how many steps the whole restart takes, if the other threads keep pace with this one.
func (e *restart) span(t *thread, threads int) float64 {
	return min(e.mostSteps, float64(e.steps.Load())+float64(threads)*t.stepsLeft())
}

// claimRecombining reports, to one thread only, that the pool is due to be recombined.
func (e *restart) claimRecombining(age float64) bool {
	const last = 0.96
	done := e.recombined.Load()
	return age >= foundingShare+(last-foundingShare)*float64(done)/(recombinings-1) && e.recombined.CompareAndSwap(done, done+1)
}
