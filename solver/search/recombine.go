package search

import (
	"milkrun/solver/search/internal/cover"
	"milkrun/solver/search/internal/rules"
)

// recombine returns a plan of pooled routes that beats a given one, or nil. It takes a share of the
// time of so many steps.
func (s *Searcher) recombine(t *thread, best rules.Plan, cost, steps float64) rules.Plan {
	const share, readsPerStep = 0.2, 1000
	routes := append(s.pool.best(poolSize/2), best...)
	problem := cover.Problem{Stops: s.in.Stops(), Counts: s.fleet.Counts, Fleet: s.fleet.Routes}
	for _, route := range routes {
		problem.Routes = append(problem.Routes, cover.Route{Stops: route.Stops(), Cost: route.Cost, Type: route.Vehicle.Index})
	}
	for stop := 1; stop <= s.in.Stops(); stop++ {
		group := s.model.GroupLedBy(stop)
		if skipCost := s.model.LeftOut(group).Cost; group != nil && skipCost < cost {
			problem.Routes = append(problem.Routes, cover.Route{Stops: group, Cost: skipCost, Type: cover.NoVehicle})
		}
	}
	chosen := cover.Cheaper(t.ctx, problem, cost*(1-1e-12), int(share*steps*readsPerStep))
	if chosen == nil {
		return nil
	}
	plan := rules.Plan{}
	for _, k := range chosen {
		if k < len(routes) {
			plan = append(plan, routes[k])
		}
	}
	return plan
}
