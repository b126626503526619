package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
)

// generate adds routes until heuristic pricing finds none that would improve the LP.
func (w *worker) generate(most pricing.Effort) error {
	if w.rough {
		return w.generateRoughly(most)
	}
	for effort := pricing.Greedy; ; {
		if err := w.solveLP(); err != nil {
			return err
		}
		w.trimRoutes()
		prices := w.lp.Prices(w.point.Duals)
		for {
			found, _ := w.price(prices, effort)
			if w.lp.AddRoutes(found.Routes) > 0 {
				break
			}
			if effort == most || w.node.isEnumerated {
				return nil
			}
			effort = most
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
