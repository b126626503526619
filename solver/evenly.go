package solver

import (
	"context"
	"errors"
	"slices"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/together"
	"milkrun/solver/vrp"
)

// dayPrecision is the share of the longest day within which it counts as proved shortest.
const dayPrecision = 1e-4

// evening is a request for even workloads, on its way. It tries ever shorter limits on the duration
// of a route, and each is an instance of its own that the methods find a plan for or rule out.
type evening struct {
	request
	cheapest vrp.Result
	atHand   *vrp.Instance // with the stops and vehicles that the claims are about
	plan     vrp.FleetPlan
	longest  float64 // day of the plan
	bound    float64 // no plan has a shorter longest day
}

// evenly finds the cheapest plan, then the shortest longest day, then the cheapest plan within that.
func (r request) evenly(ctx context.Context) (vrp.Result, error) {
	cheapest, err := r.cheapestFirst(ctx)
	if err != nil || cheapest.Cost == nil {
		return cheapest, err
	}
	e := &evening{request: r, cheapest: cheapest, atHand: atHand(r.in, cheapest), bound: r.lockedDay}
	e.take(cheapest.FleetPlan())
	shortening, cancel := withShareOfTime(ctx, 0.7)
	defer cancel()
	var within vrp.Result
	if err = together.Guard(func() error { return e.shorten(shortening) }); err == nil {
		within, err = e.cheapen(ctx)
	}
	result, contradiction := resultOf(r.in, r.stateOf(e.plan, cheapest))
	if e.bound > e.longest+e.step() {
		e.bound, contradiction = 0, errors.New("a plan contradicts the bound on the longest day, which was withdrawn")
	}
	result.Workload = &vrp.Workload{
		LongestDay: e.longest, LowerBound: min(e.bound, e.longest), Proved: e.isProved(), CostProved: within.Status == vrp.Optimal,
		Vehicles: e.atHand.FleetLimit(), CheapestCost: *cheapest.Cost, CheapestLongestDay: max(longestDay(cheapest.Routes), r.lockedDay),
	}
	if *result.Cost < *cheapest.Cost {
		result.Workload.CheapestCost, result.Workload.CheapestLongestDay = *result.Cost, e.longest
	}
	return result, errors.Join(err, contradiction)
}

// cheapestFirst takes more than its share of the time only if it has found no plan in that.
func (r request) cheapestFirst(ctx context.Context) (result vrp.Result, err error) {
	for _, share := range []float64{0.25, 0.8} {
		part, cancel := withShareOfTime(ctx, share)
		result, err = solve(part, r.in, r.opts, r.onChange)
		cancel()
		if err != nil || result.Status != vrp.Unknown || ctx.Err() != nil {
			break
		}
	}
	return result, err
}

// atHand keeps short days from being bought by serving fewer stops, or by vehicles without end.
func atHand(in *vrp.Instance, cheapest vrp.Result) *vrp.Instance {
	limited := *in
	limited.Nodes, limited.Fleet = slices.Clone(in.Nodes), slices.Clone(in.Fleet)
	used := map[string]int{}
	for _, route := range cheapest.Routes {
		used[route.Vehicle]++
		for _, stop := range route.Stops {
			limited.Nodes[stop].Optional, limited.Nodes[stop].SkipCost = false, 0
		}
	}
	if in.Vehicles > 0 {
		return &limited
	}
	if len(in.Fleet) == 0 {
		limited.Vehicles = len(cheapest.Routes)
	}
	for k := range limited.Fleet {
		if t := &limited.Fleet[k]; t.Count == vrp.Unlimited {
			t.Count = used[t.Name]
		}
	}
	return &limited
}

// within returns the instance in which no route takes longer than a day.
func (e *evening) within(day float64) *vrp.Instance {
	limited := *e.atHand
	limited.Fleet = slices.Clone(limited.Fleet)
	limited.MaxRouteDuration = min(day, limited.DurationLimit())
	for k := range limited.Fleet {
		own := e.atHand.VehicleType(k)
		limited.Fleet[k].MaxRouteDuration = min(day, own.DurationLimit())
	}
	return &limited
}

func (e *evening) take(plan vrp.FleetPlan) {
	e.plan, e.longest = plan, max(longestDay(vrp.EvaluateFleet(e.in, plan).Routes), e.lockedDay)
	e.onChange(e.stateOf(plan, e.cheapest))
}

// step is the least by which a day counts as shorter.
func (e *evening) step() float64 { return max(dayPrecision/2*e.longest, 10*vrp.Tolerance) }

func (e *evening) isProved() bool { return e.longest-e.bound <= 2*e.step() }

// shorten bisects between the longest day so far and one for which it expects no plan. Once the two
// are close, it asks for just a step less, since that is the question whose "no" is a proof.
func (e *evening) shorten(ctx context.Context) error {
	const closeEnough = 0.004
	e.boundQuickly(ctx)
	doubtful := e.averageDay()
	for e.longest-e.bound > 1.25*e.step() && ctx.Err() == nil {
		doubtful = max(doubtful, e.bound)
		day, share := (doubtful+e.longest)/2, 0.2
		isLast := e.longest-doubtful < max(closeEnough*e.longest, 2*e.step())
		if isLast {
			day, share = e.longest-e.step(), 0.7
		}
		state, err := e.try(ctx, day, share)
		switch {
		case err != nil:
			return err
		case state.Plan != nil:
			if e.take(state.Plan); e.longest < doubtful {
				doubtful = e.longest * (1 - 4*closeEnough)
			}
		case state.Infeasible:
			e.bound = day
		case isLast:
			return nil
		default:
			doubtful = day
		}
	}
	return nil
}

// averageDay is what each vehicle would work if the plan's work could be shared out freely.
func (e *evening) averageDay() (day float64) {
	for _, route := range e.cheapest.Routes {
		day += route.Duration / float64(e.atHand.FleetLimit())
	}
	return day
}

func (e *evening) try(ctx context.Context, day, share float64) (incumbent.State, error) {
	ctx, cancel := withShareOfTime(ctx, share)
	defer cancel()
	in := e.within(day)
	if len(diagnose.Causes(ctx, in)) > 0 {
		return incumbent.State{Infeasible: true}, nil
	}
	opts := Options{Threads: e.opts.Threads, Seed: e.opts.Seed, Iterations: e.opts.Iterations, FleetStart: e.plan}
	proves := e.opts.Method == Exact || e.opts.Method != Search && in.Stops() <= provableStops
	return firstPlan(ctx, in, opts, proves)
}

// cheapen solves within the longest day. The limit has a little room, since the search errs strict.
func (e *evening) cheapen(ctx context.Context) (vrp.Result, error) {
	if len(e.plan) == 0 {
		return e.cheapest, nil
	}
	opts := e.opts
	opts.FleetStart = e.plan
	if opts.Method == Flow || opts.Method == Paper {
		opts.Method = Auto
	}
	if e.cheapest.LowerBound != nil {
		opts.KnownBound = max(*e.cheapest.LowerBound, 0)
	}
	result, err := solve(ctx, e.within(e.longest+e.step()/2), opts, func(incumbent.State) {})
	if result.Cost != nil {
		e.take(result.FleetPlan())
	}
	return result, err
}
