package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/internal/incumbent"
)

// target says which plans are still of interest, and passes on what has been proved of them.
type target struct {
	net     *network.Fleet
	best    *incumbent.Tracker
	ceiling float64 // every plan costs less in the networks
	typical float64 // the rough cost of a good plan, above zero
}

func newTarget(net *network.Fleet, best *incumbent.Tracker) *target {
	t := &target{net: net, best: best}
	for stop := 1; stop < net.Size; stop++ {
		dearest := 0.0
		for _, own := range net.Types {
			dearest = max(dearest, own.Cost[0][stop]+slices.Max(own.Cost[stop]))
		}
		t.ceiling += dearest
	}
	t.ceiling = 1.01*t.ceiling + 1
	state := best.State()
	t.typical = state.Cost
	if state.Plan == nil {
		t.typical = net.Cost(network.Route{Stops: sampleRoutes(net, 0, nil)[0]})
	}
	if t.typical == 0 {
		t.typical = 1
	}
	return t
}

// cutoff returns the bound at which a node holds nothing of interest. It only ever falls.
func (t *target) cutoff() float64 {
	state := t.best.State()
	if state.Plan == nil {
		return t.ceiling
	}
	cutoff := state.Cost - incumbent.Slack(state.Cost)/2
	if t.net.Whole {
		return min(cutoff, state.Cost-1+incumbent.Slack(state.Cost))
	}
	return cutoff
}

// report passes on a bound that holds for every plan below the cutoff.
func (t *target) report(bound float64) {
	cutoff := t.cutoff()
	switch state := t.best.State(); {
	case bound >= cutoff && state.Plan == nil:
		t.best.ProveInfeasible()
	case bound >= cutoff:
		t.best.RaiseBound(state.Cost)
	case t.net.Whole:
		t.best.RaiseBound(math.Ceil(bound - incumbent.Slack(bound)))
	default:
		t.best.RaiseBound(bound)
	}
}

// mostRoutes returns how many routes a plan below the cutoff can have. The fewer, the stronger the
// Lagrangian bound. Every stop is entered by its cheapest arc at best, and each route has a first
// stop, which is entered from the depot, and a last one, from which it drives home.
func (t *target) mostRoutes() int {
	var first, last []float64
	least := 0.0
	for stop := 1; stop < t.net.Size; stop++ {
		cheapest := math.Inf(1)
		for from := range t.net.Size {
			cheapest = min(cheapest, t.leastCost(from, stop))
		}
		if math.IsInf(cheapest, 1) {
			return 0
		}
		least += cheapest
		first, last = append(first, t.leastCost(0, stop)-cheapest), append(last, t.leastCost(stop, 0))
	}
	slices.Sort(first)
	slices.Sort(last)
	most, cutoff := t.net.MostDriven(), t.cutoff()
	if t.net.LeftOut >= 0 {
		most = t.net.Size - 1
	}
	for routes := range most {
		least += first[routes] + last[routes]
		if least > cutoff+incumbent.Slack(cutoff) {
			return routes
		}
	}
	return most
}

func (t *target) leastCost(from, to int) float64 {
	least := math.Inf(1)
	for _, own := range t.net.Types {
		if own.Usable(from, to) {
			least = min(least, own.Cost[from][to])
		}
	}
	return least
}
