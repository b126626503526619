// Package pricing finds the routes of least reduced cost by bidirectional labelling (Righini and
// Salani, 2006) over ng-routes (Baldacci, Mingozzi and Roberti, 2011), with the limited-memory
// subset-row cuts of Pecin et al. (2017). From the same labels it removes arcs that no better plan
// can use, and lists every route that one could.
package pricing

import (
	"context"
	"sync"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/internal/together"
)

// Effort says how thoroughly to look.
type Effort int

// The efforts. Only Exact proves anything.
const (
	Greedy Effort = iota // few arcs, and labels compared by little but cost and progress
	Fair                 // more arcs, and labels compared roughly by everything
	Exact
)

// Problem is one question to a Pricer, about one vehicle type.
type Problem struct {
	Critical   *Critical
	Graph      Graph
	Relaxation *Relaxation
	Prices     *Prices
}

// Pricer keeps its memory between calls, so it is not safe for concurrent use.
type Pricer struct {
	// Parallel lets the two directions run side by side.
	Parallel bool
	// Breadth, from 0 up, lets Fair effort keep more arcs and labels.
	Breadth int

	net               *network.Network // of the last problem
	forward, backward *labeller
}

// New returns a Pricer for networks of so many nodes.
func New(size int) *Pricer { return &Pricer{forward: newLabeller(size), backward: newLabeller(size)} }

// Price looks for up to perStop routes at each stop with a reduced cost below threshold. It reports false if ctx
// ended or it would take more than maxWork steps or too much memory.
func (p *Pricer) Price(
	ctx context.Context, problem Problem, effort Effort, threshold float64, perStop, maxWork int,
) (Found, bool) {
	p.net = problem.Relaxation.net
	graph, each := problem.Graph, limits{effort: effort, room: maxLabels, maxWork: maxWork / 2}
	switch effort {
	case Greedy:
		graph, each.room, each.leeway = graph.cheapest(problem.Prices.Arcs, 7), 2, 0.25
	case Fair:
		graph = graph.cheapest(problem.Prices.Arcs, 10+6*p.Breadth)
		each.room, each.leeway = 12<<(2*p.Breadth), 0.12/float32(int(1)<<p.Breadth)
	}
	p.forward.begin(ctx, problem, graph, false, each)
	p.backward.begin(ctx, problem, graph, true, each)
	p.meet()
	found := p.join(threshold, perStop)
	found.Work = p.forward.work + p.backward.work
	return found, !p.failed()
}

func (p *Pricer) failed() bool { return p.forward.failed || p.backward.failed }

// meet advances both directions until they have done all levels between them. Whichever has had
// less work goes next, so they meet where the effort is even and not at a fixed halfway point.
func (p *Pricer) meet() {
	const worthAThread = 100_000
	left := levels
	for ; left > 0 && !p.failed() && (!p.Parallel || p.forward.work < worthAThread); left-- {
		if p.forward.work <= p.backward.work {
			p.forward.advance()
		} else {
			p.backward.advance()
		}
	}
	if left == 0 || p.failed() {
		return
	}
	var mu sync.Mutex
	claim := func() bool {
		mu.Lock()
		defer mu.Unlock()
		left--
		return left >= 0
	}
	p.onBothSides(func(s, _ *labeller) {
		for !s.failed && claim() {
			s.advance()
		}
	})
}

func (p *Pricer) onBothSides(task func(s, opposite *labeller)) {
	ahead := func() error { task(p.forward, p.backward); return nil }
	if err := together.Run(ahead, func() error { task(p.backward, p.forward); return nil }); err != nil {
		panic(err) // on the caller's goroutine, where the solve's guard can catch it
	}
}
