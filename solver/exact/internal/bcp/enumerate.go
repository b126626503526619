package bcp

import (
	"math/rand/v2"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/vrp"
)

// worthEnumerating reports whether there is hope of enumerating all routes within the gap.
func (w *worker) worthEnumerating(gap float64) bool {
	const worthRetrying = 0.7
	hopeless := w.isWide(gap) && w.proof.work > easyWork/10
	failedBefore := w.node.enumerationFailed > 0 && gap > worthRetrying*w.node.enumerationFailed
	return !w.opts.NoEnumeration && !hopeless && !failedBefore
}

// enumerate lists the routes of one type within the gap, right after its arcs have been fixed.
func (w *worker) enumerate(t int, gap float64, room int) (routes [][]int, complete bool) {
	if w.target.best.State().Plan == nil {
		room /= 10 // every route is within the gap, so only tight rules make the list short
	}
	return w.pricer.Enumerate(pricing.Enumeration{
		Gap: gap, Graph: w.node.types[t].graph, Marks: w.marks(t), MaxRoutes: room, MaxWork: maxEnumerationWork,
		Valid: func(stops []int) bool { return !w.net.Exact || w.net.Valid(network.Route{Type: t, Stops: stops}) },
	})
}

// marks gives each branching row a random figure, and each arc the sum of those that count it.
func (w *worker) marks(t int) [][]uint64 {
	marks, random := make([][]uint64, w.net.Size), rand.New(rand.NewPCG(1, 1))
	for from := range marks {
		marks[from] = make([]uint64, w.net.Size)
	}
	for _, row := range w.lp.Rows() {
		if row.Branch && row.Covers(t) {
			mark := random.Uint64()
			for from, to := range row.Arcs {
				marks[from][to] += mark
			}
		}
	}
	return marks
}

// startFromList reloads the master with the enumerated routes of least reduced cost. Without labelling
// memory is free, so the subset rows get all of it.
func (w *worker) startFromList() {
	rows := slices.Clone(w.lp.Rows())
	for k, row := range rows {
		if row.Subset != nil {
			rows[k] = subsetRow(row.Subset.Members, nil)
		}
	}
	var routes []network.Route
	for t, prices := range w.proof.prices {
		cheapest := prices.Cheapest(w.node.types[t].enumerated, 1+6*w.net.Size/len(w.net.Types))
		routes = append(routes, network.OfType(t, cheapest)...)
	}
	w.lp.Load(w.node.fleet, rows, routes, w.artificialCost)
}

func (w *worker) shortenList(gap float64) error {
	n := w.node
	for t, prices := range w.proof.prices {
		n.types[t].enumerated = keep(n.types[t].enumerated, func(stops []int) bool { return prices.Of(stops) < gap })
	}
	w.dropUnused(func(route network.Route) bool { return w.proof.prices.Of(route) >= gap })
	if n.countEnumerated() > maxPartition || w.opts.NoPartition {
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
	w.lp.Load(n.fleet, rows, n.enumerated(), w.artificialCost)
	offer := func(plan vrp.FleetPlan) { w.target.best.Offer(plan) }
	bound, err := w.lp.Partition(w.ctx, w.target.cutoff(), maxNodes, offer)
	if err != nil {
		return err
	}
	// The scale is too coarse if it came from a far dearer plan, such as one over a missing road.
	if w.lp.Resolves(w.target.cutoff()) {
		if err := w.raise(bound); err != nil {
			return err
		}
	}
	w.lp.Load(n.fleet, rows, routes, w.artificialCost)
	return w.solveLP()
}
