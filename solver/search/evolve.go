package search

import (
	"math"
	"sync"
	"sync/atomic"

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
	e := &evolution{Searcher: s, eraSteps: 1000 + 2*math.Pow(float64(s.in.Stops()), 3)}
	e.patience = int64(8 * e.eraSteps)
	if effort.Brief {
		e.patience = int64(e.eraSteps)
	}
	e.shortest.Store(math.MaxInt64)
	return e
}

func (e *evolution) work(t *thread) error {
	e.threads.Add(1)
	runs := make([][]int, e.in.Stops())
	for k := range runs {
		runs[k] = []int{k + 1}
	}
	t.problem.Load(e.model, runs)
	stops := float64(len(runs))
	e.anneal(t, e.currentEra(t), trial{start: e.startingPlan(), heat: warm, steps: 30 * stops})
	for t.used() < 1 && e.steps.Load() < e.improved.Load()*3/2+e.patience {
		era := e.currentEra(t)
		age, span := era.age(t), era.span(t, int(e.threads.Load()))
		host, donor := era.parents(t.random)
		switch {
		case age < foundingShare*(1-0.5/founders) || host == nil:
			e.anneal(t, era, trial{start: e.first, heat: hot, steps: max(span*foundingShare/founders, 50*stops), founder: true})
		case era.claimRecombining(age):
			plan, err := e.recombine(t, span/recombinings)
			if err != nil {
				return err
			}
			if plan != nil {
				e.anneal(t, era, trial{start: plan, heat: settled, steps: 20 * stops})
			}
		default:
			child, changed := crossover(e.model, t.random, host, donor)
			e.anneal(t, era, trial{start: child, focus: changed, heat: warm, steps: max(span*childShare/stops, 20) * float64(len(changed))})
		}
	}
	return nil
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
	a := t.annealer
	a.Start(&t.problem, trial.start, e.in.FleetLimit())
	a.Focus(trial.focus)
	steps := max(min(trial.steps, t.stepsLeft()), 1)
	for done := 0.0; done < steps && t.used() < 1; done += stepsPerCheck {
		temperature := cooled(trial.heat, done/steps)
		ceiling := math.Inf(1)
		if trial.founder && e.shortest.Load() < math.MaxInt64 {
			ceiling = loadCeiling(temperature)
		}
		a.CapLoadWeight(ceiling)
		a.Run(t.take(), temperature)
		era.steps.Add(stepsPerCheck)
		now := e.steps.Add(stepsPerCheck)
		if length := a.ShortestLength(); length < e.shortest.Load() {
			e.shortest.Store(length)
			e.improved.Store(now)
			e.best.Offer(a.Shortest().FleetPlan())
		}
		if a.Valid() && temperature < 1.3*warm {
			e.pool.add(a.Current(), a.Length())
		}
	}
	if plan := a.Shortest(); plan != nil {
		e.pool.add(plan, a.ShortestLength())
		era.add(newMember(plan, a.ShortestLength(), len(e.in.Nodes)), firstApart*max(1-era.age(t), 0), populationSize)
	}
}
