package anneal

import (
	"milkrun/solver/search/internal/rules"
)

// Weights price one unit of each kind of excess.
type Weights [rules.Limits]float64

// FirstWeights prices the load, or the time, of an average stop at a few trips to it.
func FirstWeights(typical rules.Typical) Weights {
	visit := typical.Reach + typical.Leg + typical.SkipCost
	return Weights{
		rules.OverLoad:   2 * visit / typical.Load,
		rules.OverLength: 5 * visit / typical.Distance,
		rules.OverTime:   5 * visit / typical.Time,
	}
}

// Weights returns the penalty weights as adapted so far.
func (a *Annealer) Weights() Weights { return a.weights }

// SetWeights sets the weights for the next Start.
func (a *Annealer) SetWeights(weights Weights) { a.weights = weights }

// FixLoadWeight holds the weight of overload at a multiple of its fair price, and gives the routes
// reserves. With 0 the weight adapts like the others.
func (a *Annealer) FixLoadWeight(multiple float64) { a.fixedWeight = multiple * a.fairPrice }

// penalised returns the cost of a route with stops, plus its penalty.
func (s *state) penalised(v *rules.Vehicle, route *rules.Measure) float64 {
	return v.Cost(route) + s.penaltyOf(v, route)
}

func (s *state) penaltyOf(v *rules.Vehicle, route *rules.Measure) float64 {
	return s.loadPenalty(route.Overload) + s.penaltyBesideLoad(v, route)
}

func (s *state) penaltyBesideLoad(v *rules.Vehicle, route *rules.Measure) float64 {
	return s.weights[rules.OverLength]*float64(v.LengthExcess(route.Length)) +
		s.weights[rules.OverTime]*float64(v.TimeExcess(route.Time))
}

// loadPenalty grows with the square of the excess, so that overload spreads toward routes with room.
func (s *state) loadPenalty(excess int64) float64 {
	e := float64(excess)
	return s.weights[rules.OverLoad] * e * (1 + e*s.steepness)
}

// adaptWeights raises the weight of each limit that the plan breaks and lowers the others, at rates
// that balance when each limit is kept for a set share of the time. The search then crosses invalid
// plans to reach valid ones that no valid step leads to.
func (a *Annealer) adaptWeights() {
	const (
		rate, keptShare = 0.01, 0.4
		patience        = 3 // the rise gains its first rate again for every so many adaptations in vain
		lowest, highest = 1e-3, 1e7
	)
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
	a.reweigh()
}

// reweigh brings the routes' penalties into line with the weights.
func (a *Annealer) reweigh() {
	if a.fixedWeight > 0 {
		a.weights[rules.OverLoad] = a.fixedWeight
	}
	for _, r := range a.routes {
		if !a.Compound && (a.fixedWeight > 0 || r.roomPrice > 0) {
			a.adaptReserve(r)
		}
		if r.penalty > 0 || r.Overload > 0 {
			r.penalty = a.penaltyOf(r.vehicle, &r.Measure)
		}
	}
}
