package bcp

import (
	"math"
	"slices"
	"sync"
)

// maxTreeBytes is the most that the open nodes may hold. Past it the search ends with its bound.
const maxTreeBytes = 300 << 20

// tree holds the open nodes for all workers, and reports the lowest of their bounds.
type tree struct {
	target *target

	mu      sync.Mutex
	changed *sync.Cond
	waiting []*node
	taken   map[*node]float64 // with their bounds, which their workers may be changing
	stuck   float64           // the lowest bound of a node that was given up
	bytes   int
	halted  bool
}

func newTree(goal *target) *tree {
	t := &tree{target: goal, taken: map[*node]float64{}, stuck: math.Inf(1)}
	t.changed = sync.NewCond(&t.mu)
	return t
}

func (t *tree) add(n *node) {
	t.waiting = append(t.waiting, n)
	t.bytes += n.bytes()
}

// take waits for a node to work on, and returns nil if there will be none.
func (t *tree) take() *node {
	t.mu.Lock()
	defer t.mu.Unlock()
	for len(t.waiting) == 0 && len(t.taken) > 0 && !t.halted {
		t.changed.Wait()
	}
	if len(t.waiting) == 0 || t.halted {
		return nil
	}
	// The lowest bound goes first. Without a plan the newest node does, which dives toward one.
	next, hasPlan := len(t.waiting)-1, t.target.best.State().Plan != nil
	if hasPlan {
		for k, n := range t.waiting {
			if n.bound < t.waiting[next].bound {
				next = k
			}
		}
	}
	n := t.waiting[next]
	if hasPlan && t.stuck <= n.bound && t.stuck < t.target.cutoff() {
		return nil // no work can raise the tree's bound any more
	}
	t.waiting = slices.Delete(t.waiting, next, next+1)
	t.taken[n] = n.bound
	t.bytes -= n.bytes()
	return n
}

// alone reports whether other workers have nothing to do.
func (t *tree) alone() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.waiting) == 0 && len(t.taken) == 1
}

// raise records a bound on a node that has been taken.
func (t *tree) raise(n *node, bound float64) {
	if !(bound > n.bound) {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	n.bound, t.taken[n] = bound, bound
	t.report()
}

// replace closes a node. Its children hold all its plans of interest; with none, its bound stands.
func (t *tree) replace(n *node, children []*node) {
	t.mu.Lock()
	defer t.mu.Unlock()
	delete(t.taken, n)
	if len(children) == 0 {
		t.stuck = min(t.stuck, n.bound)
	}
	for _, child := range children {
		t.add(child)
	}
	t.halted = t.halted || t.bytes > maxTreeBytes
	t.report()
	t.changed.Broadcast()
}

func (t *tree) halt() {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.halted = true
	t.changed.Broadcast()
}

func (t *tree) report() {
	bound := t.stuck
	for _, n := range t.waiting {
		bound = min(bound, n.bound)
	}
	for _, taken := range t.taken {
		bound = min(bound, taken)
	}
	t.target.report(bound)
}
