// Package steady plans again while keeping close to a previous plan, and keeps the stops that are
// served already where they are. It removes strings of stops and inserts them again, after
// Christiaens and Vanden Berghe (2020), with a price on each stop that moves. Every route is judged
// by vrp's own check, so any mix of rules holds. docs/replanning.md describes the method.
package steady

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"milkrun/solver/internal/lineage"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// Planner makes plans that follow one previous plan. It is for one goroutine.
type Planner struct {
	in       *vrp.Instance
	types    []vrp.VehicleType
	before   *lineage.Lineage
	checker  *vrp.RouteChecker
	random   *rand.Rand
	stops    []stop
	nearest  [][]int // by stop, filled when first needed
	goal     Goal
	vehicles int // the most routes that a plan may have
}

// New returns a Planner for a previous plan of existing, distinct stops.
func New(in *vrp.Instance, previous vrp.Previous, seed int64) *Planner {
	previous = slices.Clone(previous)
	for k, route := range replan.WithDepartures(in, in.Complete(previous.Plan()), previous) {
		previous[k].Route = route
	}
	return &Planner{
		in: in, types: in.VehicleTypes(), before: lineage.New(in, previous), checker: vrp.NewRouteChecker(in),
		random: rand.New(rand.NewPCG(uint64(seed), 14)), stops: stopsOf(in, previous),
		nearest: make([][]int, len(in.Nodes)), vehicles: in.FleetLimit(),
	}
}

// departed returns when a route left its depot, or nil if it has not.
func (p *Planner) departed(forerunner int) *float64 {
	if forerunner == lineage.None {
		return nil
	}
	return p.before.Previous[forerunner].Route.Departed
}

// Fit returns the previous plan with the changes fitted in and as few stops moved as it can find, or
// nil if it finds no valid plan.
func (p *Planner) Fit(ctx context.Context) vrp.FleetPlan {
	p.goal = Goal{KeepOrder: true}
	return p.finished(p.improve(ctx, p.load(ctx, p.previousRoutes())))
}

// Improve returns the best plan for a goal that it finds from some others, or nil if none is valid.
// Those need not keep the served stops. One that is nil stands for the previous plan.
func (p *Planner) Improve(ctx context.Context, goal Goal, starts ...vrp.FleetPlan) vrp.FleetPlan {
	p.goal = goal
	var plans []*plan
	for _, start := range starts {
		routes := p.previousRoutes()
		if start != nil {
			routes = p.continuing(start)
		}
		// Annealing would use up its time on bringing many deliveries back to their goods.
		const withinReach = 3
		loaded := p.load(ctx, routes)
		if len(plans) == 0 || plans[0].score.faults > 0 || loaded.score.strays <= plans[0].score.strays+withinReach {
			plans = append(plans, loaded)
		}
	}
	for k := range plans {
		turn, cancel := withShare(ctx, len(plans)-k)
		plans[k] = p.improve(turn, plans[k])
		cancel()
	}
	return p.finished(slices.MinFunc(plans, func(a, b *plan) int { return p.goal.compare(a.score, b.score) }))
}

// Moves returns how many stops a plan has moved.
func (p *Planner) Moves(plan vrp.FleetPlan) (moves int) {
	for _, route := range p.before.Previous {
		moves += len(route.Route.Stops)
	}
	for k, forerunner := range p.before.Match(plan) {
		moves -= len(p.before.InOrder(forerunner, plan[k].Stops))
	}
	return moves
}

func (p *Planner) finished(found *plan) vrp.FleetPlan {
	if found.score.faults > 0 {
		return nil
	}
	whole := vrp.FleetPlan{}
	for _, r := range found.routes {
		if !r.isEmpty() {
			whole = append(whole, p.planned(r))
		}
	}
	return whole
}

const neighbourCount = 30

// neighbours returns a stop and those nearest to it, the nearest first.
func (p *Planner) neighbours(stop int) []int {
	if p.nearest[stop] != nil {
		return p.nearest[stop]
	}
	type neighbour struct {
		stop     int
		distance float64
	}
	byDistance := func(a, b neighbour) int { return cmp.Compare(a.distance, b.distance) }
	nearest := []neighbour{{stop, -1}}
	for other := 1; other < len(p.stops); other++ {
		next := neighbour{other, p.in.Distance(stop, other)}
		if other == stop || len(nearest) > neighbourCount && next.distance >= nearest[neighbourCount].distance {
			continue
		}
		rank, _ := slices.BinarySearchFunc(nearest, next, byDistance)
		nearest = slices.Insert(nearest[:min(len(nearest), neighbourCount)], rank, next)
	}
	for _, n := range nearest {
		p.nearest[stop] = append(p.nearest[stop], n.stop)
	}
	return p.nearest[stop]
}
