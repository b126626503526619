package anneal

import (
	"math"

	"milkrun/solver/search/internal/rules"
)

// Start sets the plan to improve. Its routes keep the hard rules and are within the fleet, but may
// break limits. Nodes that they leave out are put where they cost least.
func (a *Annealer) Start(p *Problem, plan rules.Plan, fleet rules.Fleet) {
	a.reset(p, fleet)
	for _, given := range plan {
		a.lay(given)
		a.commit()
	}
	a.recountLeftOut()
	a.findOpeningCosts()
	a.insertLeftOut()
	a.reweigh()
	a.focus, a.brokenFor, a.cheapestCost = nil, [rules.Limits]int{}, math.Inf(1)
	a.noteIfCheapest()
}

func (s *state) reset(p *Problem, fleet rules.Fleet) {
	s.Problem, s.free, s.excess = p, fleet.Clone(), rules.Excess{}
	s.spare, s.routes = append(append(s.spare, s.routes...), s.empties...), s.routes[:0]
	s.empties = s.empties[:0]
	for _, v := range p.model.Vehicles {
		r, depots := s.blank(), p.ends[v.Index]
		r.routeFacts, r.nodes = routeFacts{vehicle: v, slot: -1}, append(r.nodes[:0], depots.start, depots.end)
		p.measure(r)
		s.empties = append(s.empties, r)
	}
	s.places = resized(s.places, p.size)
	for node := range s.places {
		s.places[node] = nowhere
	}
	slots := min(fleet.Routes, int(p.movable))
	s.originals = cleared(s.originals, slots)
	s.detours.reset(int(p.movable), slots)
	s.endStep()
}

// lay adds a route as it is given.
func (s *state) lay(given rules.Route) {
	r := s.open(given.Vehicle)
	start, end := r.nodes[0], r.nodes[1]
	r.nodes, r.roomPrice = r.nodes[:1], given.RoomPrice
	for _, visit := range given.Visits {
		node := start
		if visit != rules.Reload {
			node = s.nodeOf[visit.Stop]
			s.chooseWindow(node, visit.Window)
		}
		// The stops of a run follow each other.
		if node != r.nodes[len(r.nodes)-1] {
			r.nodes = append(r.nodes, node)
		}
	}
	r.nodes = append(r.nodes, end)
	s.measure(r)
	s.reprice(r)
}

func (a *Annealer) findOpeningCosts() {
	a.openingCosts = resized(a.openingCosts, int(a.movable))
	for node := range a.movable {
		least := math.Inf(1)
		for _, r := range a.empties {
			least = min(least, r.vehicle.Cost(&rules.Measure{Length: r.Length + a.detour(r, 0, node)}))
		}
		a.openingCosts[node] = least
	}
}

// insertLeftOut tries each node that is on no route, one a step.
func (a *Annealer) insertLeftOut() {
	a.style = style{eagerness: 1}
	offset := int32(a.random.below(int(a.movable)))
	for k := range a.movable {
		node := (k + offset) % a.movable
		if a.places[node] != nowhere || a.leader(node) != node {
			continue
		}
		a.removed, a.detached = a.removed[:0], a.detached[:0]
		a.takeUp(node)
		if a.recreate(math.Inf(1)) {
			a.commit()
		} else {
			a.rollBack()
		}
	}
}
