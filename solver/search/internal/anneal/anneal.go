// Package anneal improves a plan by slack induction by string removals (Christiaens and Vanden
// Berghe, 2020): take strings of stops out of neighbouring routes, put the stops back greedily,
// and accept the result as simulated annealing does. Limits on load, length and time are soft, at
// prices that adapt. The other rules are hard: no step that breaks one is accepted.
package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// Annealer works on one Problem at a time, on one goroutine. Once warm, a step allocates nothing.
type Annealer struct {
	state
	random      random
	typicalLoad float64
	typicalLeg  float64
	steps       int

	baseWeights  Weights
	brokenFor    [rules.Limits]int // adaptations in a row
	fairPrice    float64           // of a unit of load
	fixedWeight  float64           // of overload, or 0 if that adapts
	missingPrice float64           // for a node that must be served and is not
	openingCosts []float64         // by node: the least cost of a route of its own

	cheapest     snapshot // the best valid plan since Start
	cheapestCost float64

	focus    []int
	style    style
	removed  []indexed
	detached []member
	marked   [indexMask + 1]bool // by node; all false between uses
	gaps     []gap
	best     insertion
	pairHead pairHead
	floors   []float64 // by leg
	scratch  []int32
	current  snapshot
}

// New returns an Annealer for plans with some typical figures.
func New(typical rules.Typical, seed, stream uint64) *Annealer {
	const outweighsAll = 1e8
	a := &Annealer{typicalLeg: typical.Leg, typicalLoad: typical.Load, fairPrice: typical.LoadPrice}
	a.baseWeights, a.missingPrice = FirstWeights(typical), outweighsAll*(typical.Reach+typical.Leg+typical.SkipCost)
	a.weights, a.steepness = a.baseWeights, 3/typical.Load
	a.random.Seed(seed, stream)
	return a
}

// Focus makes every step until the next Start begin at one of the stops, if there are any.
func (a *Annealer) Focus(stops []int) { a.focus = stops }

// Run takes a number of steps at a temperature, which is a share of the typical leg.
func (a *Annealer) Run(steps int, temperature float64) {
	const stepsPerAdaptation = 32
	for range steps {
		a.step(temperature * a.typicalLeg)
		if a.steps++; a.steps%stepsPerAdaptation == 0 {
			a.adaptWeights()
		}
	}
}

func (a *Annealer) noteIfCheapest() {
	if !a.valid() || !rules.Cheaper(a.cost, a.cheapestCost) {
		return
	}
	if a.Has(vrp.OptionalStops) {
		a.recountLeftOut()
	}
	a.save(&a.cheapest)
	a.cheapestCost = a.cost
}

// Valid reports whether the current plan keeps every rule.
func (a *Annealer) Valid() bool { return a.valid() }

// Current returns the current plan.
func (a *Annealer) Current() rules.Plan { return a.plan(a.save(&a.current)) }

// Cost returns the cost of the current plan, without penalties.
func (a *Annealer) Cost() float64 { return a.cost }

// PenalisedCost returns the cost of the current plan with its penalties.
func (a *Annealer) PenalisedCost() float64 {
	cost := a.cost + float64(a.missing)*a.missingPrice
	for _, r := range a.routes {
		cost += r.penalty
	}
	return cost
}

// CheapestCost returns the cost of the best valid plan since Start, or +Inf.
func (a *Annealer) CheapestCost() float64 { return a.cheapestCost }

// Cheapest returns the best valid plan since Start, or nil.
func (a *Annealer) Cheapest() rules.Plan {
	if math.IsInf(a.cheapestCost, 1) {
		return nil
	}
	return a.plan(&a.cheapest)
}
