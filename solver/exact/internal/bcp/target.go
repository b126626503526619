package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/internal/incumbent"
)

// target says which plans are still of interest, and passes on what has been proved of them.
type target struct {
	net     *network.Network
	best    *incumbent.Tracker
	ceiling float64 // every plan is shorter
	typical float64 // the rough length of a good plan, above zero
}

func newTarget(net *network.Network, best *incumbent.Tracker) *target {
	t := &target{net: net, best: best}
	for stop := 1; stop < net.Size; stop++ {
		t.ceiling += net.Forward.Distance[0][stop] + slices.Max(net.Forward.Distance[stop])
	}
	t.ceiling = 1.01*t.ceiling + 1
	for _, stops := range sampleRoutes(net, best) {
		t.typical += net.Length(stops)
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
// Lagrangian bound. Every stop is entered by its shortest arc at best, and each route has a first
// stop, which is entered from the depot, and a last one, from which it drives home.
func (t *target) mostRoutes() int {
	var first, last []float64
	least := 0.0
	for stop := 1; stop < t.net.Size; stop++ {
		into := t.net.Backward.Distance[stop]
		shortest := slices.Min(slices.Concat(into[:stop], into[stop+1:]))
		least += shortest
		first, last = append(first, into[0]-shortest), append(last, t.net.Forward.Distance[stop][0])
	}
	slices.Sort(first)
	slices.Sort(last)
	routes, cutoff := 0, t.cutoff()
	for ; routes < t.net.Instance.FleetLimit(); routes++ {
		if least += first[routes] + last[routes]; least > cutoff+incumbent.Slack(cutoff) {
			break
		}
	}
	return routes
}
