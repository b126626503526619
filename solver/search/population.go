package search

import (
	"math"
	"sync"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/vrp"
)

type population struct {
	*Searcher
	pool     *pool
	mu       sync.Mutex
	shortest int64
}

func newPopulation(s *Searcher) *population {
	return &population{Searcher: s, shortest: math.MaxInt64, pool: &pool{model: s.model, index: map[uint64]int{}}}
}

func (p *population) work(t *thread) {
	runs := make([][]int, p.in.Stops())
	for k := range runs {
		runs[k] = []int{k + 1}
	}
	t.problem.Load(p.model, runs)
	T := anneal.T
	for k := range int(T.Runs) {
		p.anneal(t, p.first, T.Hot, T.Explore*float64(k+1)/T.Runs)
	}
	p.anneal(t, p.startingPlan(), T.Reheat, 1)
}

func (p *population) anneal(t *thread, start vrp.Plan, hot, until float64) {
	t.annealer.Start(&t.problem, start, p.in.FleetLimit())
	from := t.used()
	for used := from; used < until; used = t.used() {
		t.annealer.Run(t.take(), cooled(hot, anneal.T.Cold, (used-from)/(until-from)))
		p.mu.Lock()
		if l := t.annealer.ShortestLength(); l < p.shortest {
			p.shortest = l
			p.best.Offer(t.annealer.Shortest())
		}
		p.mu.Unlock()
	}
}
