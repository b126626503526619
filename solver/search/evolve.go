package search

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"milkrun/solver/search/internal/rules"
)

// evolution solves an instance that is small enough to anneal many times. Founders are annealed
// from a temperature that forgets the start. Children are crossed from two earlier plans and
// annealed gently, which keeps their shape.
type evolution struct {
	*Searcher
	restartSteps   float64
	stepsPerSample int          // for the pool
	patience       int64        // how many steps without a better plan end the search
	threads        atomic.Int64 // at work
	steps          atomic.Int64
	improved       atomic.Int64 // the step that last gave a better plan

	mu      sync.Mutex
	restart *restart
}

func newEvolution(s *Searcher, effort Effort) *evolution {
	// The steps that it takes to find the best plan grow about as the cube of the stops.
	e := &evolution{Searcher: s, restartSteps: 1000 + 2*math.Pow(float64(s.in.Stops()), 3)}
	e.stepsPerSample = min(max(s.in.Stops()/2, 4), stepsPerCheck)
	const idleRestarts = 100
	e.patience = int64(idleRestarts * e.restartSteps)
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
		founderSteps := max(span*foundingShare/founders, 50*stops)
		best, cost := e.cheapest.get()
		host, donor := restart.parents(t.random)
		switch {
		case best == nil:
			e.seekValid(t, restart, founderSteps)
		case age < foundingShare*(1-0.5/founders) || host == nil:
			e.anneal(t, restart, e.founder(t, host, founderSteps))
		case restart.claimRecombining(age):
			e.polish(t, restart, e.recombine(t, best, cost, span/recombinings))
		default:
			child, changed := e.crossover(t.random, host, donor)
			steps := max(span*childShare/stops, 20) * float64(max(len(changed), 1))
			e.anneal(t, restart, trial{start: child, focus: changed, temperature: warm, steps: steps})
		}
	}
}

// founder starts from nothing or, where vehicles have a fixed cost, at times from a member less one
// of its routes. No small change saves a whole vehicle, so this is the way to a plan with fewer.
func (e *evolution) founder(t *thread, member rules.Plan, steps float64) trial {
	const fewerShare = 0.3
	if len(member) > 1 && t.random.Float64() < fewerShare {
		if k := t.random.IntN(len(member)); member[k].Vehicle.Fixed > e.typical.Leg {
			start := slices.Delete(slices.Clone(member), k, k+1)
			return trial{start: start, routes: len(start), temperature: 2 * warm, steps: steps}
		}
	}
	return trial{start: e.first, temperature: hot, steps: steps, founder: true}
}

// seekValid goes on from where the thread's last trial ended, since its weights have pressed that
// plan toward the limits. The valid routes of invalid plans may also make up a valid one.
func (e *evolution) seekValid(t *thread, restart *restart, steps float64) {
	temperature := warm * math.Pow(hot/warm, t.random.Float64())
	e.anneal(t, restart, trial{start: t.annealer.Current(), temperature: temperature, steps: steps})
	if best, _ := e.cheapest.get(); best == nil {
		const anyCost = 1.5
		e.polish(t, restart, e.recombine(t, t.annealer.Current(), anyCost*t.annealer.Cost()+e.typical.Leg, steps))
	}
}

// polish briefly anneals a recombined plan, if there is one.
func (e *evolution) polish(t *thread, restart *restart, plan rules.Plan) {
	if plan != nil {
		e.anneal(t, restart, trial{start: plan, temperature: settled, steps: 20 * float64(e.in.Stops())})
	}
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
	routes             int   // the most that the plan may have; 0 for the whole fleet
	temperature, steps float64
	founder            bool
}

// anneal offers each better plan as it comes, pools the routes that it passes, and adds the best
// plan of the trial to the population.
func (e *evolution) anneal(t *thread, restart *restart, trial trial) {
	const poolBelow = 0.4 // the routes of hotter plans are seldom of use
	a := t.annealer
	a.FixLoadWeight(0)
	a.Start(&t.problem, trial.start, rules.Fleet{Counts: e.fleet.Counts, Routes: cmp.Or(trial.routes, e.fleet.Routes)})
	a.Focus(trial.focus)
	e.offer(t)
	steps := max(min(trial.steps, t.stepsLeft()), 1)
	for done := 0.0; done < steps && t.used() < 1; done += stepsPerCheck {
		temperature := cooled(trial.temperature, done/steps)
		if trial.founder {
			a.FixLoadWeight(e.loadWeight(temperature))
		}
		for left := t.take(); left > 0; left -= e.stepsPerSample {
			a.Run(min(left, e.stepsPerSample), temperature)
			if temperature < poolBelow {
				e.pool.add(a.Current(), a.PenalisedCost())
			}
		}
		restart.steps.Add(stepsPerCheck)
		e.steps.Add(stepsPerCheck)
		e.offer(t)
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
