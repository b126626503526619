package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
)

// generate adds routes until heuristic pricing finds none that would improve the LP.
//
// The LP's duals swing widely from one solve to the next, so routes are priced part of the way
// from the best duals so far (Wentges, 1997). If that finds nothing, it moves on toward the LP's.
func (w *worker) generate(most pricing.Effort) error {
	if w.rough {
		return w.generateRoughly(most, maxRoughSteps)
	}
	effort, centerValue := pricing.Greedy, math.Inf(-1)
	for {
		if err := w.solveLP(); err != nil {
			return err
		}
		w.trimRoutes()
		share := 1 - smoothing
		if w.center.Nodes == nil || w.node.isEnumerated {
			w.center, share = w.point.Duals, 1
		}
		current := w.lp.Prices(w.point.Duals)
		for ; ; share = min(1, 2*share) {
			duals, prices := w.point.Duals, current
			if share < 1 {
				duals = w.center.Toward(duals, share)
				prices = w.lp.Prices(duals)
			}
			found, _ := w.price(prices, effort)
			value := w.lp.Bound(duals, found.Lows, w.fleetInUse())
			if value > centerValue {
				w.center, centerValue = duals, value
			}
			improves := func(route network.Route) bool { return current.Of(route) < w.threshold() }
			if w.lp.AddRoutes(keep(found.Routes, improves)) > 0 {
				break
			}
			if share < 1 {
				continue
			}
			if effort == most || w.node.isEnumerated {
				return nil
			}
			effort, centerValue = pricing.Fair, math.Inf(-1)
		}
	}
}

// threshold is the reduced cost that a route must be below. A whole fleet of routes just above it
// takes less from the bound than a proof can spare.
func (w *worker) threshold() float64 {
	return -incumbent.Slack(min(w.target.cutoff(), w.point.Cost)) / float64(4*w.node.fleet.Most)
}

// trimRoutes keeps the LP small, by dropping the routes of highest reduced cost.
func (w *worker) trimRoutes() {
	most := 200 + lpRoutesPerStop*w.net.Size
	if costs := w.point.ReducedCosts; len(costs) > most*3/2 {
		limit := max(slices.Sorted(slices.Values(costs))[most*2/3], -w.threshold())
		w.lp.DropRoutes(func(k int, _ network.Route) bool { return costs[k] > limit })
	}
}

// broaden widens heuristic pricing for as long as that finds much more. It is for when an exact
// pricing is too dear to learn that from.
func (w *worker) broaden() error {
	const manyNodes = 100
	dear := w.proof.work > 2*easyWork || w.proof.work == 0 && w.net.Size > manyNodes
	for dear && !w.node.isEnumerated && w.pricer.Breadth < maxBreadth {
		w.pricer.Breadth++
		found, _ := w.price(w.lp.Prices(w.point.Duals), pricing.Fair)
		if missed := -sum(found.Lows[:w.fleetInUse().Most]); missed < w.gap()/2 {
			w.pricer.Breadth--
			return nil
		}
		w.lp.AddRoutes(found.Routes)
		if err := w.generate(pricing.Fair); err != nil {
			return err
		}
	}
	return nil
}
