package anneal

import "milkrun/solver/search/internal/rules"

// Weights price one unit of each kind of excess, in units of length.
type Weights [rules.Kinds]float64

// FirstWeights prices the load, or the time, of an average stop at a few trips to it.
func FirstWeights(model *rules.Model, leg float64) Weights {
	reach, load, time := averageStop(model)
	return Weights{rules.OverLoad: 2 * (reach + leg) / load, rules.OverLength: 5, rules.OverTime: 5 * (reach + leg) / time}
}

// averageStop returns the mean distance from the depot, load, and time from the depot. None is 0.
func averageStop(model *rules.Model) (reach, load, time float64) {
	reach, load, time = 1, 1, 1
	stops := float64(len(model.Nodes) - 1)
	for stop := 1; stop < len(model.Nodes); stop++ {
		reach += float64(model.Distance(0, stop)) / stops
		load += float64(model.Nodes[stop].Load.Peak) / stops
		if model.Timed {
			time += float64(model.Travel(0, stop)) / stops
		}
	}
	return reach, load, time
}

// Weights returns the penalty weights as adapted so far.
func (a *Annealer) Weights() Weights { return a.weights }

// SetWeights sets the weights for the next Start.
func (a *Annealer) SetWeights(weights Weights) { a.weights = weights }

// CapLoadWeight keeps the weight of overload within a multiple of its fair price, which is the
// share of an average trip out and back that a unit of capacity stands for. The multiple may be +Inf.
func (a *Annealer) CapLoadWeight(multiple float64) { a.ceiling = multiple * a.fairPrice }

func (s *state) penaltyOf(r *rules.Segment) float64 {
	return s.loadPenalty(s.LoadExcess(r.Load)) +
		s.weights[rules.OverLength]*float64(s.LengthExcess(r.Length)) +
		s.weights[rules.OverTime]*float64(s.TimeExcess(r.Time))
}

// adaptWeights raises the weight of each limit that the plan breaks and lowers the others, at rates
// that balance when each limit is kept for a set share of the time. The search then crosses invalid
// plans to reach valid ones that no valid step leads to.
func (a *Annealer) adaptWeights() {
	const lowest, highest = 1e-3, 1e7
	const rate, keptShare, patience = 0.01, 0.4, 100
	for kind, excess := range a.excess {
		factor := 1 - rate*(1-keptShare)
		if excess > 0 {
			a.brokenFor[kind]++
			factor = 1 + rate*keptShare*(1+float64(a.brokenFor[kind])/patience)
		} else {
			a.brokenFor[kind] = 0
		}
		base := a.baseWeights[kind]
		a.weights[kind] = min(max(a.weights[kind]*min(factor, 2), lowest*base), highest*base)
	}
	a.weights[rules.OverLoad] = min(a.weights[rules.OverLoad], a.ceiling)
	for _, r := range a.routes {
		if r.penalty > 0 {
			r.penalty = a.penaltyOf(&r.Segment)
		}
	}
}

// loadPenalty grows with the square of the excess, so that overload spreads toward routes with room.
func (s *state) loadPenalty(excess int64) float64 {
	e := float64(excess)
	return s.weights[rules.OverLoad] * e * (1 + e*s.steepness)
}
