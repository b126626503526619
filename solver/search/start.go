package search

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/near"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/search/internal/savings"
	"milkrun/solver/vrp"
)

const savingsNeighbours = 30

// firstPlan returns a plan within the hard rules, which serves every stop that it can. It may break limits.
func (s *Searcher) firstPlan(ctx context.Context, given vrp.FleetPlan) rules.Plan {
	plan := s.model.Plan(given)
	if len(plan) == 0 && savings.Applies(s.model) {
		neighbours, order := near.Stops(ctx, s.in, savingsNeighbours)
		plan = savings.Plan(ctx, s.model, neighbours, order)
		slices.SortStableFunc(plan, func(a, b rules.Route) int {
			return cmp.Compare(s.model.Load(0, b.Visits).Peak, s.model.Load(0, a.Visits).Peak)
		})
		plan = plan[:min(len(plan), s.fleet.Routes)]
	}
	return s.complete(ctx, plan)
}

// complete puts the stops that are on no route where they cost least, a region at a time.
func (s *Searcher) complete(ctx context.Context, plan rules.Plan) rules.Plan {
	if s.fleet.Routes == 0 {
		return plan
	}
	s.typical = s.model.Typical(plan)
	// A valid plan is worth more here than a cheap one.
	const caution = 1e6
	weights := anneal.FirstWeights(s.typical)
	for kind := range weights {
		weights[kind] *= caution
	}
	l, t := newLayout(s.model, plan, weights), s.newThread(ctx, Effort{})
	for _, stop := range s.random.Perm(len(s.in.Nodes)) {
		if stop == 0 || l.routeOf[stop].Vehicle != nil || l.routeOf[stop].tried {
			continue
		}
		part := l.takeAround(t.random, stop, 1, false)
		part.start(t)
		l.replace(part, t.annealer.Current(), weights)
	}
	return l.plan()
}
