package bcp

import (
	"cmp"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// generateRoughly does the work of generate on the augmented Lagrangian, until its cost has settled.
func (w *worker) generateRoughly(effort pricing.Effort) error {
	perStop := w.target.typical / float64(w.net.Size)
	augmented := w.lp.Augmented(w.lp.Routes(), w.point, roughPenalty*perStop)
	const window = 4
	var costs []float64
	work := 0
	for step := range maxRoughSteps {
		if err := w.ctx.Err(); err != nil {
			return err
		}
		augmented.Add(keep(w.net.Routes(w.target.best.State().Plan), w.node.allows))
		w.point = augmented.Step(roughPasses)
		augmented.Keep(roughRoutesPerStop * w.net.Size)
		costs = append(costs, w.point.Cost)
		last := costs[max(len(costs)-window, 0):]
		steady := len(last) == window && slices.Max(last)-slices.Min(last) < w.precision()
		// A step costs less than a pricing, and greedy pricing far less than any other.
		now := pricing.Greedy
		if steady || step%4 == 3 {
			now = effort
		} else if step%2 == 1 {
			continue
		}
		found, _ := w.price(w.lp.Prices(w.point.Duals), now)
		augmented.Add(found.Routes)
		// Once heuristics have cost as much as an exact pricing, that is the better buy.
		work += found.Work
		if now == pricing.Fair && step > window && work > cmp.Or(w.proof.work, 5*easyWork) {
			break
		}
		// Well above the cutoff, heuristic pricing has lost its way, or the node is about to close.
		overshot := now == effort && w.gap() < -0.01*w.point.Cost
		if missed := -sum(found.Lows[:w.fleetInUse().Most]); overshot || steady && missed < 3*w.precision() {
			break
		}
	}
	w.point = augmented.Step(4 * roughPasses)
	w.lp.Load(w.node.fleet, w.lp.Rows(), augmented.Keep(roughRoutesPerStop*w.net.Size), w.artificialCost)
	return nil
}

// approach strengthens the node on the augmented Lagrangian, and then solves the LP itself once.
// It reports whether the two agree well enough to branch.
func (w *worker) approach() (enough bool, err error) {
	n := w.node
	w.point, w.rough = n.roughPoint, true
	err = w.strengthen()
	n.roughPoint = w.point
	w.rough = false
	if err != nil || n.isEnumerated {
		return false, err
	}
	w.lp.DropRoutes(func(_ int, route network.Route) bool { return !n.allows(route) })
	if err := w.solveLP(); err != nil {
		return false, err
	}
	return w.point.Artificial <= master.Zero && !wholeRoutes(w.point) && w.point.Cost-n.bound < 0.3*w.gap(), nil
}
