// Package arcs is branch-and-cut on one variable an edge, or one an arc where direction matters to
// cost or to windows (Subramanian, Uchoa, Pessoa and Ochi, 2011). The LP knows only degrees and
// capacity cuts at first. Paths that break load order, length, duration or windows are cut off as
// they turn up. It suits long routes, on which those rules seldom bind and labelling is slow.
package arcs

import (
	"context"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/together"
	"milkrun/solver/vrp"
)

// MaxStops is the largest instance that a Search takes.
const MaxStops = 250

// MaxThreads is the most that a Run uses. Each holds an LP of up to 30 MB.
const MaxThreads = 16

// Search is a branch-and-cut tree that can be paused.
type Search struct {
	graph *graph
	tree  *tree
	// MaxBytes bounds the memory of the open nodes. Past it, the search goes depth first.
	MaxBytes int
}

// NewSearch returns a Search that has not begun, on an instance of up to MaxStops.
func NewSearch(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) *Search {
	g := newGraph(ctx, in)
	return &Search{graph: g, tree: newTree(g, best), MaxBytes: 256 << 20}
}

// Run raises the tracker's bound and offers it plans, until the instance is settled or ctx ends. Another
// Run goes on from there. The tracker's plan may be missing, and may improve meanwhile.
func (s *Search) Run(ctx context.Context, threads int) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	defer context.AfterFunc(ctx, s.tree.wake)()
	s.tree.maxBytes = s.MaxBytes
	tasks := make([]func() error, min(max(threads, 1), MaxThreads))
	for k := range tasks {
		tasks[k] = func() error {
			defer stop()
			newWorker(s.graph, s.tree).work(ctx)
			return nil
		}
	}
	return together.Run(tasks...)
}

// Nodes returns how many nodes have been worked on.
func (s *Search) Nodes() int {
	s.tree.mu.Lock()
	defer s.tree.mu.Unlock()
	return s.tree.done
}

// Bound returns what this search alone has proved. It may be called during Run.
func (s *Search) Bound() float64 {
	s.tree.mu.Lock()
	defer s.tree.mu.Unlock()
	return min(s.tree.leastOpen(), s.tree.best.State().Cost)
}
