package bcp

import (
	"errors"
	"slices"

	"milkrun/solver/exact/internal/master"
)

// strengthen goes round pricing, removing arcs and cutting until the bound stops rising by a fair
// share of the gap. It leaves the LP's last optimum in w.point.
func (w *worker) strengthen() error {
	n := w.node
	safe := checkpoint{n, w.lp.Rows()}
	safe.node = n.child()
	for slow, last := 0, 0.0; ; {
		err := w.converge()
		if errors.Is(err, errOutOfReach) && w.rollBack(safe) {
			return w.converge()
		}
		if err != nil {
			return err
		}
		safe = checkpoint{n.child(), w.lp.Rows()}
		wasListed := n.isListed
		if err := w.reduce(); err != nil {
			return err
		}
		if n.isListed != wasListed {
			slow = 0
			continue
		}
		gap := min(w.target.cutoff()-last, 0.05*w.point.Cost)
		if w.point.Cost-last < float64(tailingPercent)/100*gap {
			slow++
		}
		last = w.point.Cost
		if w.tighten(slow >= 2) {
			continue
		}
		return nil
	}
}

// converge prices and adds capacity cuts until neither changes the LP. Those cuts cost pricing
// nothing and hold for any duals, so they need not wait for an exact pricing.
func (w *worker) converge() error {
	for slow, last := 0, 0.0; ; {
		if err := w.generate(); err != nil {
			return err
		}
		if w.point.Cost-last < 0.01*min(w.target.cutoff()-last, 0.05*w.point.Cost) {
			slow++
		}
		last = w.point.Cost
		if slow < 3 && w.point.Cost < w.target.cutoff() && (w.node.bound > 0 || w.net.Size < 100) && w.addCapacityCuts() {
			continue
		}
		if solved, err := w.prove(); solved || err != nil {
			return err
		}
	}
}

// tighten changes the node so that the LP's optimum is cut off, if it can and that is worthwhile.
func (w *worker) tighten(tailingOff bool) bool {
	n := w.node
	cheap := !tailingOff && w.proof.work < easyWork*w.net.Size*w.net.Size/2500 || n.isListed && !tailingOff
	changed := false
	if cheap || wholeRoutes(w.point) {
		if tighter := n.relaxation.Without(w.point.Routes); tighter != nil {
			n.relaxation, changed = tighter, true
			w.lp.DropRoutes(func(_ int, stops []int) bool { return !tighter.Allows(stops) })
		}
	}
	return cheap && w.addSubsetRows() || changed
}

// checkpoint is a state of the node in which exact pricing worked.
type checkpoint struct {
	node *node
	rows []*master.Row
}

// rollBack undoes what made pricing too hard. If that was branching, it drops the subset rows.
func (w *worker) rollBack(safe checkpoint) bool {
	rows := len(w.lp.Rows())
	w.lp.DropRows(func(row *master.Row) bool { return isSubsetRow(row) && !slices.Contains(safe.rows, row) })
	if len(w.lp.Rows()) == rows && w.node.relaxation == safe.node.relaxation {
		w.lp.DropRows(isSubsetRow)
		return len(w.lp.Rows()) < rows
	}
	w.node.relaxation = safe.node.relaxation
	return true
}
