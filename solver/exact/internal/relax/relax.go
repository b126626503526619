// Package relax bounds instances that are too large to solve exactly, by Lagrangian relaxations
// that need no LP engine and no table of all distances.
package relax

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/relax/internal/flows"
	"milkrun/solver/exact/internal/stretch"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Above this many stops, looking for cuts takes longer than the rest of a round.
const large = 1500

// Raise raises the tracker's bound on one thread, until ctx ends, the instance is settled or the
// bound stalls. It starts with flows, and goes on to walks that keep to one limit at a time.
func Raise(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	rules := stretch.New(ctx, in)
	r := raiser{in: in, rules: rules, best: best, round: rounding(in), steps: min(60, 10+in.Stops())}
	r.report(glance(in))
	relaxation := flows.New(in, rules)
	r.report(relaxation.Start(ctx))
	r.anneal(ctx, relaxation)
	if r.over(ctx) {
		return nil
	}
	for _, ladder := range (chooser{in, relaxation}).ladders(ctx, rules) {
		if !r.over(ctx) {
			r.anneal(ctx, relaxation.OnWalks(ladder))
		}
	}
	return nil
}

type raiser struct {
	in    *vrp.Instance
	rules *stretch.Rules
	best  *incumbent.Tracker
	round func(float64) float64
	steps int
}

// report records a bound, or that there is no plan if the whole fleet could not drive that far.
func (r *raiser) report(bound float64) {
	if r.rules.RoutesFor(bound) > r.in.FleetLimit() {
		r.best.ProveInfeasible()
		return
	}
	r.best.RaiseBound(r.round(bound))
}

func (r *raiser) over(ctx context.Context) bool { return ctx.Err() != nil || r.best.State().Settled() }

// anneal cools quickly at first, which gives a fair bound soon. It lingers at a middling smoothing for
// as long as new cuts pay, as they get their prices soonest there, and then cools to the end.
func (r *raiser) anneal(ctx context.Context, relaxation *flows.Relaxation) {
	const early, middling, cold = 0.05, 0.02, 0.003
	const patience, progress = 3, 1.0002
	pace := flows.Pace{Effort: capacity.Strong}
	if r.in.Stops() > large {
		pace.Effort = capacity.Quick
	}
	highest := 0.0
	for stalled := 0; !r.over(ctx) && (relaxation.Smoothing() > cold || stalled < patience); {
		if pace.Cooling = 0.75; relaxation.Smoothing() < middling && stalled < patience {
			pace.Cooling = 1
		}
		// Early on a large instance lacks the right pairs more than anything else.
		if pace.Steps, pace.Cuts = r.steps, true; r.in.Stops() > large && relaxation.Smoothing() > early {
			pace.Steps, pace.Cuts = r.steps/3, false
		}
		bound := relaxation.Round(ctx, pace)
		r.report(bound)
		if stalled++; bound > highest*progress && (pace.Cooling == 1 || relaxation.Smoothing() >= middling) {
			highest, stalled = bound, 0
		}
	}
}

// rounding returns what may be done to a bound: if all costs are whole, it rounds up.
func rounding(in *vrp.Instance) func(float64) float64 {
	if stretch.WholeCosts(in) {
		return math.Ceil
	}
	return func(bound float64) float64 { return bound }
}
