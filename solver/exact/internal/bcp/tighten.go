package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// tighten changes the node so that the LP's optimum is cut off, if it can and that is worthwhile.
func (w *worker) tighten(tailingOff bool) bool {
	n := w.node
	affordable := !tailingOff && (n.isEnumerated || w.proof.work < easyWork/(50*50)*w.net.Size*w.net.Size)
	if !affordable && !wholeRoutes(w.point) {
		return false
	}
	cut := affordable && w.addSubsetRows()
	enforced := w.enforceRules()
	// A cycle that one type is denied would only move to another.
	inUse := network.AllStops(w.mainRoutes())
	withoutCycles := func(_ int, r *pricing.Relaxation) *pricing.Relaxation { return r.WithoutCycles(inUse) }
	return w.relaxLess(withoutCycles) || enforced || cut
}

// enforceRules takes up rules that were left out, and that the LP's optimum breaks. Where pricing is
// slow, one that few routes break would cost more time than it gains in bound.
func (w *worker) enforceRules() bool {
	tolerated := 0.0
	if w.proof.work > easyWork/4 && !wholeRoutes(w.point) {
		tolerated = 0.1
	}
	return w.relaxLess(func(t int, r *pricing.Relaxation) *pricing.Relaxation {
		var shares []float64
		for k, route := range w.point.Routes {
			if route.Type == t {
				shares = append(shares, w.point.Shares[k])
			}
		}
		return r.WithRules(network.StopsOf(w.point.Routes, t), shares, tolerated*sum(shares))
	})
}

// relaxLess replaces each type's relaxation for which tighter has another, and reports whether any had.
func (w *worker) relaxLess(tighter func(t int, r *pricing.Relaxation) *pricing.Relaxation) bool {
	types, changed := w.node.types, false
	for t := range types {
		if next := tighter(t, types[t].relaxation); next != nil {
			types[t].relaxation, changed = next, true
		}
	}
	if changed {
		w.lp.DropRoutes(func(_ int, route network.Route) bool {
			return !types[route.Type].relaxation.Allows(route.Stops)
		})
	}
	return changed
}

// checkpoint is a state of the node in which exact pricing worked.
type checkpoint struct {
	types []subproblem
	rows  []*master.Row
}

func (w *worker) checkpoint() checkpoint { return checkpoint{slices.Clone(w.node.types), w.lp.Rows()} }

// rollBack undoes what made pricing too hard. If that was branching, it drops the subset rows.
func (w *worker) rollBack(safe checkpoint) bool {
	rows := len(w.lp.Rows())
	w.lp.DropRows(func(row *master.Row) bool { return isSubsetRow(row) && !slices.Contains(safe.rows, row) })
	undone := len(w.lp.Rows()) < rows
	for t := range safe.types {
		own := &w.node.types[t]
		undone = undone || own.relaxation != safe.types[t].relaxation
		own.relaxation = safe.types[t].relaxation
	}
	if !undone {
		w.lp.DropRows(isSubsetRow)
	}
	return undone || len(w.lp.Rows()) < rows
}
