package search

import (
	"math"
	"sync"
	"sync/atomic"

	"milkrun/solver/search/internal/rules"
)

// evolution solves an instance that is small enough to anneal many times. Founders are annealed
// from a temperature that forgets the start. Children are crossed from two earlier plans and
// annealed gently, which keeps their shape.
type evolution struct {
	*Searcher
	restartSteps float64
	patience     int64        // how many steps without a better plan end the search
	threads      atomic.Int64 // at work
	steps        atomic.Int64
	improved     atomic.Int64 // the step that last gave a better plan

	mu      sync.Mutex
	restart *restart
}

func newEvolution(s *Searcher, effort Effort) *evolution {
	// The steps that it takes to find the best plan grow about as the cube of the stops.
	e := &evolution{Searcher: s, restartSteps: 1000 + 2*math.Pow(float64(s.in.Stops()), 3)}
	e.patience = int64(8 * e.restartSteps)
	if effort.Brief {
		e.patience = int64(e.restartSteps)
	}
	return e
}

func (e *evolution) work(t *thread) {
	e.threads.Add(1)
	runs := make([][]rules.Visit, e.in.Stops())
	for k := range runs {
		runs[k] = []rules.Visit{{Stop: int32(k + 1)}}
	}
	t.problem.Load(e.model, runs)
	stops := float64(len(runs))
	e.anneal(t, e.currentRestart(t), trial{start: e.startingPlan(), temperature: warm, steps: 30 * stops})
	for t.used() < 1 && e.steps.Load() < e.improved.Load()*3/2+e.patience {
		restart := e.currentRestart(t)
		age, span := restart.age(t), restart.span(t, int(e.threads.Load()))
		host, donor := restart.parents(t.random)
		switch {
		case age < foundingShare*(1-0.5/founders) || host == nil:
			e.anneal(t, restart, e.founder(t, max(span*foundingShare/founders, 50*stops)))
		case restart.claimRecombining(age):
			best, cost := e.cheapest.get()
			if plan := e.recombine(t, best, cost, span/recombinings); plan != nil {
				e.anneal(t, restart, trial{start: plan, temperature: settled, steps: 20 * stops})
			}
		default:
			child, changed := e.crossover(t.random, host, donor)
			steps := max(span*childShare/stops, 20) * float64(max(len(changed), 1))
			e.anneal(t, restart, trial{start: child, focus: changed, temperature: warm, steps: steps})
		}
	}
}

func (e *evolution) founder(t *thread, steps float64) trial {
	return trial{start: e.first, temperature: hot, steps: steps, founder: true}
}

func (e *evolution) currentRestart(t *thread) *restart {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.restart == nil || float64(e.restart.steps.Load()) >= e.restart.mostSteps {
		e.restart = &restart{began: min(t.used(), 0.999), mostSteps: e.restartSteps}
		// A short last one would be wasted.
		if float64(e.threads.Load())*t.stepsLeft() < 1.7*e.restartSteps {
			e.restart.mostSteps *= 2
		}
	}
	return e.restart
}

// trial is one anneal from some temperature to cold.
type trial struct {
	start              rules.Plan
	focus              []int // the stops to work around; all if empty
	temperature, steps float64
	founder            bool
}

// anneal offers each better plan as it comes, pools the routes that it passes, and adds the best
// plan of the trial to the population.
func (e *evolution) anneal(t *thread, restart *restart, trial trial) {
	a := t.annealer
	a.Start(&t.problem, trial.start, e.fleet)
	a.Focus(trial.focus)
	e.offer(t)
	steps := max(min(trial.steps, t.stepsLeft()), 1)
	for done := 0.0; done < steps && t.used() < 1; done += stepsPerCheck {
		temperature := cooled(trial.temperature, done/steps)
		ceiling := math.Inf(1)
		if trial.founder && !math.IsInf(e.cheapest.cost(), 1) {
			ceiling = loadCeiling(temperature)
		}
		a.CapLoadWeight(ceiling)
		a.Run(t.take(), temperature)
		restart.steps.Add(stepsPerCheck)
		e.steps.Add(stepsPerCheck)
		e.offer(t)
		if a.Valid() && temperature < 1.3*warm {
			e.pool.add(a.Current(), a.Cost())
		}
	}
	if plan := a.Cheapest(); plan != nil {
		e.pool.add(plan, a.CheapestCost())
		apart := firstApart * max(1-restart.age(t), 0)
		restart.add(newMember(plan, a.CheapestCost(), len(e.in.Nodes)), apart, populationSize)
	}
}

func (e *evolution) offer(t *thread) {
	if cost := t.annealer.CheapestCost(); rules.Cheaper(cost, e.cheapest.cost()) {
		e.improved.Store(e.steps.Load())
		e.publish(t.annealer.Cheapest(), cost)
	}
}
