// Package anneal improves a plan by slack induction by string removals (Christiaens and Vanden
// Berghe, 2020): take strings of stops out of neighbouring routes, put the stops back greedily,
// and accept the result as simulated annealing does. Limits are soft, at prices that adapt.
package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// Annealer works on one Problem at a time, on one goroutine. Once warm, a step allocates nothing.
type Annealer struct {
	state
	random     random
	typicalLeg float64
	steps      int
	blinkRate  float64 // how often the best place for a node is passed over

	baseWeights Weights
	brokenFor   [rules.Kinds]int // adaptations in a row
	fairPrice   float64          // of a unit of load
	ceiling     float64          // on the weight of load

	shortest       snapshot // the best valid plan since Start
	shortestLength int64

	focus   []int
	removed []int64
	gaps    []gap
	best    insertion
	scratch []int32
}

// New returns an Annealer for plans whose legs are about typicalLeg long.
func New(model *rules.Model, typicalLeg float64, seed, stream uint64) *Annealer {
	a := &Annealer{typicalLeg: typicalLeg, ceiling: math.Inf(1)}
	a.baseWeights = FirstWeights(model, typicalLeg)
	reach, load, _ := averageStop(model)
	a.weights, a.steepness, a.fairPrice = a.baseWeights, 3/load, 2*reach/float64(model.Capacity)
	a.random.Seed(seed, stream)
	return a
}

// Start sets the plan to improve: routes of the problem's nodes, no more than fleet. They may break
// limits. Nodes that they leave out are put where they cost least.
func (a *Annealer) Start(p *Problem, routes [][]int, fleet int) {
	a.reset(p, routes, fleet)
	a.insertMissing()
	a.focus = nil
	a.shortestLength, a.brokenFor = math.MaxInt64, [rules.Kinds]int{}
	a.noteIfShortest()
}

// Focus makes every step until the next Start begin at one of the nodes, if there are any.
func (a *Annealer) Focus(nodes []int) { a.focus = nodes }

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

func (a *Annealer) step(temperature float64) {
	const relinkTries, crossShare, reverseShare, carelessShare, usualBlinkRate = 2, 0.2, 0.03, 0.02, 0.01
	allowance := -temperature * math.Log(1-a.random.unit())
	for range relinkTries {
		if a.relink(allowance) {
			a.settle(a.change < allowance)
			return
		}
	}
	a.ruin()
	switch draw := a.random.unit(); {
	case draw < crossShare:
		a.crossAtGaps()
	case draw > 1-reverseShare && !a.EitherWay:
		slot := a.gaps[0].slot
		a.reverse(slot, 1, len(a.routes[slot].legs))
	}
	// Now and then the step is seen through, and carelessly: where a detour is shorter than the
	// direct leg, a dear insertion can be made good by the next.
	limit := allowance
	a.blinkRate = usualBlinkRate
	if a.random.unit() < carelessShare {
		limit, a.blinkRate = math.Inf(1), 0.3*a.random.unit()
	}
	a.settle(a.recreate(limit) && a.change < allowance)
}

func (a *Annealer) settle(accept bool) {
	if !accept {
		a.rollBack()
	} else if a.commit() {
		a.noteIfShortest()
	}
}

func (a *Annealer) noteIfShortest() {
	if a.length < a.shortestLength && a.valid() {
		a.shortest, a.shortestLength = a.snapshot(a.shortest), a.length
	}
}

// Valid reports whether the current plan keeps every limit.
func (a *Annealer) Valid() bool { return a.valid() }

// Current returns the current plan in the instance's stops.
func (a *Annealer) Current() vrp.Plan { return a.plan(a.snapshot(nil)) }

// Length returns the scaled length of the current plan.
func (a *Annealer) Length() int64 { return a.length }

// ShortestLength returns the scaled length of the best valid plan since Start, or math.MaxInt64.
func (a *Annealer) ShortestLength() int64 { return a.shortestLength }

// Shortest returns the best valid plan since Start, or nil.
func (a *Annealer) Shortest() vrp.Plan {
	if a.shortestLength == math.MaxInt64 {
		return nil
	}
	return a.plan(a.shortest)
}
