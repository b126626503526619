package bcp

import (
	"errors"

	"milkrun/solver/exact/internal/pricing"
)

// strengthen goes round pricing, removing arcs and cutting until the bound stops rising by a fair
// share of the gap. It leaves the LP's last optimum in w.point.
func (w *worker) strengthen() error {
	n := w.node
	safe := w.checkpoint()
	slowRounds, lastCost := 0, 0.0
	for {
		err := w.converge()
		if errors.Is(err, errOutOfReach) && n.bound > 0 && w.rollBack(safe) {
			return w.converge()
		}
		if err != nil {
			return err
		}
		safe = w.checkpoint()
		wasEnumerated := n.isEnumerated
		if err := w.reduce(); err != nil {
			return err
		}
		if n.isEnumerated != wasEnumerated {
			if w.rough {
				return nil
			}
			slowRounds = 0
			continue
		}
		if w.point.Cost-lastCost < w.precision() {
			slowRounds++
		}
		lastCost = w.point.Cost
		if !w.tighten(slowRounds >= 2) {
			return nil
		}
	}
}

// converge prices until the LP is as good as solved. Its last pricing is an exact one.
func (w *worker) converge() error {
	if err := w.cutCapacity(); err != nil {
		return err
	}
	for proofs := 1; ; proofs++ {
		before := w.point.Cost
		if err := w.generate(pricing.Fair); err != nil {
			return err
		}
		// If the LP has fallen far, it has moved to where other cuts are broken.
		if proofs < 4 && before-w.point.Cost > 4*w.precision() && w.addCapacityCuts() {
			if err := w.generate(pricing.Fair); err != nil {
				return err
			}
		}
		if solved, err := w.prove(); solved || err != nil || w.rough && proofs == maxRoughProofs {
			return err
		}
	}
}

// cutCapacity adds capacity cuts while they pay. They cost pricing nothing and hold whatever routes
// the LP has, so the cheapest pricing will do in between.
func (w *worker) cutCapacity() error {
	for round, slow, highest := 1, 0, 0.0; ; round++ {
		if err := w.generate(pricing.Greedy); err != nil {
			return err
		}
		// A bound this far off would be of no use, so the rules left out cannot wait for it.
		const farOff, roundsFirst = 0.92, 3
		if round == roundsFirst && w.node.bound == 0 && w.point.Cost < farOff*w.target.cutoff() && w.enforceRules() {
			continue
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
