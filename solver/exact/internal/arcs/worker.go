package arcs

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/simplex"
)

// worker solves one node after another.
type worker struct {
	*model
	tree      *tree
	separator *capacity.Separator
	pool      pool
	paths     pathFinder
}

func newWorker(g *graph, t *tree) *worker {
	return &worker{model: newModel(g), tree: t, separator: capacity.New(g.in), paths: pathFinder{graph: g}}
}

func (w *worker) work(ctx context.Context) {
	for n := w.tree.take(ctx); n != nil; n = w.tree.take(ctx) {
		w.tree.replace(n, w.solve(ctx, n)...)
	}
}

// outcome is how the solve of a node's LP ended.
type outcome int

const (
	solved outcome = iota
	pruned
	interrupted
	failed
)

// solve adds cuts to a node for as long as they pay, and returns what is left of it to search.
func (w *worker) solve(ctx context.Context, n *node) []*node {
	w.load(n.start)
	if n.decision != nil {
		w.addRow(n.decision)
	}
	var progress []float64
	for {
		switch w.optimise(ctx, n) {
		case pruned:
			return nil
		case interrupted:
			if len(progress) > 0 {
				return []*node{{bound: n.bound, depth: n.depth, start: w.snapshot(keptSlack)}}
			}
			return []*node{n}
		case failed:
			w.tree.giveUp(n)
			return nil
		case solved:
		}
		progress = append(progress, w.lp.Objective())
		integral := w.readSolution()
		if fewest := 2 * float64(w.rules.RoutesFor(n.bound)); w.fleet().sum(&w.solution) < fewest-worthwhile {
			w.addRow(w.fleet().within(fewest, math.Inf(1))) // it rests on this branch's bound
			continue
		}
		if !integral && w.tailingOff(n, progress) {
			return w.branch(ctx, n)
		}
		cuts := w.separate(ctx, n, integral)
		switch {
		case len(cuts) > 0:
			w.addCuts(cuts)
		case integral:
			return w.accept(n)
		default:
			return w.branch(ctx, n)
		}
	}
}

// optimise solves the LP over all live links, and raises the node's bound.
func (w *worker) optimise(ctx context.Context, n *node) outcome {
	const pivotsBetweenChecks, patience = 100, 3
	cutoff := w.tree.cutoff()
	target := cutoff + 1e-10*(math.Abs(cutoff)+w.typical)
	for troubles, pivots := 0, 0; troubles < patience; {
		if ctx.Err() != nil {
			return interrupted
		}
		status := w.lp.Solve(target, pivotsBetweenChecks)
		pivots += pivotsBetweenChecks
		if status == simplex.Unfinished && pivots < 50*(w.degrees()+len(w.rows)) {
			continue
		}
		bound := w.bound()
		if bound > cutoff {
			return pruned
		}
		w.tree.raise(n, bound)
		if w.price() {
			pivots = 0
			continue
		}
		if status == simplex.Optimal && w.lp.Objective()-bound < 1e-7*(math.Abs(bound)+w.typical) {
			w.fix(cutoff - bound)
			return solved
		}
		// A fresh inverse mends lost accuracy, and failing that a fresh basis does.
		troubles, pivots, target = troubles+1, 0, target+1e-6*(math.Abs(cutoff)+w.typical)
		again := w.snapshot(math.Inf(1))
		if troubles > 1 {
			again.basic = 0
		}
		w.load(again)
	}
	return failed
}

// tailingOff reports whether the last rounds of cuts closed too little of the gap to go on.
func (w *worker) tailingOff(n *node, progress []float64) bool {
	rounds, share := nodeRounds, nodeShare
	if n.depth == 0 {
		rounds, share = rootRounds, rootShare
	}
	last := len(progress) - 1
	if last < rounds {
		return false
	}
	gap := min(w.tree.cutoff()-progress[last], 0.05*progress[last])
	return progress[last]-progress[last-rounds] <= share*gap
}

// accept offers the plan of a whole-number solution that breaks no cut.
func (w *worker) accept(n *node) []*node {
	plan, cuts := w.paths.plan(&w.solution)
	if len(cuts) == 0 && w.tree.best.Offer(plan.FleetPlan()) && n.bound > w.tree.cutoff() {
		return nil
	}
	// Either a route is invalid, or the bound is too inexact to close the node. In both cases no
	// plan that matters is lost with this very solution.
	if len(cuts) == 0 {
		cuts = []*row{w.paths.exclude(&w.solution)}
	}
	start := w.snapshot(0)
	for _, cut := range cuts {
		start.rows, start.tight = append(start.rows, cut), append(start.tight, false)
	}
	return []*node{{bound: n.bound, depth: n.depth + 1, start: start}}
}
