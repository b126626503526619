package flows

import (
	"math"
	"slices"
)

const listLength = 8

// shortlist holds a stop's cheapest partners by reduced cost, cheapest first, and its depot arcs.
type shortlist struct {
	stops              [listLength]int
	costs              [listLength]float64
	size               int
	worst              float64 // what a partner must beat to get in
	fromDepot, toDepot float64
}

func (l *shortlist) offer(stop int, cost float64) {
	if cost >= l.worst {
		return
	}
	l.size = min(l.size+1, listLength)
	k := l.size - 1
	for ; k > 0 && l.costs[k-1] > cost; k-- {
		l.stops[k], l.costs[k] = l.stops[k-1], l.costs[k-1]
	}
	l.stops[k], l.costs[k] = stop, cost
	if l.size == listLength {
		l.worst = l.costs[listLength-1]
	}
}

// middling returns the cost of the third partner, but no more than most.
func (l *shortlist) middling(most float64) float64 {
	if l.size < 3 {
		return most
	}
	return min(l.costs[2], most)
}

// bound returns the Lagrangian bound of the current prices. A plan costs at least the priced
// right-hand sides plus the reduced costs of its arcs. Two different arcs meet each stop, which pays
// for half of one that it shares with a stop and for all of a depot arc.
func (r *Relaxation) bound(cheapest []shortlist) float64 {
	sum, magnitude := r.pricedSides()
	for stop := 1; stop < len(cheapest); stop++ {
		list := &cheapest[stop]
		shares := []float64{list.fromDepot, list.toDepot, math.Inf(1), math.Inf(1)}
		for k := range min(list.size, 2) {
			shares[2+k] = list.costs[k] / 2
		}
		slices.Sort(shares)
		// A stop without two arcs means that there is no plan, and then any bound holds.
		if both := shares[0] + shares[1]; !math.IsInf(both, 1) {
			sum += both
			magnitude += math.Abs(shares[0]) + math.Abs(shares[1])
		}
	}
	if bound := sum - r.roundingError(magnitude); bound > 0 && !math.IsInf(bound, 1) {
		return bound
	}
	return 0
}

// pricedSides returns the right-hand sides times their prices, and the size of the numbers involved.
func (r *Relaxation) pricedSides() (sum, magnitude float64) {
	r.constants(func(at int, side float64) {
		sum += side * r.prices[at]
		magnitude += math.Abs(side * r.prices[at])
	})
	for _, price := range r.prices {
		magnitude += math.Abs(price)
	}
	return sum, magnitude
}

// roundingError returns all that rounding could have added to a sum of numbers of this size together.
func (r *Relaxation) roundingError(magnitude float64) float64 {
	// Each rounding is off by at most 1.2e-16 of what it handles, and sums have about one term a price.
	return 2e-16 * float64(len(r.prices)+1000) * magnitude
}
