package arcs

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// candidate is a way to split a node in two. Every plan keeps one of its decisions.
type candidate struct {
	decisions [2]*row
	distances [2]float64 // from the solution to each decision
	expected  float64
}

// gains is how much each side of a split lifts the objective.
type gains [2]float64

func (g gains) score() float64 { return g[0] * g[1] }

// splitAt splits on a sum that every plan makes a multiple of step.
func splitAt(r *row, sum, step float64) candidate {
	below := step * math.Floor(sum/step)
	return candidate{
		decisions: [2]*row{r.within(math.Inf(-1), below), r.within(below+step, math.Inf(1))},
		distances: [2]float64{(sum - below) / step, (below + step - sum) / step},
	}
}

// candidates lists the number of routes, sets of stops and single links, the most promising first.
func (w *worker) candidates() (list []candidate) {
	const fractional = 0.05
	s := &w.solution
	if c := splitAt(w.fleet(), w.fleet().sum(s), 2); min(c.distances[0], c.distances[1]) > fractional {
		c.expected = math.Inf(1)
		list = append(list, c)
	}
	for k, split := range w.separator.Splits(s.flows, setCandidates) {
		c := splitAt(&row{stops: setOf(split.Stops), key: split.Key}, split.Crossings, 2)
		c.expected = c.distances[0] * c.distances[1] * setPrior / (1 + 0.1*float64(k))
		list = append(list, c)
	}
	for _, id := range s.links {
		if c := splitAt(atMost(0, []weighted{{id, 1}}), s.values[id], 1); min(c.distances[0], c.distances[1]) > whole {
			c.expected = c.distances[0] * c.distances[1] * linkPrior
			list = append(list, c)
		}
	}
	slices.SortStableFunc(list, func(a, b candidate) int { return cmp.Compare(b.expected, a.expected) })
	return list
}

// branch tries candidates for a few pivots each, and splits on the one that lifts both sides most.
// The trials only guide the choice, as their LP lacks columns.
func (w *worker) branch(ctx context.Context, n *node) []*node {
	list := w.candidates()
	start := w.snapshot(keptSlack)
	base, cutoff := w.lp.Objective(), w.tree.cutoff()
	w.lp.Save()
	chosen, chosenGains, sinceBetter := list[0], gains{}, 0
	for _, c := range list[:min(len(list), max(leastTrials, mostTrials-2*n.depth))] {
		sinceBetter++
		if ctx.Err() != nil || sinceBetter > lookAhead {
			break
		}
		var gained gains
		for side, decision := range c.decisions {
			w.lp.AddRow(decision.lower, decision.upper, w.termsOf(decision))
			w.lp.Solve(cutoff, trialPivots)
			gained[side] = max(min(w.lp.Objective(), cutoff)-base, 1e-6*w.typical)
			w.lp.Restore()
		}
		if gained.score() > chosenGains.score() {
			chosen, chosenGains, sinceBetter = c, gained, 0
		}
	}
	children := make([]*node, 2)
	for side, decision := range chosen.decisions {
		children[side] = &node{bound: n.bound, depth: n.depth + 1, start: start, decision: decision}
	}
	if chosenGains[0] < chosenGains[1] {
		slices.Reverse(children)
	}
	return children
}
