// Package subsets settles small instances with no engine, by dynamic programming over sets of stops
// in the manner of Held and Karp (1962): first the shortest valid route through every set, then the
// cheapest way to split all stops into such sets.
package subsets

import (
	"context"
	"math"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// MaxStops is the most that Solve takes. Each further stop triples the time.
const MaxStops = 15

// Solve leaves best unsettled only if ctx ends, if the paths outgrow their memory, or if the
// shortest plan passes a limit by a hair more than the tolerance.
func Solve(ctx context.Context, net *network.Network, best *incumbent.Tracker) {
	routes := listRoutes(ctx, net)
	if routes == nil {
		return
	}
	// Counting vehicles multiplies the work, and the fleet is often large enough anyway.
	s := splitter{ctx: ctx, routes: routes}
	plan, cost := s.shortest(net.Size - 1)
	if fleet := net.Instance.FleetLimit(); len(plan) > fleet {
		s = splitter{ctx: ctx, routes: routes, perRoute: 1}
		plan, cost = s.shortest(fleet)
	}
	switch {
	case ctx.Err() != nil:
	case math.IsInf(cost, 1):
		best.ProveInfeasible()
	default:
		best.Offer(plan.FleetPlan())
		best.RaiseBound(cost)
	}
}

type splitter struct {
	ctx      context.Context
	routes   *routeTable
	perRoute int       // vehicles that a route counts for: 0 if they are not counted
	known    [][]split // by vehicles left, then by set
}

// split is the cheapest way to serve a set.
type split struct {
	cost  float64
	first int // the stops of one of its routes; 0 if not worked out yet
}

func (s *splitter) shortest(vehicles int) (plan vrp.Plan, cost float64) {
	s.known = make([][]split, vehicles+1)
	set := len(s.routes.length) - 1
	if cost = s.cost(set, vehicles); math.IsInf(cost, 1) || s.ctx.Err() != nil {
		return nil, cost
	}
	for ; set != 0; vehicles -= s.perRoute {
		first := s.known[vehicles][set].first
		plan, set = append(plan, s.routes.stops(first)), set^first
	}
	return plan, cost
}

func (s *splitter) cost(set, vehicles int) float64 {
	switch {
	case set == 0:
		return 0
	case vehicles == 0:
		return math.Inf(1)
	case s.known[vehicles] == nil:
		s.known[vehicles] = make([]split, len(s.routes.length))
	}
	best := &s.known[vehicles][set]
	if best.first != 0 || s.ctx.Err() != nil {
		return best.cost
	}
	*best = split{s.routes.length[set], set}
	// Some route serves the lowest stop, so only sets with that stop need be tried first.
	others := set & (set - 1)
	for rest := others; rest != 0; rest = (rest - 1) & others {
		if length := s.routes.length[set^rest]; length < best.cost {
			if cost := length + s.cost(rest, vehicles-s.perRoute); cost < best.cost {
				*best = split{cost, set ^ rest}
			}
		}
	}
	return best.cost
}
