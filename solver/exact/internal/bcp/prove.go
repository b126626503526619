package bcp

import (
	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
)

// proof is the outcome of an exact pricing.
type proof struct {
	bound  float64
	prices master.Prices
	work   int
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
	w.proof = proof{w.lp.Bound(w.point.Duals, found.Lows, w.node.fleet), prices, found.Work}
	if err := w.raise(w.proof.bound); err != nil {
		return false, err
	}
	// The last few routes are the dearest to find, and are not needed to cut or to branch.
	missed := w.point.Cost - w.lp.Bound(w.point.Duals, found.Lows, w.fleetInUse())
	nearlySolved := w.point.Cost-w.proof.bound < 2*w.precision() && !wholeRoutes(w.point)
	if w.rough {
		nearlySolved = missed < 4*w.precision()
	}
	if w.lp.AddRoutes(found.Routes) > 0 && !nearlySolved {
		if missed > max(w.gap(), 0.01*w.point.Cost) {
			w.pricer.Breadth = min(w.pricer.Breadth+1, maxBreadth)
		}
		return false, nil
	}
	// Either the node has no plan, which a dearer artificial column will show, or that is too cheap.
	if w.point.Artificial > master.Zero && w.artificialCost < 1e4*w.target.ceiling {
		w.artificialCost *= 8
		w.lp.SetArtificialCost(w.artificialCost)
		return false, nil
	}
	return true, nil
}

// fleetInUse gives an estimate of the bound that is less gloomy than the true one.
func (w *worker) fleetInUse() master.RouteCount {
	fleet := w.node.fleet
	fleet.Most = min(fleet.Most, max(fleet.Fewest, 1+int(sum(w.point.Shares))))
	return fleet
}

// gap returns how far the LP's cost is below the cutoff, but at most a few percent.
func (w *worker) gap() float64 { return min(w.target.cutoff()-w.point.Cost, 0.04*w.point.Cost) }

// precision returns a loss of bound that matters little beside the gap.
func (w *worker) precision() float64 {
	loss := minorShareOfGap * w.gap()
	if w.rough {
		return max(loss, 1e-4*w.target.typical)
	}
	return loss
}
