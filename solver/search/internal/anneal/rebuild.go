package anneal

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// rebuild measures a route whose nodes or vehicle were changed at will. It gives the route its
// vehicle's depots, and drops empty trips. If a hard rule is broken, the step cannot be accepted.
func (a *Annealer) rebuild(r *route) {
	depots, last := a.ends[r.vehicle.Index], len(r.nodes)-1
	r.nodes[0] = depots.start
	if a.Has(vrp.SeveralTrips) {
		for at, node := range r.nodes {
			if a.isDepot(node) {
				r.nodes[at] = depots.start
			}
		}
		r.nodes = slices.Compact(r.nodes)
		if len(r.nodes) == 1 {
			r.nodes = append(r.nodes, depots.end)
		}
		last = len(r.nodes) - 1
	}
	r.nodes[last] = depots.end
	a.measure(r)
	a.reprice(r)
	if !a.keepsHardRules(r) {
		a.change = math.Inf(1)
	}
}

func (a *Annealer) keepsHardRules(r *route) bool {
	v := r.vehicle
	if a.Compound && (r.stops > v.MaxStops || r.trips > v.MaxTrips) {
		return false
	}
	return a.skilledFor(r, v.Skills) && (!a.Has(vrp.ShipmentPairs) || a.keepsShipments(r))
}

func (p *Problem) skilledFor(r *route, skills vrp.SkillSet) bool {
	if !p.Has(vrp.SkillNeeds) {
		return true
	}
	lacks := func(node int32) bool { return !p.isDepot(node) && !skills.Covers(p.demand[node].needs) }
	return !slices.ContainsFunc(r.nodes, lacks)
}

// keepsShipments holds if each node's predecessors come before it, and no shipment is under way at a depot.
func (a *Annealer) keepsShipments(r *route) bool {
	kept, underWay := true, 0
	for _, node := range r.nodes {
		if a.isDepot(node) {
			kept = kept && underWay == 0
			continue
		}
		for _, predecessor := range a.demand[node].predecessors {
			kept = kept && a.marked[predecessor]
		}
		a.marked[node] = true
		underWay += a.linksOpened(node)
	}
	for _, node := range r.nodes {
		a.marked[node] = false
	}
	return kept
}

// forbidden reports whether the step has broken a hard rule.
func (s *state) forbidden() bool { return math.IsInf(s.change, 1) }
