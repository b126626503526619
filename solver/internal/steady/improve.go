package steady

import (
	"context"
	"math"
	"slices"
	"time"

	"milkrun/solver/internal/lineage"
	"milkrun/solver/vrp"
)

// improve anneals a plan in rounds, each from the best so far, until they bring no more.
func (p *Planner) improve(ctx context.Context, start *plan) *plan {
	best := start
	for idle := 0; idle < p.patience(best) && ctx.Err() == nil; {
		idle++
		if found := p.anneal(ctx, best); found != best {
			best, idle = found, 0
		}
	}
	return best
}

// patience returns how many rounds in a row may bring nothing.
func (p *Planner) patience(best *plan) int {
	switch {
	case best.score.faults > 0:
		return 4
	case p.goal.KeepOrder && best.score.moves == 0:
		return 1
	case p.goal.KeepOrder && best.score.moves > 1:
		return 6 // its rounds are short, and a tight fleet has few ways to make room
	}
	return 2
}

// steps returns the length of a round. Fitting changes in takes work only in step with them.
func (p *Planner) steps(pl *plan) int {
	if !p.goal.KeepOrder {
		return 100 * p.in.Stops()
	}
	const forEachNew, forEachMove = 40, 400
	return forEachNew*len(p.troubles(pl)) + forEachMove*(pl.score.faults+pl.score.strays+pl.score.moves)
}

// anneal returns the plan itself unless it finds a better one.
func (p *Planner) anneal(ctx context.Context, start *plan) *plan {
	const hottest, cooling = 0.3, 0.02 // the first temperature in costs a stop, and the share of it left at the end
	best, current, next := start, new(plan).copyOf(start), new(plan)
	steps, scale, timeUsed := p.steps(start), hottest*p.costPerStop(start), shareOfTimeUsed(ctx)
	troubles := p.troubles(current)
	for step := range steps {
		progress := max(float64(step)/float64(steps), timeUsed())
		if ctx.Err() != nil || p.goal.KeepOrder && len(troubles) == 0 {
			break
		}
		p.rebuild(next.copyOf(current), troubles)
		if !p.accepts(next.score, current.score, scale*math.Pow(cooling, progress)) {
			continue
		}
		current, next = next, current
		troubles = p.troubles(current)
		if p.goal.compare(current.score.plus(score{cost: vrp.Tolerance}), best.score) < 0 {
			best = new(plan).copyOf(current)
		}
	}
	return best
}

func (p *Planner) accepts(next, current score, temperature float64) bool {
	if next.faults > 0 && next.faults == current.faults {
		// Until there is a valid plan, cost says nothing about which way it lies.
		return next.moves <= current.moves || p.random.Float64() < 0.2
	}
	if p.goal.KeepOrder && p.random.Float64() < 0.02 {
		current.moves++
	}
	current.cost += temperature * p.random.ExpFloat64()
	return p.goal.compare(next, current) <= 0
}

// costPerStop is the scale of the changes in cost that matter.
func (p *Planner) costPerStop(pl *plan) float64 {
	cost := 0.0
	for _, r := range pl.routes {
		cost += r.score.cost - p.goal.overtime(r.duration)
	}
	return cost / float64(p.in.Stops())
}

// troubles lists stops that are not as they were: new, moved, left out, or on a route that breaks a rule.
func (p *Planner) troubles(pl *plan) (stops []int) {
	for _, g := range pl.out {
		stops = append(stops, g.stops[0])
	}
	for _, r := range pl.routes {
		var stayed []int
		if r.score.moves > 0 {
			stayed = p.before.InOrder(r.forerunner, r.path)
		}
		for _, node := range r.path {
			isNew := p.before.Home(node) == lineage.None
			if len(stayed) > 0 && stayed[0] == node {
				stayed = stayed[1:]
				if r.isValid() {
					continue
				}
			}
			if p.stops[node].group != nil && (isNew || r.score.moves > 0 || !r.isValid()) {
				stops = append(stops, node)
			}
		}
	}
	return slices.Clip(stops)
}

// shareOfTimeUsed returns a function that says how much of the time which ctx has now is gone.
func shareOfTimeUsed(ctx context.Context) func() float64 {
	deadline, limited := ctx.Deadline()
	began := time.Now()
	return func() float64 {
		if !limited {
			return 0
		}
		// In steps of a twentieth, so that a run with time to spare repeats exactly.
		return math.Floor(20*float64(time.Since(began))/float64(deadline.Sub(began))) / 20
	}
}

// withShare returns a context with one of so many equal parts of the time left.
func withShare(ctx context.Context, parts int) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
}
