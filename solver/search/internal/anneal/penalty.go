package anneal

import "milkrun/solver/search/internal/rules"

// Weights price one unit of each kind of excess, in units of length.
type Weights [rules.Kinds]float64

// FirstWeights prices the load, or the time, of an average stop at a few legs of the given length.
func FirstWeights(model *rules.Model, leg float64) Weights {
	load, time := 1.0, 1.0
	stops := float64(len(model.Nodes) - 1)
	for stop := 1; stop < len(model.Nodes); stop++ {
		load += float64(model.Nodes[stop].Load.Peak) / stops
		if model.Timed {
			time += float64(model.Travel(0, stop)) / stops
		}
	}
	reach := leg
	for stop := 1; stop < len(model.Nodes); stop++ {
		reach += float64(model.Distance(0, stop)) / stops
	}
	return Weights{rules.OverLoad: 2 * reach / load, rules.OverLength: 5, rules.OverTime: 5 * reach / time}
}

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
	for kind, excess := range a.excess {
		factor := 1 - T.Rate*(1-T.Share)
		if excess > 0 {
			a.brokenFor[kind]++
			factor = 1 + T.Rate*T.Share*(1+float64(a.brokenFor[kind])/T.Patience)
		} else {
			a.brokenFor[kind] = 0
		}
		base := a.baseWeights[kind]
		a.weights[kind] = min(max(a.weights[kind]*min(factor, 2), lowest*base), highest*base)
	}
	if a.Ceiling > 0 {
		a.weights[0] = min(a.weights[0], a.Ceiling*a.fair)
	}
	for _, r := range a.routes {
		if r.penalty > 0 {
			r.penalty = a.penaltyOf(&r.Segment)
		}
	}
}

func (s *state) loadPenalty(excess int64) float64 {
	e := float64(excess)
	return s.weights[rules.OverLoad] * e * (1 + e*s.steepness)
}
