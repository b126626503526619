package bcp

import (
	"math/rand/v2"
	"slices"

	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/vrp"
)

// list tries to list all routes within the gap, right after the arcs have been narrowed.
func (w *worker) list(gap float64) error {
	const worthRetrying = 0.7
	n := w.node
	hopeless := w.isWide(gap) && w.proof.work > easyWork/10
	if w.opts.NoListing || hopeless || n.listFailed > 0 && gap > worthRetrying*n.listFailed {
		return nil
	}
	want := pricing.Listing{Gap: gap, Graph: n.graph, Marks: w.marks(), MaxRoutes: maxListed, MaxWork: maxListingWork}
	if w.target.best.State().Plan == nil {
		want.MaxRoutes /= 10 // every route is within the gap, so only tight rules make the list short
	}
	routes, complete := w.pricer.List(want)
	if !complete {
		n.listFailed = gap
		return w.ctx.Err()
	}
	n.listed, n.isListed = routes, true
	w.startFromList()
	return nil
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
	return w.partition()
}

// partition hands the whole list to the engine as one MIP, and goes back to the LP if that gives up.
func (w *worker) partition() error {
	const maxNodes = 2000
	n, routes := w.node, w.lp.Routes()
	w.dropIdleCuts()
	rows := w.lp.Rows()
	w.lp.Load(n.fleet, rows, n.listed, w.standInCost)
	bound, err := w.lp.Partition(w.ctx, w.target.cutoff(), maxNodes, func(plan vrp.Plan) { w.target.best.Offer(plan.FleetPlan()) })
	if err != nil {
		return err
	}
	// The scale is too coarse if it came from a far longer plan, such as one over a missing road.
	if w.lp.Resolves(w.target.cutoff()) {
		if err := w.raise(bound); err != nil {
			return err
		}
	}
	w.lp.Load(n.fleet, rows, routes, w.standInCost)
	return w.solveLP()
}
