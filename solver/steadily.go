package solver

import (
	"context"
	"errors"
	"slices"

	"milkrun/solver/exact"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/steady"
	"milkrun/solver/internal/together"
	"milkrun/solver/vrp"
)

// moveShare is what a move must save under vrp.FewMoves, as a share of the cost of an average stop.
const moveShare = 0.25

// replanning is a request that keeps to a previous plan, on its way.
type replanning struct {
	request
	planner *steady.Planner
	fitted  vrp.FleetPlan // the previous plan with the changes fitted in, or nil
	// settled says that the fitted plan is the answer: it has one move at most, and nothing else is asked.
	settled bool
	// free has no regard for the previous plan, so its bound and its "infeasible" hold for the instance.
	free vrp.Result
}

// steadily fits the changes in, then solves afresh, and takes the answer from the two.
func (r request) steadily(ctx context.Context) (vrp.Result, error) {
	s := &replanning{request: r, planner: steady.New(r.in, r.opts.Previous, r.opts.Seed), free: withoutPlan(vrp.Unknown)}
	var chosen, fresh vrp.FleetPlan
	err := together.Guard(func() error {
		s.fit(ctx)
		// A plan that fits is the answer, and the rest only says what it costs.
		brief := s.fitted != nil && r.opts.Replan == vrp.KeepOrder
		if brief {
			var cancel context.CancelFunc
			ctx, cancel = withShareOfTime(ctx, s.shareAfterFitting())
			defer cancel()
		}
		err := s.solveFree(ctx, brief)
		if s.free.Status != vrp.Infeasible {
			fresh = s.freshPlan(ctx)
			chosen = s.choose(ctx, fresh)
		}
		return err
	})
	if chosen == nil {
		chosen = s.fitted
	}
	if chosen == nil {
		return s.withoutPlan(), err
	}
	result, contradiction := resultOf(r.in, r.stateOf(chosen, s.free))
	if result.Cost != nil {
		s.compare(&result, fresh)
	}
	return result, errors.Join(err, contradiction)
}

func (s *replanning) fit(ctx context.Context) {
	share := 0.15
	if s.opts.Replan == vrp.KeepOrder {
		share = 0.4
	}
	ctx, cancel := withShareOfTime(ctx, share)
	defer cancel()
	if s.fitted = s.planner.Fit(ctx); s.fitted != nil {
		s.settled = s.opts.Replan == vrp.KeepOrder && !s.even && s.planner.Moves(s.fitted) <= 1
		s.onChange(s.stateOf(s.fitted, s.free))
	}
}

// shareAfterFitting is small unless a fresh plan may show the way to fewer moves or shorter days.
func (s *replanning) shareAfterFitting() float64 {
	if s.settled {
		return 0.05
	}
	return 0.5
}

func (s *replanning) solveFree(ctx context.Context, brief bool) (err error) {
	share, free := 0.5, s.request
	switch {
	case s.fitted == nil:
		share = 0.8
	case s.settled && !s.opts.Previous.Begun():
		share = 1
	}
	// A moment is better spent on plans than on a bound, unless the proof is instant.
	if brief && s.opts.Method == Auto && exact.NeedsPlan(s.in) {
		free.opts.Method = Search
	}
	if s.fitted != nil && (s.opts.Replan != vrp.Afresh || s.opts.FleetStart != nil) {
		free.opts.FleetStart = s.cheaperOf(s.fitted, s.opts.FleetStart)
	}
	free.onChange = func(incumbent.State) {}
	ctx, cancel := withShareOfTime(ctx, share)
	defer cancel()
	s.free, err = free.afresh(ctx)
	return err
}

// cheaperOf returns a valid plan, or another if that is valid too and costs less.
func (s *replanning) cheaperOf(valid, other vrp.FleetPlan) vrp.FleetPlan {
	best := incumbent.New(s.in, nil)
	best.Offer(valid)
	best.Offer(other)
	return best.State().Plan
}

// freshPlan returns the best plan that keeps to what is under way and nothing else, or nil.
func (s *replanning) freshPlan(ctx context.Context) vrp.FleetPlan {
	free := s.free.FleetPlan()
	if !s.opts.Previous.Begun() {
		return free
	}
	if s.opts.Replan != vrp.Afresh && !s.settled {
		var cancel context.CancelFunc
		ctx, cancel = withShareOfTime(ctx, 0.5)
		defer cancel()
	}
	return s.planner.Improve(ctx, s.evened(steady.Goal{}), s.startsWith(free)...)
}

func (s *replanning) choose(ctx context.Context, fresh vrp.FleetPlan) vrp.FleetPlan {
	switch {
	case s.opts.Replan == vrp.Afresh:
		return fresh
	case s.opts.Replan == vrp.FewMoves:
		cost, _ := s.routeTotals()
		goal := steady.Goal{MovePrice: moveShare * cost / float64(s.in.Stops())}
		return s.planner.Improve(ctx, s.evened(goal), s.startsWith(fresh)...)
	case s.settled:
		return s.fitted
	}
	return s.planner.Improve(ctx, s.evened(steady.Goal{KeepOrder: true}), s.startsWith(fresh)...)
}

// startsWith returns the plans to improve on: the fitted one, any other, and one that an earlier
// attempt at this run may have left.
func (s *replanning) startsWith(other vrp.FleetPlan) []vrp.FleetPlan {
	starts := []vrp.FleetPlan{s.fitted}
	for _, plan := range []vrp.FleetPlan{other, s.opts.FleetStart} {
		isKnown := func(start vrp.FleetPlan) bool { return slices.EqualFunc(start, plan, vrp.PlannedRoute.Equal) }
		if plan != nil && !slices.ContainsFunc(starts, isKnown) && vrp.EvaluateFleet(s.in, plan).Valid() {
			starts = append(starts, plan.Clone())
		}
	}
	return starts
}

// routeTotals returns the cost and the duration of the routes of a typical plan.
func (s *replanning) routeTotals() (cost, duration float64) {
	routes := s.free.Routes
	if len(routes) == 0 {
		routes = vrp.EvaluateFleet(s.in, s.opts.Previous.Plan()).Routes
	}
	for _, route := range routes {
		cost, duration = cost+route.Cost, duration+route.Duration
	}
	return cost, duration
}

// evened adds a price on days that are longer than the longest of an even plan, if that is asked for.
func (s *replanning) evened(goal steady.Goal) steady.Goal {
	cost, duration := s.routeTotals()
	if s.free.Workload == nil || duration == 0 {
		return goal
	}
	const weight = 100 // times what the same time costs on average
	goal.Day, goal.OvertimePrice = s.free.Workload.LongestDay, weight*max(cost, vrp.Tolerance)/duration
	if goal.KeepOrder {
		goal.Day = max(goal.Day, longestDay(vrp.EvaluateFleet(s.in, s.opts.Previous.Plan()).Routes))
	}
	goal.Day = max(goal.Day, s.lockedDay)
	return goal
}

// compare says what a result costs against a fresh plan, and how even it is.
func (s *replanning) compare(result *vrp.Result, fresh vrp.FleetPlan) {
	result.Changes = &vrp.Changes{Replan: s.opts.Replan}
	if fresh != nil && s.opts.Replan != vrp.Afresh {
		if !s.even {
			fresh = s.cheaperOf(result.FleetPlan(), fresh)
		}
		result.Changes.FreshCost, result.Changes.FreshMoved = new(vrp.EvaluateFleet(s.in, fresh).Cost), s.planner.Moves(fresh)
	}
	if even := s.free.Workload; even != nil {
		// What was proved of the free plan is about its stops and vehicles, which these need not be.
		result.Workload = &vrp.Workload{
			LongestDay: max(longestDay(result.Routes), s.lockedDay), Vehicles: max(even.Vehicles, len(result.Routes)),
			CheapestCost: min(even.CheapestCost, *result.Cost), CheapestLongestDay: even.CheapestLongestDay,
		}
	}
}

func (s *replanning) withoutPlan() vrp.Result {
	if s.free.Cost == nil {
		s.free.Fixes = slices.DeleteFunc(s.free.Fixes, func(fix vrp.Fix) bool { return !s.opts.Previous.ContinuedBy(fix.Start()) })
		return s.free
	}
	result := withoutPlan(vrp.Unknown)
	result.LowerBound = s.free.LowerBound
	result.Reasons = append(result.Reasons, vrp.Reason{
		Message: "No plan was found that keeps the served stops where they are. There is one if they may move.",
	})
	return result
}
