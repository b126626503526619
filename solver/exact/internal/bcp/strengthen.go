package bcp

import (
	"cmp"
	"errors"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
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
			if w.sketching {
				return nil
			}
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
	if err := w.cutCapacity(); err != nil {
		return err
	}
	for proofs := 1; ; proofs++ {
		if err := w.generate(pricing.Fair); err != nil {
			return err
		}
		if solved, err := w.prove(); solved || err != nil || w.sketching && proofs == 8 {
			return err
		}
	}
}

func (w *worker) cutCapacity() error {
	for slow, highest := 0, 0.0; ; {
		if err := w.generate(pricing.Greedy); err != nil {
			return err
		}
		if w.point.Cost-highest < w.precision()/2 {
			slow++
		}
		highest = max(highest, w.point.Cost)
		if slow == 2 || w.gap() <= 0 || !w.addCapacityCuts() {
			return nil
		}
	}
}

// tighten changes the node so that the LP's optimum is cut off, if it can and that is worthwhile.
func (w *worker) tighten(tailingOff bool) bool {
	n := w.node
	affordable := !tailingOff && (n.isListed || w.proof.work < easyWork*w.net.Size*w.net.Size/2500)
	if !affordable && !wholeRoutes(w.point) {
		return false
	}
	cut := affordable && w.addSubsetRows()
	before := n.relaxation
	var invalid [][]int
	for k, stops := range w.point.Routes {
		if w.point.Shares[k] > float64(minorShare)/100 {
			invalid = append(invalid, stops)
		}
	}
	n.relaxation = cmp.Or(n.relaxation.WithoutCycles(invalid), n.relaxation)
	n.relaxation = cmp.Or(n.relaxation.WithRules(invalid), n.relaxation)
	w.lp.DropRoutes(func(_ int, stops []int) bool { return !n.relaxation.Allows(stops) })
	return cut || n.relaxation != before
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
