package search

import (
	"math"

	"milkrun/solver/search/internal/beam"
	"milkrun/solver/search/internal/cover"
	"milkrun/solver/search/internal/rules"
)

// recombination is one choice among pooled routes.
type recombination struct {
	*Searcher
	problem    *cover.Problem
	candidates []rules.Route      // as numbered in the problem; with no vehicle for stops left out
	costs      map[uint64]float64 // by setKey
}

// recombine returns a plan of pooled routes that beats a given one, or nil. It takes a share of the
// time of so many steps.
func (s *Searcher) recombine(t *thread, best rules.Plan, cost, steps float64) rules.Plan {
	const readsPerStep, rounds, routesPerStop, shortRoute = 200, 400, 30, 12
	r := recombination{Searcher: s, costs: map[uint64]float64{}}
	r.problem = cover.New(s.in.Stops(), s.fleet.Counts, s.fleet.Routes)
	r.add(best)
	r.add(s.pool.best(min(poolSize/2, routesPerStop*s.in.Stops())))
	for stop := 1; stop <= s.in.Stops(); stop++ {
		if group := s.model.GroupLedBy(stop); group != nil && s.model.LeftOut(group).Cost < cost {
			r.add([]rules.Route{s.model.LeftOut(group)})
		}
	}
	prices, bound := r.problem.Price(t.ctx, cost, rounds)
	if beam.Applies(s.model) && s.in.Stops() <= shortRoute*len(best) {
		prices = r.generateRoutes(t, prices, bound, cost)
	}
	s.pool.setPrices(prices)
	chosen := r.problem.Cheaper(t.ctx, cost*(1-1e-12), int(steps*readsPerStep))
	if chosen == nil {
		return nil
	}
	plan := rules.Plan{}
	for _, k := range chosen {
		if route := r.candidates[k]; route.Vehicle != nil {
			plan = append(plan, route)
		}
	}
	return plan
}

// add makes valid routes candidates, unless the same stops are there at no higher cost.
func (r *recombination) add(routes []rules.Route) {
	for _, route := range routes {
		candidate := cover.Route{Stops: route.Stops(), Cost: route.Cost, Type: cover.NoVehicle}
		if !route.Valid {
			continue
		}
		if route.Vehicle != nil {
			key := setKey(route)
			if known, found := r.costs[key]; found && known <= route.Cost {
				continue
			}
			r.costs[key], candidate.Type = route.Cost, route.Vehicle.Index
		}
		r.problem.Add(candidate)
		r.candidates = append(r.candidates, route)
	}
}

// generateRoutes adds the routes that the prices favour, and prices again, until few are new. It
// ends with a wider look for routes that are nearly as good, and returns the last prices.
func (r *recombination) generateRoutes(t *thread, prices cover.Prices, bound, cost float64) cover.Prices {
	const rounds, generations, narrow, wide = 60, 8, 6, 20
	search, stops := beam.New(r.model), r.in.Stops()
	generate := func(width, count int, below float64) {
		for _, v := range r.model.Vehicles {
			routes := search.Routes(&beam.Query{
				Vehicle: v, Prices: prices.OfStops(), LoadPrice: t.random.Float64() * r.meanLoadPrice(prices),
				Width: width, Count: count / len(r.model.Vehicles), Below: below + prices.OfVehicle(v.Index),
			})
			r.add(routes)
			r.pool.add(routes, math.Inf(1))
		}
		prices, bound = r.problem.Price(t.ctx, cost, rounds)
	}
	for range generations {
		before := len(r.candidates)
		if generate(narrow, 5*stops, 0); len(r.candidates) < before+stops/4 || t.ctx.Err() != nil {
			break
		}
	}
	generate(wide, 40*stops, cost-bound)
	return prices
}

func (r *recombination) meanLoadPrice(prices cover.Prices) float64 {
	paid, load := 0.0, 1.0
	for stop := 1; stop <= r.in.Stops(); stop++ {
		own := r.model.Stops[stop].Loads[0]
		paid, load = paid+prices.OfStops()[stop], load+float64(own.Delivery+own.Pickup)
	}
	return max(paid/load, 0)
}
