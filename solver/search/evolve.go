package search

import (
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/cover"
	"milkrun/solver/vrp"
)

// evolution solves an instance that is small enough to anneal many times. Founders are annealed
// from a heat that forgets the start. Children are crossed from two earlier plans and annealed
// gently, which keeps their shape.
type evolution struct {
	*Searcher
	eraSteps float64
	patience int64        // how many steps without a better plan end the search
	threads  atomic.Int64 // at work
	steps    atomic.Int64
	improved atomic.Int64 // the step that last gave a better plan
	shortest atomic.Int64 // its length

	mu  sync.Mutex
	era *era
}

func newEvolution(s *Searcher, effort Effort) *evolution {
	// The steps that it takes to find the best plan grow about as the cube of the stops.
	e := &evolution{Searcher: s, eraSteps: 1000 + anneal.T.Era*math.Pow(float64(s.in.Stops()), 3)}
	e.patience = int64(8 * e.eraSteps)
	if effort.Brief {
		e.patience = int64(e.eraSteps)
	}
	e.shortest.Store(math.MaxInt64)
	return e
}

func (e *evolution) work(t *thread) {
	T := anneal.T
	e.threads.Add(1)
	runs := make([][]int, e.in.Stops())
	for k := range runs {
		runs[k] = []int{k + 1}
	}
	t.problem.Load(e.model, runs)
	stops := float64(len(runs))
	e.anneal(t, e.currentEra(t), trial{start: e.startingPlan(), heat: T.Reheat, steps: 30 * stops})
	for t.used() < 1 && e.steps.Load() < e.improved.Load()*3/2+e.patience {
		era := e.currentEra(t)
		age, span := era.age(t), era.span(t, int(e.threads.Load()))
		host, donor := era.parents(t.random)
		switch {
		case age < T.Explore*(1-0.5/T.Runs) || host == nil:
			e.anneal(t, era, trial{start: e.first, heat: T.Hot, steps: max(span*T.Explore/T.Runs, T.F*stops), founder: true})
		case era.claimRecombining(age):
			if plan := e.recombine(t, span/T.SP); plan != nil {
				e.anneal(t, era, trial{start: plan, heat: 0.12, steps: 20 * stops})
			}
		default:
			child, changed := crossover(e.model, t.random, host, donor)
			e.anneal(t, era, trial{start: child, focus: changed, heat: T.Reheat, steps: max(span/T.Children/stops, 20) * float64(len(changed))})
		}
	}
}

func (e *evolution) currentEra(t *thread) *era {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.era == nil || float64(e.era.steps.Load()) >= e.era.mostSteps {
		e.era = &era{began: min(t.used(), 0.999), mostSteps: e.eraSteps}
		// A short last era would be wasted.
		if float64(e.threads.Load())*t.stepsLeft() < 1.7*e.eraSteps {
			e.era.mostSteps *= 2
		}
	}
	return e.era
}

// trial is one anneal from some heat to cold.
type trial struct {
	start       vrp.Plan
	focus       []int // the stops to work around; all if empty
	heat, steps float64
	founder     bool
}

// anneal offers each better plan as it comes, pools the routes that it passes, and adds the best
// plan of the trial to the population.
func (e *evolution) anneal(t *thread, era *era, trial trial) {
	T := anneal.T
	a := t.annealer
	a.Start(&t.problem, trial.start, e.in.FleetLimit())
	a.Focus(trial.focus)
	steps := max(min(trial.steps, t.stepsLeft()), 1)
	for done := 0.0; done < steps && t.used() < 1; done += stepsPerCheck {
		temperature := cooled(trial.heat, done/steps)
		a.Ceiling = 0
		if trial.founder && T.Cap > 0 && e.shortest.Load() < math.MaxInt64 {
			a.Ceiling = T.Cap * loadCeiling(temperature)
		}
		a.Run(t.take(), temperature)
		era.steps.Add(stepsPerCheck)
		now := e.steps.Add(stepsPerCheck)
		if length := a.ShortestLength(); length < e.shortest.Load() {
			e.shortest.Store(length)
			e.improved.Store(now)
			e.best.Offer(a.Shortest())
		}
		if a.Valid() && temperature < T.PoolT {
			e.pool.add(a.Current(), a.Length())
		}
	}
	if plan := a.Shortest(); plan != nil {
		if T.V > 0 && trial.founder {
			fmt.Printf("%.2f len %.1f routes %d\n", t.used(), e.model.Unscaled(a.ShortestLength()), len(plan))
		}
		e.pool.add(plan, a.ShortestLength())
		era.add(newMember(plan, a.ShortestLength(), len(e.in.Nodes)), T.Apart*max(1-era.age(t), 0), int(T.Pop))
	}
}

// recombine returns a plan of pooled routes that beats the best one, or nil. It takes a share of
// the time of so many steps.
func (e *evolution) recombine(t *thread, steps float64) vrp.Plan {
	T := anneal.T
	const readsPerStep = 1000
	best := e.best.State()
	routes := e.pool.best(int(T.SPSize))
	for _, stops := range best.Plan {
		routes = append(routes, cover.Route{Stops: stops, Length: e.model.Unscaled(e.model.Route(stops).Length)})
	}
	if best.Plan == nil {
		return nil
	}
	plan := cover.Shorter(t.ctx, routes, e.in.Stops(), e.in.FleetLimit(), best.Cost*(1-1e-9), int(steps*T.SPTime*readsPerStep))
	e.best.Offer(plan)
	if T.V > 0 {
		fmt.Println("SP", len(routes), best.Cost, e.best.State().Cost)
	}
	return plan
}
