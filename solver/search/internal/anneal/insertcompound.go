package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
)

// reloading says whether a new visit to the depot comes with a node.
type reloading int8

const (
	noReload reloading = iota
	reloadBefore
	reloadAfter
)

// scanCompound is scan for a compound route, where the node may also end a trip or begin one.
func (a *Annealer) scanCompound(r *route, node int32) (leastDetour float64) {
	v := r.vehicle
	if !a.admits(r, node) {
		return 0
	}
	into, from := a.into[int(node)*a.size:][:a.size], a.from[int(node)*a.size:][:a.size]
	shortest, floor := int64(math.MaxInt64), 0.0
	for k, leg := range r.legs {
		if a.isDepot(r.nodes[k]) {
			floor = a.tripFloor(r, k, node)
		}
		detour := into[r.nodes[k]] + from[r.nodes[k+1]] - leg
		if v.PerLength*float64(detour)+floor < a.best.rise {
			a.priceCompound(r, node, k, noReload, detour)
		}
		shortest = min(shortest, detour)
	}
	leastDetour = v.PerLength * float64(shortest)
	if r.trips < v.MaxTrips && !r.empty() && leastDetour < a.best.rise {
		a.scanReloads(r, node)
	}
	return leastDetour
}

// admits reports whether the hard rules let a route take a leader and its group.
func (p *Problem) admits(r *route, leader int32) bool {
	d := &p.demand[leader]
	return r.vehicle.Skills.Covers(d.needs) && r.stops+d.groupStops <= r.vehicle.MaxStops
}

// tripFloor returns a rise in penalty that the trip which begins with leg k cannot avoid with the node.
func (a *Annealer) tripFloor(r *route, k int, node int32) float64 {
	_, trip := a.tripAround(r, k)
	overload, before := r.Overload, a.loadPenalty(r.Overload)
	for kind, load := range a.loadsOf(node) {
		least := max(rules.LeastPeak(&trip[kind], &load)-r.vehicle.Capacity[kind], 0)
		overload += max(least-r.vehicle.Overload(kind, trip[kind]), 0)
	}
	return a.loadPenalty(overload) - before
}

func (a *Annealer) scanReloads(r *route, node int32) {
	depot, underWay := r.nodes[0], 0
	relief := a.loadPenalty(r.Overload)
	try := func(k int, reload reloading, detour int64) {
		if r.vehicle.PerLength*float64(detour)-relief < a.best.rise {
			a.priceCompound(r, node, k, reload, detour)
		}
	}
	for k, leg := range r.legs {
		previous, next := r.nodes[k], r.nodes[k+1]
		// A reload must not part the stops of a shipment.
		if underWay += a.linksOpened(previous); underWay > 0 {
			continue
		}
		if !a.isDepot(previous) {
			try(k, reloadBefore, a.leg(previous, depot)+a.leg(depot, node)+a.leg(node, next)-leg)
		}
		if !a.isDepot(next) {
			try(k, reloadAfter, a.leg(previous, node)+a.leg(node, depot)+a.leg(depot, next)-leg)
		}
	}
}

// priceCompound is price for a compound route.
func (a *Annealer) priceCompound(r *route, node int32, k int, reload reloading, detour int64) {
	v, window := r.vehicle, int32(0)
	after := rules.Measure{Length: r.Length + detour, Overload: r.Overload}
	if a.Scheduled {
		after.Time, window = a.compoundTimeWith(r, node, k, reload)
	}
	rise := v.Cost(&after) + a.penaltyBesideLoad(v, &after) - r.total()
	if rise >= a.best.rise {
		return
	}
	heads, tails := a.tripAround(r, k)
	for kind, load := range a.loadsOf(node) {
		head, tail := heads[kind], tails[kind]
		after.Overload -= v.Overload(kind, head.Then(tail))
		switch reload {
		case noReload:
			after.Overload += v.Overload(kind, head.Then(load).Then(tail))
		case reloadBefore:
			after.Overload += v.Overload(kind, head) + v.Overload(kind, load.Then(tail))
		case reloadAfter:
			after.Overload += v.Overload(kind, head.Then(load)) + v.Overload(kind, tail)
		}
	}
	rise += a.loadPenalty(after.Overload)
	if best := &a.best; rise < best.rise && !a.blinks() {
		best.rise, best.route, best.leg, best.window, best.reload = rise, r, k, window, reload
	}
}

func (a *Annealer) compoundTimeWith(r *route, node int32, k int, reload reloading) (rules.Time, int32) {
	v, depot, previous, next := r.vehicle, r.nodes[0], r.nodes[k], r.nodes[k+1]
	head, tail := r.headBefore(k), r.tailAfter(k)
	switch reload {
	case reloadBefore:
		head, previous = v.Append(head, a.drive(previous, depot), v.Reloading, false), depot
	case reloadAfter:
		tail, next = v.Prepend(v.Reloading, false, a.drive(depot, next), tail), depot
	}
	return a.bestWindow(v, &head, a.drive(previous, node), node, a.drive(node, next), &tail)
}
