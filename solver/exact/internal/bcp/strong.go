package bcp

import (
	"cmp"
	"slices"

	"milkrun/solver/exact/internal/master"
)

// strongest picks the split whose two sides gain most as a product, on the LP as it stands.
func (w *worker) strongest(splits []split) (split, error) {
	if len(splits) == 1 {
		return splits[0], nil
	}
	if err := w.solveLP(); err != nil {
		return split{}, err
	}
	costs, err := w.lp.Probe(w.ctx, bothSides(splits), probeIterations)
	if err != nil {
		return split{}, err
	}
	w.rank(splits, costs)
	return splits[0], nil
}

func bothSides(splits []split) (rows []*master.Row) {
	for _, s := range splits {
		down, up := s.rows()
		rows = append(rows, down, up)
	}
	return rows
}

// rank sorts splits, the best first, by the costs of their sides.
func (w *worker) rank(splits []split, costs []float64) {
	gap := w.target.cutoff() - w.point.Cost
	gain := func(cost float64) float64 { return max(min(cost-w.point.Cost, gap), 1e-6*gap) }
	for k := range splits {
		splits[k].promise = gain(costs[2*k]) * gain(costs[2*k+1])
	}
	slices.SortStableFunc(splits, func(a, b split) int { return cmp.Compare(b.promise, a.promise) })
}
