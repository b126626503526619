package bcp

import (
	"slices"

	"milkrun/solver/internal/incumbent"
)

// reduce uses the last exact pricing to rule routes out. A plan costs at least the Lagrangian bound
// plus the reduced cost of any one of its routes, so those of interest have no route above the gap.
func (w *worker) reduce() error {
	n, cutoff := w.node, w.target.cutoff()
	gap := cutoff - w.proof.bound + incumbent.Slack(cutoff)/4
	if n.isListed {
		return w.shortenList(gap)
	}
	const worthRetrying = 0.85
	if n.narrowedAt > 0 && gap > worthRetrying*n.narrowedAt || w.isWide(gap) && w.proof.work > 2*easyWork {
		return nil
	}
	n.narrowedAt = gap
	maxWork := 4*w.proof.work + easyWork
	if !w.isWide(gap) {
		maxWork *= 5
	}
	graph, complete := w.pricer.Narrow(gap, maxWork)
	if !complete {
		return w.ctx.Err()
	}
	n.graph = graph
	w.dropUnused(func(stops []int) bool { return !graph.Allows(stops) })
	return w.list(gap)
}

// isWide reports whether a gap leaves room for so many detours that few routes can be ruled out.
func (w *worker) isWide(gap float64) bool { return gap > 2*w.target.typical/float64(w.net.Size) }

// dropUnused spares the routes of the LP's optimum, which is still to be cut off or branched on.
// Routes too many in the master do a bound no harm.
func (w *worker) dropUnused(useless func(stops []int) bool) {
	w.lp.DropRoutes(func(_ int, stops []int) bool {
		return useless(stops) && !slices.ContainsFunc(w.point.Routes, func(used []int) bool { return &used[0] == &stops[0] })
	})
}
