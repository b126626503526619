package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
)

// reduce uses the last exact pricing to rule routes out. A plan costs at least the Lagrangian bound
// plus the reduced cost of any one of its routes, so those of interest have no route above the gap.
func (w *worker) reduce() error {
	n, cutoff := w.node, w.target.cutoff()
	gap := cutoff - w.proof.bound + incumbent.Slack(cutoff)/4
	if n.isEnumerated {
		return w.shortenList(gap)
	}
	const worthRetrying = 0.85
	if n.fixedAt > 0 && gap > worthRetrying*n.fixedAt || w.isWide(gap) && w.proof.work > 2*easyWork {
		return nil
	}
	n.fixedAt = gap
	maxWork := 4*w.proof.work + easyWork
	if !w.isWide(gap) {
		maxWork *= 5
	}
	enumerating, room, lists := w.worthEnumerating(gap), maxEnumerated, make([][][]int, len(n.types))
	for t := range n.types {
		if !w.fixArcs(t, gap, maxWork) {
			enumerating = false
			break
		}
		if enumerating {
			lists[t], enumerating = w.enumerate(t, gap, room)
			room -= len(lists[t])
			n.enumerationFailed = gap
		}
	}
	w.dropUnused(func(route network.Route) bool { return !n.allows(route) })
	if enumerating {
		for t := range n.types {
			n.types[t].enumerated = lists[t]
		}
		n.isEnumerated = true
		w.startFromList()
	}
	return w.ctx.Err()
}

// fixArcs removes the arcs of one type that lie on no route within the gap, and reports whether it could.
func (w *worker) fixArcs(t int, gap float64, maxWork int) bool {
	// The types share their labels' memory, so only a lone type's are still there.
	if len(w.net.Types) > 1 {
		if _, complete := w.priceType(t, w.proof.prices[t], pricing.Exact); !complete {
			return false
		}
	}
	graph, complete := w.pricer.FixArcs(gap, maxWork)
	if complete {
		w.node.types[t].graph = graph
	}
	return complete
}

// isWide reports whether a gap leaves room for so many detours that few routes can be ruled out.
func (w *worker) isWide(gap float64) bool { return gap > 2*w.target.typical/float64(w.net.Size) }

// dropUnused spares the routes of the LP's optimum, which is still to be cut off or branched on.
// Routes too many in the master do a bound no harm.
func (w *worker) dropUnused(useless func(network.Route) bool) {
	w.lp.DropRoutes(func(_ int, route network.Route) bool {
		same := func(used network.Route) bool { return &used.Stops[0] == &route.Stops[0] }
		return useless(route) && !slices.ContainsFunc(w.point.Routes, same)
	})
}
