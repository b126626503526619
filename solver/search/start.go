package search

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/search/internal/savings"
	"milkrun/solver/vrp"
)

// firstPlan returns a plan that serves every stop within the fleet, but may break other limits.
func (s *Searcher) firstPlan(ctx context.Context, given vrp.Plan) vrp.Plan {
	if len(given) == 0 {
		given = savings.Plan(ctx, s.model, s.neighbours)
	}
	routes := s.distinctStops(given)
	if fleet := s.in.FleetLimit(); len(routes) > fleet {
		slices.SortStableFunc(routes, func(a, b []int) int {
			return cmp.Compare(s.model.Run(b).Load.Peak, s.model.Run(a).Load.Peak)
		})
		routes = routes[:fleet]
	}
	return s.complete(routes)
}

// distinctStops drops what is not a stop, and every visit to a stop but the first.
func (s *Searcher) distinctStops(plan vrp.Plan) vrp.Plan {
	seen := make([]bool, len(s.in.Nodes))
	var routes vrp.Plan
	for _, stops := range plan.Clone() {
		stops = slices.DeleteFunc(stops, func(stop int) bool {
			drop := stop < 1 || stop >= len(seen) || seen[stop]
			if !drop {
				seen[stop] = true
			}
			return drop
		})
		if len(stops) > 0 {
			routes = append(routes, stops)
		}
	}
	return routes
}

// complete gives each missing stop a route of its own while the fleet lasts, and else puts it on
// the route of a neighbour. Annealing sorts out the limits that this breaks.
func (s *Searcher) complete(routes vrp.Plan) vrp.Plan {
	routeOf := slices.Repeat([]int{-1}, len(s.in.Nodes))
	for r, stops := range routes {
		for _, stop := range stops {
			routeOf[stop] = r
		}
	}
	for stop := 1; stop < len(routeOf); stop++ {
		if routeOf[stop] >= 0 {
			continue
		}
		r, position := stop%max(len(routes), 1), 0
		if len(routes) < s.in.FleetLimit() {
			r, routes = len(routes), append(routes, nil)
		} else if k := slices.IndexFunc(s.neighbours[stop], func(other int32) bool { return routeOf[other] >= 0 }); k >= 0 {
			neighbour := int(s.neighbours[stop][k])
			r = routeOf[neighbour]
			position = slices.Index(routes[r], neighbour) + 1
		}
		routes[r], routeOf[stop] = slices.Insert(routes[r], position, stop), r
	}
	return routes
}

// oriented turns each route the way that the model counts it as driven.
func (s *Searcher) oriented(plan vrp.Plan) vrp.Plan {
	for _, stops := range plan {
		if s.model.Backwards(s.model.Run(stops).Load) {
			slices.Reverse(stops)
		}
	}
	return plan
}

// typicalLeg returns the scale of the changes that annealing weighs: the mean leg between stops.
// It is never far below the mean share of a stop in the whole plan, nor 0.
func (s *Searcher) typicalLeg(plan vrp.Plan) float64 {
	between, legs, whole := 0.0, 0, 0.0
	for _, stops := range plan {
		between += float64(s.model.Run(stops).Length)
		whole += float64(s.model.Route(stops).Length)
		legs += len(stops) - 1
	}
	return max(between/float64(max(legs, 1)), 0.05*whole/float64(s.in.Stops()), 1)
}
