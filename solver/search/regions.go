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
	pass           pass
	shortest       vrp.Plan // valid, and not yet offered
	shortestLength int64
	sincePublished int // stops annealed
}

func newRegions(s *Searcher, effort Effort) *regions {
	r := &regions{Searcher: s, threads: max(effort.Threads, 1), shortestLength: math.MaxInt64}
	r.layout = layout{model: s.model, neighbours: s.neighbours, routeOf: make([]*laidRoute, len(s.in.Nodes))}
	r.layout.lay(s.startingPlan(), anneal.FirstWeights(s.model, s.leg))
	return r
}

// visit is the annealing of one region.
type visit struct {
	*region
	steps       int
	temperature float64
	ceiling     float64
	mend        bool // the region should come back valid
	last        bool // it should come back at its best
}

func (r *regions) work(t *thread) error {
	for used := t.used(); used < 1; used = t.used() {
		v := r.nextVisit(t, used)
		if v.region == nil {
			// Other threads hold every route.
			time.Sleep(time.Millisecond)
			continue
		}
		plan := r.anneal(t, v)
		if r.giveBack(v.region, plan, t.annealer.Weights()) {
			r.publish()
		}
	}
	return nil
}

func (r *regions) nextVisit(t *thread, used float64) visit {
	r.mu.Lock()
	defer r.mu.Unlock()
	if used >= r.pass.until {
		r.pass = r.nextPass(t, used)
	}
	const lastVisits = 0.95
	share := max(used-r.pass.from, 0) / (r.pass.until - r.pass.from)
	v := visit{temperature: cooled(r.pass.heat, share), ceiling: math.Inf(1), last: share > lastVisits}
	v.mend = !r.pass.lenient || v.temperature < settled
	if r.pass.lenient && share < 0.9 {
		v.ceiling = loadCeiling(v.temperature)
	}
	if v.region = r.layout.take(t.random, r.threads, v.mend); v.region != nil {
		v.steps = int(r.pass.stepsPerNode * float64(len(v.runs)))
	}
	return v
}

// anneal returns the region's routes after some steps.
func (r *regions) anneal(t *thread, v visit) vrp.Plan {
	a := t.annealer
	t.problem.Load(r.model, v.runs)
	a.SetWeights(v.weights)
	a.CapLoadWeight(v.ceiling)
	a.Start(&t.problem, v.routes, v.fleet)
	for done := 0; t.used() < 1 && (done < v.steps || v.mend && !a.Valid() && done < 2*v.steps); done += stepsPerCheck {
		a.Run(t.take(), v.temperature)
	}
	if v.mend && !a.Valid() || v.last {
		if plan := a.Shortest(); plan != nil {
			return plan
		}
	}
	return a.Current()
}

// giveBack reports whether it is time to publish. Checking a plan takes time in step with its
// size, so that is done once in so many stops.
func (r *regions) giveBack(part *region, plan vrp.Plan, weights anneal.Weights) (due bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.layout.replace(part, plan, weights)
	if r.layout.broken == 0 && r.layout.length < r.shortestLength {
		r.shortest, r.shortestLength = r.layout.plan(), r.layout.length
	}
	r.sincePublished += len(part.runs)
	return r.sincePublished > r.in.Stops()/4 || r.best.State().Plan == nil
}

func (r *regions) publish() {
	r.mu.Lock()
	plan := r.shortest
	r.shortest, r.sincePublished = nil, 0
	r.mu.Unlock()
	if plan != nil {
		r.best.Offer(plan.FleetPlan())
	}
}
