package subsets

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"milkrun/solver/vrp"
)

// maxSplits keeps the splitter's memory near 250 MB.
const maxSplits = 16 << 20

// splitter shares the stops out: first to each counted vehicle in turn, and then to as many of the
// other types as it takes, or to none.
type splitter struct {
	ctx      context.Context
	in       *vrp.Instance
	counted  []*routeTable // one entry a vehicle
	free     []*routeTable
	perRoute int // what a route counts for against the cap on all routes: 0 while that is left out

	freeCost []float64          // by set, of the cheapest free type
	known    map[[2]int][]split // by vehicle and routes left, then by set
	gaveUp   bool
}

// split is the cheapest way to serve a set.
type split struct {
	cost    float64
	first   int32 // the stops that the next vehicle takes, or the one stop that is left out
	leftOut bool
	known   bool
}

func newSplitter(ctx context.Context, in *vrp.Instance, tables []*routeTable) *splitter {
	return &splitter{ctx: ctx, in: in, free: tables}
}

// countWhatRanOut takes up each limit on vehicles that a plan breaks, and reports whether there was one.
func (s *splitter) countWhatRanOut(plan vrp.FleetPlan) bool {
	before, used := len(s.counted)+s.perRoute, map[string]int{}
	for _, route := range plan {
		used[route.Vehicle]++
	}
	s.free = slices.DeleteFunc(s.free, func(t *routeTable) bool {
		ranOut := used[t.vehicle.Name] > t.vehicle.Count
		if ranOut {
			s.counted = append(s.counted, slices.Repeat([]*routeTable{t}, t.vehicle.Count)...)
		}
		return ranOut
	})
	if len(s.counted)+s.perRoute == before && len(plan) > s.in.FleetLimit() {
		s.perRoute = 1
	}
	return len(s.counted)+s.perRoute > before
}

func (s *splitter) cheapest() (plan vrp.FleetPlan, cost float64, complete bool) {
	set, routes := 1<<s.in.Stops()-1, s.in.FleetLimit()
	s.known, s.freeCost = map[[2]int][]split{}, slices.Repeat([]float64{math.Inf(1)}, set+1)
	for _, t := range s.free {
		for set, cost := range t.cost {
			s.freeCost[set] = min(s.freeCost[set], cost)
		}
	}
	cost = s.layer(0, routes).cost(set)
	if s.gaveUp || math.IsInf(cost, 1) {
		return nil, cost, !s.gaveUp
	}
	plan = vrp.FleetPlan{}
	for vehicle := 0; set != 0; vehicle = min(vehicle+1, len(s.counted)) {
		chosen := s.known[[2]int{vehicle, routes}][set]
		if first := int(chosen.first); first != 0 && !chosen.leftOut {
			plan, routes = append(plan, s.route(vehicle, first)), routes-s.perRoute
		}
		set ^= int(chosen.first)
	}
	return plan, cost, true
}

func (s *splitter) route(vehicle, set int) vrp.PlannedRoute {
	if vehicle < len(s.counted) {
		return s.counted[vehicle].routes[set]
	}
	cheapest := slices.IndexFunc(s.free, func(t *routeTable) bool { return t.cost[set] == s.freeCost[set] })
	return s.free[cheapest].routes[set]
}

// layer is the problem that is left at one vehicle, with so many routes to spare.
type layer struct {
	*splitter
	vehicle, routes int
	splits          []split
}

func (s *splitter) layer(vehicle, routes int) *layer {
	key := [2]int{min(vehicle, len(s.counted)), max(routes, 0)}
	if s.known[key] == nil {
		s.known[key] = make([]split, len(s.freeCost))
		s.gaveUp = s.gaveUp || len(s.known)*len(s.freeCost) > maxSplits
	}
	return &layer{s, key[0], key[1], s.known[key]}
}

func (l *layer) cost(set int) float64 {
	if best := &l.splits[set]; best.known || set == 0 {
		return best.cost
	}
	return l.solve(set)
}

func (l *layer) solve(set int) float64 {
	l.gaveUp = l.gaveUp || l.ctx.Err() != nil
	if l.gaveUp {
		return 0
	}
	best := split{cost: math.Inf(1), known: true}
	costs, forced, unused := l.freeCost, 0, math.Inf(1)
	if l.vehicle < len(l.counted) {
		// A counted vehicle wins a tie, or each of many alike types would have to run out in turn.
		const tie = 1 + 1e-12
		costs, unused = l.counted[l.vehicle].cost, l.layer(l.vehicle+1, l.routes).cost(set)
		best.cost = unused*tie + 1e-12
	} else {
		// Something must happen to the lowest stop, so only sets with that stop need be tried.
		forced = set & -set
		if node := &l.in.Nodes[1+bits.TrailingZeros(uint(set))]; node.Optional {
			best = split{cost: node.SkipCost + l.cost(set^forced), first: int32(forced), leftOut: true, known: true}
		}
	}
	next, others := l.layer(l.vehicle+1, l.routes-l.perRoute), set^forced
	for part := others; l.routes > 0; part = (part - 1) & others {
		if first := part | forced; costs[first] < best.cost {
			if cost := costs[first] + next.cost(set^first); cost < best.cost {
				best = split{cost: cost, first: int32(first), known: true}
			}
		}
		if part == 0 {
			break
		}
	}
	best.cost = min(best.cost, unused)
	l.splits[set] = best
	return best.cost
}
