package bcp

import (
	"math/rand/v2"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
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
	if n.narrowedAt > 0 && gap > worthRetrying*n.narrowedAt {
		return nil
	}
	n.narrowedAt = gap
	graph, complete := w.pricer.Narrow(gap, 4*w.proof.work+easyWork)
	if !complete {
		return w.ctx.Err()
	}
	n.graph = graph
	w.dropUnused(func(stops []int) bool { return !graph.Allows(stops) })
	hopeless := gap > 2*w.target.typical/float64(w.net.Size) && w.proof.work > easyWork/10
	if w.opts.NoListing || hopeless || n.listFailed > 0 && gap > 0.7*n.listFailed {
		return nil
	}
	most := maxListed
	if cutoff == w.target.ceiling {
		most /= 10 // with no plan every route is within the gap
	}
	routes, complete := w.pricer.List(pricing.Listing{Gap: gap, Graph: graph, Marks: w.marks(), MaxRoutes: most, MaxWork: maxListingWork})
	if !complete {
		n.listFailed = gap
		return w.ctx.Err()
	}
	n.listed, n.isListed = routes, true
	w.startFromList()
	return nil
}

// dropUnused spares the routes of the LP's optimum, which is still to be cut off or branched on.
// Routes too many in the master do a bound no harm.
func (w *worker) dropUnused(useless func(stops []int) bool) {
	w.lp.DropRoutes(func(_ int, stops []int) bool {
		return useless(stops) && !slices.ContainsFunc(w.point.Routes, func(used []int) bool { return &used[0] == &stops[0] })
	})
}

// marks gives each branching row a random figure, and each arc the sum of those that count it.
func (w *worker) marks() [][]uint64 {
	marks, random := make([][]uint64, w.net.Size), rand.New(rand.NewPCG(1, 1))
	for from := range marks {
		marks[from] = make([]uint64, w.net.Size)
	}
	for _, row := range w.lp.Rows() {
		if row.Branch {
			mark := random.Uint64()
			for from, to := range row.Arcs {
				marks[from][to] += mark
			}
		}
	}
	return marks
}

// startFromList reloads the master with the listed routes of least reduced cost. Without labelling
// memory is free, so the subset rows get all of it.
func (w *worker) startFromList() {
	rows := slices.Clone(w.lp.Rows())
	for k, row := range rows {
		if row.Subset != nil {
			rows[k] = subsetRow(row.Subset.Members, nil)
		}
	}
	w.lp.Load(w.node.fleet, rows, w.proof.prices.Cheapest(w.node.listed, 6*w.net.Size), w.standInCost)
}

func (w *worker) shortenList(gap float64) error {
	n := w.node
	tooDear := func(stops []int) bool { return w.proof.prices.Of(stops) >= gap }
	n.listed = slices.Clone(slices.DeleteFunc(slices.Clone(n.listed), tooDear))
	w.dropUnused(tooDear)
	if len(n.listed) > maxPartition || w.opts.NoPartition {
		return nil
	}
	rows, routes := w.lp.Rows(), w.lp.Routes()
	w.lp.Load(n.fleet, slices.DeleteFunc(slices.Clone(rows), func(row *master.Row) bool { return !row.Branch && w.point.Duals.Rows[row] == 0 }), n.listed, w.standInCost)
	cutoff := w.target.cutoff()
	bound, err := w.lp.Partition(w.ctx, cutoff, 2000, func(plan vrp.Plan) { w.target.best.Offer(plan) })
	if err != nil {
		return err
	}
	if err := w.raise(bound); err != nil {
		return err
	}
	w.lp.Load(n.fleet, rows, routes, w.standInCost)
	return w.solveLP()
}
