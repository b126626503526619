package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/pricing"
)

// sketch does the work of generate on a sketch of the LP, until its cost has settled.
func (w *worker) sketch(effort pricing.Effort) error {
	perStop := w.target.typical / float64(w.net.Size)
	sketch := w.lp.Sketch(w.point, perStop*float64(pullPercent)/100)
	var costs []float64
	for step := range sketchSteps {
		if err := w.ctx.Err(); err != nil {
			return err
		}
		w.point = sketch.Step(sketchPasses)
		sketch.Keep(6 * w.net.Size)
		costs = append(costs, w.point.Cost)
		last := costs[max(len(costs)-sketchWindow, 0):]
		steady := len(last) == sketchWindow && slices.Max(last)-slices.Min(last) < w.precision()
		// A step costs less than a pricing, and greedy pricing far less than any other.
		now := pricing.Greedy
		if steady || step%4 == 3 {
			now = effort
		} else if step%2 == 1 {
			continue
		}
		found, _ := w.price(w.lp.Prices(w.point.Duals), now)
		sketch.Add(found.Routes)
		if steady && -found.Least*sum(w.point.Shares) < 4*w.precision() {
			break
		}
	}
	w.point = sketch.Step(4 * sketchPasses)
	w.lp.Load(w.node.fleet, w.lp.Rows(), sketch.Keep(6*w.net.Size), w.standInCost)
	return nil
}

// gap returns how far the LP's cost is below the cutoff, but at most a few percent.
func (w *worker) gap() float64 { return min(w.target.cutoff()-w.point.Cost, 0.04*w.point.Cost) }

// precision returns a loss of bound that matters little beside the gap.
func (w *worker) precision() float64 {
	loss := float64(precisionPercent) / 100 * w.gap()
	if w.sketching {
		return max(loss, 1e-4*w.target.typical)
	}
	return loss
}
