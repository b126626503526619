package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
)

// tighten changes the node so that the LP's optimum is cut off, if it can and that is worthwhile.
func (w *worker) tighten(tailingOff bool) bool {
	n := w.node
	affordable := !tailingOff && (n.isListed || w.proof.work < easyWork/(50*50)*w.net.Size*w.net.Size)
	if !affordable && !wholeRoutes(w.point) {
		return false
	}
	cut := affordable && w.addSubsetRows()
	enforced := w.enforceRules()
	return w.relaxLess(n.relaxation.WithoutCycles(w.mainRoutes())) || enforced || cut
}

// enforceRules takes up rules that were left out, and that the LP's optimum breaks. Where pricing is
// slow, one that few routes break would cost more time than it gains in bound.
func (w *worker) enforceRules() bool {
	tolerated := 0.0
	if w.proof.work > easyWork/4 && !wholeRoutes(w.point) {
		tolerated = 0.1 * sum(w.point.Shares)
	}
	return w.relaxLess(w.node.relaxation.WithRules(w.point.Routes, w.point.Shares, tolerated))
}

func (w *worker) relaxLess(tighter *pricing.Relaxation) bool {
	if tighter == nil {
		return false
	}
	w.node.relaxation = tighter
	w.lp.DropRoutes(func(_ int, stops []int) bool { return !tighter.Allows(stops) })
	return true
}

// checkpoint is a state of the node in which exact pricing worked.
type checkpoint struct {
	relaxation *pricing.Relaxation
	rows       []*master.Row
}

func (w *worker) checkpoint() checkpoint { return checkpoint{w.node.relaxation, w.lp.Rows()} }

// rollBack undoes what made pricing too hard. If that was branching, it drops the subset rows.
func (w *worker) rollBack(safe checkpoint) bool {
	rows := len(w.lp.Rows())
	w.lp.DropRows(func(row *master.Row) bool { return isSubsetRow(row) && !slices.Contains(safe.rows, row) })
	if len(w.lp.Rows()) == rows && w.node.relaxation == safe.relaxation {
		w.lp.DropRows(isSubsetRow)
		return len(w.lp.Rows()) < rows
	}
	w.node.relaxation = safe.relaxation
	return true
}
