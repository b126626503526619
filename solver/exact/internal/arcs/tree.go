package arcs

import (
	"container/heap"
	"context"
	"math"
	"slices"
	"sync"

	"milkrun/solver/internal/incumbent"
)

// node is a branch that may still hold a shorter plan.
type node struct {
	bound    float64
	depth    int
	start    *snapshot
	decision *row // not yet in start; may be nil
}

// tree holds the open nodes. The least of their bounds is a bound on every plan shorter than the best.
type tree struct {
	graph    *graph
	best     *incumbent.Tracker
	maxBytes int

	mu       sync.Mutex
	changed  *sync.Cond
	open     queue
	stack    []*node // to be searched depth first
	busy     []*node
	bytes    int
	done     int
	unsolved float64 // the least bound of a node given up for numerical trouble
}

func newTree(g *graph, best *incumbent.Tracker) *tree {
	t := &tree{graph: g, best: best, unsolved: math.Inf(1)}
	t.changed = sync.NewCond(&t.mu)
	if g.in.MinVehicles() <= g.in.FleetLimit() {
		t.open = queue{{start: g.rootSnapshot()}}
	}
	return t
}

// cutoff returns the bound above which a node holds no plan that counts as shorter than the best.
func (t *tree) cutoff() float64 {
	cost := t.best.State().Cost
	switch {
	case math.IsInf(cost, 1):
		return t.graph.ceiling
	case t.graph.whole:
		return cost - max(1, incumbent.Slack(cost)/2)
	}
	return cost - incumbent.Slack(cost)/2
}

// take waits for a node to work on. It returns nil when there is nothing more to do.
func (t *tree) take(ctx context.Context) *node {
	t.mu.Lock()
	defer t.mu.Unlock()
	for t.report(); ctx.Err() == nil && !t.best.State().Settled(); t.report() {
		var n *node
		switch {
		case len(t.stack) > 0:
			n, t.stack = t.stack[len(t.stack)-1], t.stack[:len(t.stack)-1]
		case len(t.open) > 0:
			n, _ = heap.Pop(&t.open).(*node)
		case len(t.busy) == 0:
			return nil
		default:
			t.changed.Wait()
			continue
		}
		t.bytes -= n.start.bytes() / 2
		if n.bound <= t.cutoff() {
			t.busy = append(t.busy, n)
			return n
		}
	}
	return nil
}

// replace swaps a node that was taken for what is left of it, the most promising last.
func (t *tree) replace(taken *node, rest ...*node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.busy = slices.DeleteFunc(t.busy, func(n *node) bool { return n == taken })
	t.done++
	// Diving is the way to a first plan, and it keeps few nodes open.
	dive := t.bytes > t.maxBytes || t.best.State().Plan == nil && t.done%1000 < 500
	for _, n := range rest {
		t.bytes += n.start.bytes() / 2
	}
	t.stack = append(t.stack, rest...)
	if !dive {
		for _, n := range t.stack {
			heap.Push(&t.open, n)
		}
		t.stack = nil
	}
	t.changed.Broadcast()
}

// raise records a better bound on a node that was taken.
func (t *tree) raise(n *node, bound float64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if bound > n.bound {
		n.bound = bound
		t.report()
	}
}

// giveUp keeps a node's bound for good, in place of searching it.
func (t *tree) giveUp(n *node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.unsolved = min(t.unsolved, n.bound)
}

func (t *tree) leastOpen() float64 {
	bound := t.unsolved
	for _, nodes := range [][]*node{t.open[:min(1, len(t.open))], t.stack, t.busy} {
		for _, n := range nodes {
			bound = min(bound, n.bound)
		}
	}
	if t.graph.whole {
		return math.Ceil(bound)
	}
	return bound
}

// report tells the tracker what the open nodes prove.
func (t *tree) report() {
	bound := t.leastOpen()
	if state := t.best.State(); state.Plan == nil && bound > t.graph.ceiling {
		t.best.ProveInfeasible()
	} else {
		t.best.RaiseBound(min(bound, state.Cost))
	}
}

func (t *tree) wake() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.changed.Broadcast()
}
