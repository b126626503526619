// Package search finds short plans quickly, with no proof. A savings plan comes first. Annealing
// over string removals then improves it: a small instance as a whole, in a population of plans, and
// a large one region by region. docs/search.md describes the method.
package search

import (
	"context"
	"math/rand/v2"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/together"
	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/near"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

const (
	savingsNeighbours = 30
	// Past this size one long anneal beats a population of short ones.
	mostBredStops = 250
)

// Effort says how hard to search. The time comes from the context's deadline.
type Effort struct {
	Threads    int
	Iterations int  // steps on each thread, or 0 to go by the clock
	Brief      bool // gives up sooner on a plan that does not improve
	// Lent of the threads, fewer than all, are busy elsewhere until Returned is closed.
	Lent     int
	Returned <-chan struct{}
}

// Searcher improves the plans of one instance. It keeps what it has learnt from one Run to the next.
type Searcher struct {
	in         *vrp.Instance
	best       *incumbent.Tracker
	model      *rules.Model
	neighbours [][]int32
	first      vrp.Plan
	leg        float64 // the typical leg, scaled
	random     *rand.Rand
	pool       *pool
}

// New builds a first plan, from start if that is not empty, and offers it to best.
func New(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker, start vrp.Plan, seed int64) *Searcher {
	s := &Searcher{
		in: in, best: best,
		model:      rules.NewModel(in),
		neighbours: near.Stops(ctx, in, savingsNeighbours),
		random:     rand.New(rand.NewPCG(uint64(seed), 0)),
	}
	s.first = s.oriented(s.firstPlan(ctx, start))
	s.leg = s.typicalLeg(s.first)
	s.pool = newPool(s.model)
	best.Offer(s.first.FleetPlan())
	return s
}

// Run searches until the context ends, the steps are used up, or more time is unlikely to help.
func (s *Searcher) Run(ctx context.Context, effort Effort) error {
	if ctx.Err() != nil {
		return nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	work := newEvolution(s, effort).work
	if s.in.Stops() > mostBredStops {
		regions := newRegions(s, effort)
		defer regions.publish()
		work = regions.work
	}
	threads := make([]func() error, max(effort.Threads, 1))
	for k := range threads {
		t := s.newThread(ctx, effort)
		threads[k] = func() error {
			// The first to finish ends the rest, unless each has its own steps to take.
			if effort.Iterations == 0 {
				defer cancel()
			}
			if k >= len(threads)-effort.Lent {
				select {
				case <-effort.Returned:
					t.join()
				case <-ctx.Done():
					return nil
				}
			}
			return work(t)
		}
	}
	return together.Run(threads...)
}

// Routes returns valid routes of good plans seen so far. It may be called during Run.
func (s *Searcher) Routes() [][]int {
	var routes [][]int
	for _, route := range s.pool.best(poolSize) {
		routes = append(routes, route.Stops)
	}
	return routes
}

func (s *Searcher) startingPlan() vrp.Plan {
	if plan := s.best.State().Plan.Stops(); plan != nil {
		return plan
	}
	return s.first
}

// thread is what one goroutine of a Run has to itself.
type thread struct {
	*budget
	random   *rand.Rand
	annealer *anneal.Annealer
	problem  anneal.Problem
}

func (s *Searcher) newThread(ctx context.Context, effort Effort) *thread {
	return &thread{
		budget:   newBudget(ctx, effort.Iterations),
		random:   rand.New(rand.NewPCG(s.random.Uint64(), s.random.Uint64())),
		annealer: anneal.New(s.model, s.leg, s.random.Uint64(), s.random.Uint64()),
	}
}
