package bcp

import (
	"cmp"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
)

// strongest picks the split whose two sides gain most as a product. All are tried on the LP as it
// stands, which overrates a side that only lacks the right routes. So where nodes are dear, the
// finalists are tried again with pricing.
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
	if w.node.isEnumerated || w.proof.work < easyWork/4 && !w.opts.AlwaysRough {
		return splits[0], nil
	}
	splits = splits[:min(len(splits), finalists)]
	if costs, err = w.probeWithPricing(bothSides(splits)); err != nil {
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

// probeWithPricing estimates the LP's cost with each row added in turn, by the augmented Lagrangian.
func (w *worker) probeWithPricing(rows []*master.Row) (costs []float64, err error) {
	n, point := w.node, w.point
	defer func() { w.point, w.rough = point, false }()
	for _, row := range rows {
		w.lp.Load(n.fleet, append(slices.Clip(n.rows), row), n.routes, w.artificialCost)
		w.point, w.rough = n.roughPoint, true
		if err := w.generateRoughly(pricing.Greedy, probeRoughSteps); err != nil {
			return nil, err
		}
		costs = append(costs, w.point.Cost)
	}
	return costs, nil
}
