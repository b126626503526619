package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
)

// proof is the outcome of an exact pricing.
type proof struct {
	bound  float64
	prices *pricing.Prices
	work   int
}

// generate adds routes until heuristic pricing finds none that would improve the LP.
//
// The LP's duals swing widely from one solve to the next, so routes are priced part of the way
// from the best duals so far (Wentges, 1997). If that finds nothing, it moves on toward the LP's.
func (w *worker) generate(most pricing.Effort) error {
	if w.sketching {
		return w.sketch(most)
	}
	effort, centerValue := pricing.Greedy, math.Inf(-1)
	for {
		if err := w.solveLP(); err != nil {
			return err
		}
		w.trimRoutes()
		smoothing := float64(smoothingPercent) / 100
		if w.center.Nodes == nil || w.node.isListed {
			w.center, smoothing = w.point.Duals, 0
		}
		current := w.lp.Prices(w.point.Duals)
		for share := 1 - smoothing; ; share = min(1, 2*share) {
			duals, prices := w.point.Duals, current
			if share < 1 {
				duals = w.center.Toward(duals, share)
				prices = w.lp.Prices(duals)
			}
			found, _ := w.price(prices, effort)
			value := w.lp.Bound(duals, found.Least, w.fleetInUse())
			if value > centerValue {
				w.center, centerValue = duals, value
			}
			added := w.lp.AddRoutes(slices.DeleteFunc(found.Routes, func(stops []int) bool { return current.Of(stops) >= w.threshold() }))
			if added > 0 {
				break
			}
			if share < 1 {
				continue
			}
			if effort == most || w.node.isListed {
				return nil
			}
			effort, centerValue = pricing.Fair, math.Inf(-1)
		}
	}
}

// fleetInUse gives an estimate of the bound that is less gloomy than the true one.
func (w *worker) fleetInUse() master.Fleet {
	fleet := w.node.fleet
	fleet.Most = min(fleet.Most, max(fleet.Fewest, 1+int(sum(w.point.Shares))))
	return fleet
}

// prove prices exactly at the LP's duals, which gives a bound. It reports whether the LP is as good
// as solved; if not, it has changed the LP.
func (w *worker) prove() (solved bool, err error) {
	prices := w.lp.Prices(w.point.Duals)
	found, complete := w.price(prices, pricing.Exact)
	if err := w.ctx.Err(); err != nil {
		return false, err
	}
	if !complete {
		return false, errOutOfReach
	}
	w.proof = proof{w.lp.Bound(w.point.Duals, found.Least, w.node.fleet), prices, found.Work}
	if err := w.raise(w.proof.bound); err != nil {
		return false, err
	}
	// The last few routes are the dearest to find, and are not needed to cut or to branch.
	nearlySolved := w.point.Cost-w.proof.bound < 2*w.precision() && !wholeRoutes(w.point)
	if w.sketching {
		nearlySolved = w.point.Cost-w.lp.Bound(w.point.Duals, found.Least, w.fleetInUse()) < 4*w.precision()
	}
	if w.lp.AddRoutes(found.Routes) > 0 && !nearlySolved {
		return false, nil
	}
	// Either the node has no plan, which a dearer stand-in will show, or the stand-in is too cheap.
	if w.point.StandIn > master.Zero && w.standInCost < 1e4*w.target.ceiling {
		w.standInCost *= 8
		w.lp.SetStandInCost(w.standInCost)
		return false, nil
	}
	return true, nil
}

// threshold is the reduced cost that a route must be below. A whole fleet of routes just above it
// takes less from the bound than a proof can spare.
func (w *worker) threshold() float64 {
	return -incumbent.Slack(min(w.target.cutoff(), w.point.Cost)) / float64(4*w.node.fleet.Most)
}

func (w *worker) price(prices *pricing.Prices, effort pricing.Effort) (pricing.Found, bool) {
	n := w.node
	if n.isListed {
		return prices.Inspect(n.listed, w.threshold(), routesPerPricing), true
	}
	maxWork := hardWork
	if effort == pricing.Exact && w.proof.work > 0 && slices.ContainsFunc(w.lp.Rows(), isSubsetRow) {
		maxWork = max(20*easyWork, 4*w.proof.work)
	}
	w.pricer.Parallel = w.opts.Threads > 1 && w.tree.alone()
	problem := pricing.Problem{Graph: n.graph, Relaxation: n.relaxation, Prices: prices}
	return w.pricer.Price(w.ctx, problem, effort, w.threshold(), routesPerPricing, maxWork)
}

// trimRoutes keeps the LP small, by dropping the routes of highest reduced cost.
func (w *worker) trimRoutes() {
	most := 200 + routesPerStop*w.net.Size
	if costs := w.point.ReducedCosts; len(costs) > most*3/2 {
		limit := max(slices.Sorted(slices.Values(costs))[most*2/3], -w.threshold())
		w.lp.DropRoutes(func(k int, _ []int) bool { return costs[k] > limit })
	}
}
