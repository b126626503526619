package anneal

import (
	"slices"

	"milkrun/solver/search/internal/rules"
)

// state is a plan under change. A step edits copies of the routes that it touches, and then either
// commits them or swaps the originals back.
type state struct {
	*Problem
	weights   Weights
	steepness float64 // of the penalty for load
	fleet     int
	routes    []*route // those in use, then one empty route if the fleet has a vehicle to spare
	places    []place  // by node, as of the last commit
	length    int64
	excess    rules.Excess

	versions []int64 // by slot, counting the route's changes
	detours  []int64 // by node and slot: the shortest detour when last scanned, packed with the version

	originals []*route // by slot, for the routes touched in this step
	touched   []int32
	change    float64 // in penalised cost, so far in this step
	spare     []*route
}

type place struct{ slot, position int32 }

// reset takes routes of node numbers, at most fleet of them.
func (s *state) reset(p *Problem, routes [][]int, fleet int) {
	s.Problem, s.fleet, s.length, s.excess = p, fleet, 0, rules.Excess{}
	s.spare, s.routes = append(s.spare, s.routes...), s.routes[:0]
	s.places = resized(s.places, p.size)
	clear(s.places)
	s.versions, s.detours = resized(s.versions, p.size), resized(s.detours, p.size*p.size)
	clear(s.versions)
	clear(s.detours)
	s.originals = resized(s.originals, p.size+1)
	for slot, nodes := range routes {
		r := s.open(nodes)
		s.count(r, 1)
		s.index(int32(slot))
	}
	s.keepOneEmpty()
}

func (s *state) open(nodes []int) *route {
	r := s.blank()
	r.nodes = append(r.nodes[:0], 0)
	for _, node := range nodes {
		r.nodes = append(r.nodes, int32(node))
	}
	r.nodes = append(r.nodes, 0)
	s.measure(r)
	r.penalty = s.penaltyOf(&r.Segment)
	s.routes = append(s.routes, r)
	return r
}

func (s *state) blank() *route {
	if len(s.spare) == 0 {
		return new(route)
	}
	r := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return r
}

// edit returns the copy of a route that this step may change.
func (s *state) edit(slot int32) *route {
	if s.originals[slot] == nil {
		r := s.blank()
		r.copyFrom(s.routes[slot], s.Windows)
		s.originals[slot], s.routes[slot] = s.routes[slot], r
		s.touched = append(s.touched, slot)
	}
	return s.routes[slot]
}

// reprice books an edit of a route whose penalised cost was before.
func (s *state) reprice(r *route, before float64) {
	r.penalty = s.penaltyOf(&r.Segment)
	s.change += r.cost() - before
}

func (r *route) cost() float64 { return float64(r.Length) + r.penalty }

func (s *state) rollBack() {
	for _, slot := range s.touched {
		s.spare = append(s.spare, s.routes[slot])
		s.routes[slot], s.originals[slot] = s.originals[slot], nil
	}
	s.touched, s.change = s.touched[:0], 0
}

// commit keeps the step's edits, and reports whether they changed the plan.
func (s *state) commit() bool {
	if !slices.ContainsFunc(s.touched, s.differs) {
		s.rollBack()
		return false
	}
	reshaped := false
	for _, slot := range s.touched {
		before, after := s.originals[slot], s.routes[slot]
		s.count(before, -1)
		s.count(after, 1)
		s.index(slot)
		reshaped = reshaped || before.stops() == 0 || after.stops() == 0
		s.spare, s.originals[slot] = append(s.spare, before), nil
	}
	s.touched, s.change = s.touched[:0], 0
	if reshaped {
		s.keepOneEmpty()
	}
	return true
}

func (s *state) differs(slot int32) bool {
	before, after := s.originals[slot], s.routes[slot]
	return before.Length != after.Length || !slices.Equal(before.nodes, after.nodes)
}

func (s *state) count(r *route, sign int64) {
	s.length += sign * r.Length
	for kind, excess := range s.Excess(&r.Segment) {
		s.excess[kind] += sign * excess
	}
}

// index notes where a route's nodes are, and measures all its heads and tails for later copies.
func (s *state) index(slot int32) {
	r := s.routes[slot]
	s.versions[slot]++
	for k, node := range r.nodes {
		s.places[node] = place{slot, int32(k)}
	}
	s.joinAt(r, 0)
	s.joinAt(r, len(r.legs)-1)
}

func (s *state) keepOneEmpty() {
	for slot := len(s.routes) - 1; slot >= 0; slot-- {
		if r, last := s.routes[slot], len(s.routes)-1; r.stops() == 0 {
			s.spare = append(s.spare, r)
			s.routes[slot], s.routes = s.routes[last], s.routes[:last]
			if slot < last {
				s.index(int32(slot))
			}
		}
	}
	if len(s.routes) < s.fleet {
		s.open(nil)
	}
	for slot := range s.routes {
		s.versions[slot] += staleAfter
	}
}

func (s *state) valid() bool { return s.excess == rules.Excess{} }
