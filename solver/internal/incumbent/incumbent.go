// Package incumbent holds what the methods working on one instance know between them: the best
// plan, the best bound, and whether the question is settled. It is safe for concurrent use.
package incumbent

import (
	"math"
	"sync"

	"milkrun/solver/vrp"
)

// Slack returns how far below a cost a bound may be and still prove that cost optimal.
func Slack(cost float64) float64 { return vrp.Tolerance + 1e-9*math.Abs(cost) }

// Beats reports whether a cost and duration are better than two others. The duration decides between
// costs that differ only by rounding.
func Beats(cost, duration, otherCost, otherDuration float64) bool {
	const rounding = 1e-13
	if math.Abs(cost-otherCost) <= rounding*cost && math.Abs(duration-otherDuration) > vrp.Tolerance {
		return duration < otherDuration
	}
	return cost < otherCost
}

// State is a snapshot of a Tracker.
type State struct {
	Plan       vrp.FleetPlan // nil without a plan, and empty if it leaves every stop out; read-only
	Cost       float64       // +Inf without a plan
	Bound      float64       // no plan costs less; -Inf without a bound
	Infeasible bool          // proved that no plan exists
}

// Optimal reports whether the plan is proved cheapest.
func (s State) Optimal() bool { return s.Plan != nil && s.Bound >= s.Cost-Slack(s.Cost) }

// Settled reports whether nothing is left to find out.
func (s State) Settled() bool { return s.Infeasible || s.Optimal() }

// Tracker accepts a plan only if Evaluate does, so no method can report an invalid one.
type Tracker struct {
	in       *vrp.Instance
	onChange func(State)

	mu       sync.Mutex
	state    State
	duration float64 // of the plan's routes together
}

// New returns an empty Tracker. onChange may be nil. It is called in order with each new state,
// and must not call the Tracker.
func New(in *vrp.Instance, onChange func(State)) *Tracker {
	return &Tracker{in: in, onChange: onChange, state: State{Cost: math.Inf(1), Bound: math.Inf(-1)}}
}

// State returns what is known now.
func (t *Tracker) State() State {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.state
}

// Offer keeps a copy of the plan if it is valid and the cheapest so far, or as cheap and takes less
// time. It reports whether the plan is valid.
func (t *Tracker) Offer(plan vrp.FleetPlan) (valid bool) {
	if plan == nil {
		return false
	}
	evaluation := vrp.EvaluateFleet(t.in, plan)
	if !evaluation.Valid() {
		return false
	}
	duration := 0.0
	for _, route := range evaluation.Routes {
		duration += route.Duration
	}
	t.update(func(s *State) bool {
		if !Beats(evaluation.Cost, duration, s.Cost, t.duration) {
			return false
		}
		// Of two costs that differ by rounding the lower is kept, so that the cost never rises.
		s.Plan, s.Cost, t.duration = vrp.NewResult(evaluation).FleetPlan().Clone(), min(evaluation.Cost, s.Cost), duration
		return true
	})
	return true
}

// RaiseBound records a proof that no plan costs less than bound. A method that has searched
// everything below the best cost passes that cost.
func (t *Tracker) RaiseBound(bound float64) {
	t.update(func(s *State) bool {
		if !(bound > s.Bound) {
			return false
		}
		s.Bound = bound
		return true
	})
}

// ProveInfeasible records a proof that no plan exists.
func (t *Tracker) ProveInfeasible() {
	t.update(func(s *State) bool {
		s.Infeasible = true
		return true
	})
}

func (t *Tracker) update(change func(*State) bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if change(&t.state) && t.onChange != nil {
		t.onChange(t.state)
	}
}
