package search

import (
	"sync"
	"sync/atomic"
	"time"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/rules"
)

// regions anneals a large plan a few neighbouring routes at a time, all under one falling
// temperature. A region's tables fit the cache, a step costs the same whatever the size of the
// instance, and threads work on different regions of the same plan.
type regions struct {
	*Searcher
	threads atomic.Int64 // at work

	mu             sync.Mutex
	layout         *layout
	pass           pass
	unpublished    bool // the cheapest plan has not yet been offered
	sincePublished int  // stops annealed
}

func newRegions(s *Searcher) *regions {
	return &regions{Searcher: s, layout: newLayout(s.model, s.startingPlan(), anneal.FirstWeights(s.typical))}
}

// visit is the annealing of one region.
type visit struct {
	*region
	steps       int
	temperature float64
	loadWeight  float64 // 0 if it adapts
	mend        bool    // the region should come back valid
	last        bool    // it should come back at its best
}

func (r *regions) work(t *thread) {
	r.threads.Add(1)
	for used := t.used(); used < 1; used = t.used() {
		v := r.nextVisit(t, used)
		if v.region == nil {
			// Other threads hold every route.
			time.Sleep(time.Millisecond)
			continue
		}
		plan := r.anneal(t, v)
		if r.giveBack(v.region, plan, t.annealer.Weights()) {
			r.publishCheapest()
		}
	}
}

func (r *regions) nextVisit(t *thread, used float64) visit {
	r.mu.Lock()
	defer r.mu.Unlock()
	if used >= r.pass.until {
		r.pass = r.nextPass(t, used)
	}
	const lastVisits = 0.95
	share := max(used-r.pass.from, 0) / (r.pass.until - r.pass.from)
	v := visit{temperature: cooled(r.pass.temperature, share), last: share > lastVisits}
	v.mend = !r.pass.lenient || v.temperature < settled
	if r.pass.lenient && (share < quench || r.layout.broken == 0) {
		v.loadWeight = r.pass.stiffness * r.loadWeight(v.temperature)
	}
	if v.region = r.layout.take(t.random, int(r.threads.Load()), v.mend); v.region != nil {
		v.steps = int(r.pass.stepsPerNode * float64(len(v.runs)))
	}
	return v
}

// anneal returns the region's routes after some steps.
func (r *regions) anneal(t *thread, v visit) rules.Plan {
	a := t.annealer
	a.FixLoadWeight(v.loadWeight)
	v.start(t)
	for done := 0; t.used() < 1 && (done < v.steps || v.mend && !a.Valid() && done < 2*v.steps); done += stepsPerCheck {
		a.Run(t.take(), v.temperature)
	}
	if v.mend && !a.Valid() || v.last {
		if plan := a.Cheapest(); plan != nil {
			return plan
		}
	}
	return a.Current()
}

// giveBack reports whether it is time to publish. Checking a plan takes time in step with its
// size, so that is done once in so many stops.
func (r *regions) giveBack(part *region, plan rules.Plan, weights anneal.Weights) (due bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.layout.replace(part, plan, weights)
	if cost := r.layout.cost(); r.layout.broken == 0 && cost < r.cheapest.cost() {
		r.cheapest.note(r.layout.plan(), cost)
		r.unpublished = true
	}
	r.sincePublished += len(part.runs)
	return r.sincePublished > max(r.in.Stops(), 2000) || r.best.State().Plan == nil
}

func (r *regions) publishCheapest() {
	r.mu.Lock()
	due := r.unpublished
	r.unpublished, r.sincePublished = false, 0
	r.mu.Unlock()
	if due {
		r.publish(r.cheapest.get())
	}
}
