package search

import (
	"math"
	"sync/atomic"

	"milkrun/solver/search/internal/rules"
)

// record is the cheapest valid plan that the search has found. It is safe for concurrent use.
type record struct{ best atomic.Pointer[costedPlan] }

type costedPlan struct {
	plan rules.Plan
	cost float64
}

// get returns nil and +Inf without a plan.
func (r *record) get() (rules.Plan, float64) {
	if best := r.best.Load(); best != nil {
		return best.plan, best.cost
	}
	return nil, math.Inf(1)
}

func (r *record) cost() float64 {
	_, cost := r.get()
	return cost
}

func (r *record) note(plan rules.Plan, cost float64) {
	for {
		best := r.best.Load()
		if best != nil && best.cost <= cost || r.best.CompareAndSwap(best, &costedPlan{plan, cost}) {
			return
		}
	}
}

// publish offers a plan that is valid by the search's own rules.
func (s *Searcher) publish(plan rules.Plan, cost float64) {
	s.cheapest.note(plan, cost)
	s.best.Offer(s.model.FleetPlan(plan))
}
