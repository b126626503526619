// Package relax bounds instances that are too large to solve exactly, by Lagrangian relaxations
// that need no LP engine and no table of all distances.
package relax

import (
	"context"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/flows"
	"milkrun/solver/exact/internal/qroutes"
	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Above this many stops, looking for cuts takes longer than the rest of a round.
const large = 1500

// Raise raises the tracker's bound on one thread, until ctx ends, the instance is settled or the
// bound stalls. It starts with flows, and goes on to q-routes.
func Raise(ctx context.Context, whole *vrp.Instance, best *incumbent.Tracker) error {
	problem := alike.Relax(whole)
	in := problem.Plain
	if in.Stops() == 0 {
		best.RaiseBound(problem.Bound(0))
		return nil
	}
	best.RaiseBound(radialByType(ctx, whole))
	rules := segment.New(ctx, in)
	r := raiser{in: in, problem: problem, rules: rules, flows: flows.New(problem, rules), best: best}
	r.report(radialBound(problem))
	r.report(r.flows.Start(ctx))
	r.byFlows(ctx)
	if qroutes.Takes(ctx, in.Stops()) && !r.over(ctx) {
		r.byQRoutes(ctx, r.trips(whole))
	}
	return nil
}

type raiser struct {
	in      *vrp.Instance
	problem *alike.Relaxation
	rules   *segment.Rules
	flows   *flows.Relaxation
	best    *incumbent.Tracker
	highest float64 // of the bounds on the length
}

// report records a bound, or that there is no plan if the whole fleet could not drive that far.
func (r *raiser) report(bound float64) {
	if r.flows.RoutesFor(bound) > r.in.FleetLimit() {
		r.best.ProveInfeasible()
		return
	}
	r.highest = max(r.highest, bound)
	r.best.RaiseBound(r.problem.Bound(bound))
}

func (r *raiser) over(ctx context.Context) bool { return ctx.Err() != nil || r.best.State().Settled() }

// byFlows lessens the smoothing quickly at first, which gives a fair bound soon. It stays at a middling
// one for as long as new cuts pay, as they get their prices soonest there, and then goes to the least.
func (r *raiser) byFlows(ctx context.Context) {
	relaxation := r.flows
	const early, middling, cold = 0.05, 0.02, 0.003
	const patience, progress = 3, 1.0002
	steps := min(60, 10+r.in.Stops())
	pace := flows.Pace{Effort: capacity.Strong}
	if r.in.Stops() > large {
		pace.Effort = capacity.Quick
	}
	highest := 0.0
	for stalled := 0; !r.over(ctx) && (relaxation.Smoothing() > cold || stalled < patience); {
		pace.Cooling = 0.75
		if relaxation.Smoothing() < middling && stalled < patience {
			pace.Cooling = 1
		}
		// Early on a large instance lacks the right pairs more than anything else.
		pace.Steps, pace.Cuts = steps, true
		if r.in.Stops() > large && relaxation.Smoothing() > early {
			pace.Steps, pace.Cuts = steps/3, false
		}
		bound := relaxation.Round(ctx, pace)
		r.report(bound)
		stalled++
		if bound > highest*progress && (pace.Cooling == 1 || relaxation.Smoothing() >= middling) {
			highest, stalled = bound, 0
		}
	}
}
