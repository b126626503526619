package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// priced is what pricing found for all vehicle types together.
type priced struct {
	Routes []network.Route
	Lows   []float64 // each stop's lowest over the types, sorted
	Work   int
}

// price reports false if the pricing of some type was broken off.
func (w *worker) price(prices master.Prices, effort pricing.Effort) (all priced, complete bool) {
	all.Lows, complete = slices.Repeat([]float64{math.Inf(1)}, w.net.Size-1), true
	for t := 0; t < len(prices) && complete; t++ {
		var found pricing.Found
		found, complete = w.priceType(t, prices[t], effort)
		all.Routes, all.Work = append(all.Routes, network.OfType(t, found.Routes)...), all.Work+found.Work
		for k, low := range found.Lows {
			all.Lows[k] = min(all.Lows[k], low)
		}
	}
	slices.Sort(all.Lows)
	return all, complete
}

func (w *worker) priceType(t int, prices *pricing.Prices, effort pricing.Effort) (pricing.Found, bool) {
	own, perStop := &w.node.types[t], 1+routesPerPricing/w.net.Size/len(w.net.Types)
	if effort == pricing.Exact {
		perStop += 4 // it is too dear to come back for more
	}
	if w.node.isEnumerated {
		return prices.Inspect(own.enumerated, w.threshold(), perStop), true
	}
	maxWork := hardWork
	if effort == pricing.Exact && w.proof.work > 0 && slices.ContainsFunc(w.lp.Rows(), isSubsetRow) {
		maxWork = max(easyWork/2*w.net.Size, 4*w.proof.work) // they can still be taken back
	}
	w.pricer.Parallel = w.opts.Threads > 1 && w.tree.alone()
	return w.pricer.Price(w.ctx, own.at(prices), effort, w.threshold(), perStop, maxWork)
}
