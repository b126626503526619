package search

import (
	"math"
	"sync"
	"time"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/vrp"
)

// regions anneals a large plan a few neighbouring routes at a time, all under one falling
// temperature. A region's tables fit the cache, a step costs the same whatever the size of the
// instance, and threads work on different regions of the same plan.
type regions struct {
	*Searcher
	threads int

	mu             sync.Mutex
	layout         layout
	shortest       vrp.Plan // valid, and not yet offered
	shortestLength int64
	sincePublished int // stops annealed
}

func newRegions(s *Searcher, plan vrp.Plan, threads int) *regions {
	r := &regions{Searcher: s, threads: max(threads, 1), shortestLength: math.MaxInt64}
	r.layout = layout{model: s.model, neighbours: s.neighbours, routeOf: make([]*laidRoute, len(s.in.Nodes))}
	r.layout.lay(plan, anneal.FirstWeights(s.model, s.leg))
	return r
}

func (r *regions) work(t *thread) {
	T := anneal.T
	stepsPerStop := t.expectedSteps() * float64(r.threads) / float64(r.in.Stops())
	stepsPerVisit := min(max(stepsPerStop/50, 8), T.Steps)
	for used := t.used(); used < 1; used = t.used() {
		r.mu.Lock()
		part := r.layout.take(t.random, r.threads)
		r.mu.Unlock()
		if part == nil {
			// Other threads hold every route.
			time.Sleep(time.Millisecond)
			continue
		}
		plan := r.anneal(t, part, int(stepsPerVisit*float64(len(part.runs))), cooled(T.Hot, T.Cold, used))
		r.giveBack(part, plan, t.annealer.Weights())
	}
}

// anneal returns the region's routes after some steps. A region that was valid stays valid, so the
// whole plan is valid between visits although the steps cross invalid plans.
func (r *regions) anneal(t *thread, part *region, steps int, temperature float64) vrp.Plan {
	a := t.annealer
	t.problem.Load(r.model, part.runs)
	a.SetWeights(part.weights)
	a.Start(&t.problem, part.routes, part.fleet)
	for done := 0; t.used() < 1 && (done < steps || !a.Valid() && done < 2*steps); done += stepsPerCheck {
		a.Run(t.take(), temperature)
	}
	const lastVisits = 0.97
	if !a.Valid() || t.used() > lastVisits {
		if plan := a.Shortest(); plan != nil {
			return plan
		}
	}
	return a.Current()
}

func (r *regions) giveBack(part *region, plan vrp.Plan, weights anneal.Weights) {
	r.mu.Lock()
	r.layout.replace(part, plan, weights)
	if r.layout.broken == 0 && r.layout.length < r.shortestLength {
		r.shortest, r.shortestLength = r.layout.plan(), r.layout.length
	}
	// Checking a plan takes time in step with its size, so it is done once in so many stops.
	r.sincePublished += len(part.runs)
	due := r.sincePublished > r.in.Stops()/4 || r.best.State().Plan == nil
	r.mu.Unlock()
	if due {
		r.publish()
	}
}

func (r *regions) publish() {
	r.mu.Lock()
	plan := r.shortest
	r.shortest, r.sincePublished = nil, 0
	r.mu.Unlock()
	if plan != nil {
		r.best.Offer(plan)
	}
}
