// Package search finds cheap plans quickly, with no proof. A first plan is built by savings or by
// insertion. Annealing over string removals then improves it: a small instance as a whole, in a
// population of plans, and a large one region by region. docs/search.md describes the method.
package search

import (
	"context"
	"math/rand/v2"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/together"
	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// mostBredStops returns the size past which one long anneal beats a population of short ones. Windows
// keep stops from moving freely between routes, so crossing plans pays for longer with them.
func mostBredStops(model *rules.Model) int {
	if model.Windows {
		return 400
	}
	return 250
}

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
	in       *vrp.Instance
	best     *incumbent.Tracker
	model    *rules.Model
	fleet    rules.Fleet
	first    rules.Plan
	typical  rules.Typical
	random   *rand.Rand
	pool     *pool
	cheapest record
}

// New is FromFleetPlan for bare lists of stops.
func New(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker, start vrp.Plan, seed int64) *Searcher {
	return FromFleetPlan(ctx, in, best, start.FleetPlan(), seed)
}

// FromFleetPlan builds a first plan, from start if that is not empty, and offers it to best.
func FromFleetPlan(
	ctx context.Context, in *vrp.Instance, best *incumbent.Tracker, start vrp.FleetPlan, seed int64,
) *Searcher {
	s := &Searcher{
		in: in, best: best, model: rules.NewModel(in), pool: newPool(),
		random: rand.New(rand.NewPCG(uint64(seed), 0)),
	}
	s.fleet = s.model.Fleet()
	s.first = s.firstPlan(ctx, start)
	s.typical = s.model.Typical(s.first)
	best.Offer(s.model.FleetPlan(s.first))
	return s
}

// Run searches until the context ends, the steps are used up, or more time is unlikely to help.
func (s *Searcher) Run(ctx context.Context, effort Effort) error {
	if ctx.Err() != nil || s.fleet.Routes == 0 {
		return nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	work := newEvolution(s, effort).work
	if s.in.Stops() > mostBredStops(s.model) {
		regions := newRegions(s)
		defer regions.publishCheapest()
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
			work(t)
			return nil
		}
	}
	return together.Run(threads...)
}

// Routes returns the stops of FleetRoutes.
func (s *Searcher) Routes() [][]int { return s.FleetRoutes().Stops() }

// FleetRoutes returns valid routes of good plans seen so far. It may be called during Run.
func (s *Searcher) FleetRoutes() vrp.FleetPlan { return s.model.FleetPlan(s.pool.best(poolSize)) }

// startingPlan returns the best plan that any method has found, or else the first.
func (s *Searcher) startingPlan() rules.Plan {
	if plan := s.best.State().Plan; plan != nil {
		return s.model.Plan(plan)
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
		annealer: anneal.New(s.typical, s.random.Uint64(), s.random.Uint64()),
	}
}
