package search

import (
	"context"
	"time"

	"milkrun/solver/highs"
	"milkrun/solver/milp"
	"milkrun/solver/search/internal/cover"
	"milkrun/solver/vrp"
)

// recombine returns a plan of pooled routes that beats the best one, or nil. It takes a share of
// the time of so many steps.
func (s *Searcher) recombine(t *thread, steps float64) (vrp.Plan, error) {
	const share, readsPerStep = 0.2, 1000
	// HiGHS takes a second or more to get going on a pool, and its timing does not repeat.
	const enoughForEngine = 3 * time.Second
	before := s.best.State()
	if before.Plan == nil {
		return nil, nil
	}
	routes := s.pool.best(poolSize / 2)
	for _, stops := range before.Plan.Stops() {
		routes = append(routes, cover.Route{Stops: stops, Length: s.model.Unscaled(s.model.Route(stops).Length)})
	}
	plan, finished := cover.Shorter(t.ctx, routes, s.in.Stops(), s.in.FleetLimit(), before.Cost*(1-1e-9), int(share*steps*readsPerStep))
	s.best.Offer(vrp.Plan(plan).FleetPlan())
	allowed := time.Duration(share*steps) * usualStep
	if finished || allowed < enoughForEngine || t.limit > 0 || highs.Available() != nil {
		return plan, nil
	}
	ctx, cancel := context.WithTimeout(t.ctx, allowed)
	defer cancel()
	plan, _, err := milp.Partition(ctx, s.in, s.Routes(), s.best.State().Plan.Stops())
	if s.best.Offer(vrp.Plan(plan).FleetPlan()); s.best.State().Cost >= before.Cost {
		return nil, err
	}
	return plan, err
}
