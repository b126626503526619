package capacity

import "slices"

// set is a choice of groups whose measures follow each change.
type set struct {
	graph            *graph
	inside           []bool
	attached         []float64 // by group: its flow to and from the members
	border           []int     // the groups, inside or not, that have flow across the border
	place            []int     // by group: its place in border plus 1, or 0
	size             int
	load             load
	crossings, depot float64
	key              uint64
}

func (s *set) attach(g *graph) {
	n := len(g.groups)
	*s = set{graph: g, inside: zeroed(s.inside, n), attached: zeroed(s.attached, n),
		place: zeroed(s.place, n), border: s.border[:0]}
}

func (s *set) reset() { s.attach(s.graph) }

func zeroed[T any](old []T, size int) []T {
	values := slices.Grow(old[:0], size)[:size]
	clear(values)
	return values
}

// sign is +1 if flipping a group would add it, and -1 if that would remove it.
func (s *set) sign(g int) float64 {
	if s.inside[g] {
		return -1
	}
	return 1
}

// change returns the crossings that flipping a group would add.
func (s *set) change(g int) float64 {
	return s.sign(g) * (s.graph.groups[g].crossings - 2*s.attached[g])
}

// flip adds a group or removes it.
func (s *set) flip(g int) {
	group, sign := &s.graph.groups[g], s.sign(g)
	s.crossings += s.change(g)
	s.depot += sign * group.depot
	s.load = s.load.plus(group.load, sign)
	s.size += int(sign)
	s.key ^= group.key
	s.inside[g] = !s.inside[g]
	s.review(g)
	for _, link := range group.links {
		s.attached[link.to] += sign * link.value
		s.review(link.to)
	}
}

// review puts a group on the border or takes it off.
func (s *set) review(g int) {
	across := s.attached[g]
	if s.inside[g] {
		across = s.graph.groups[g].crossings - across
	}
	switch place := s.place[g]; {
	case across > negligible/2 && place == 0:
		s.border = append(s.border, g)
		s.place[g] = len(s.border)
	case across <= negligible/2 && place > 0:
		last := s.border[len(s.border)-1]
		s.border[place-1], s.place[last] = last, place
		s.border, s.place[g] = s.border[:len(s.border)-1], 0
	}
}

// crossingsOfRest returns the crossings of the set of all other stops.
func (s *set) crossingsOfRest() float64 { return s.crossings + s.graph.all.depot - 2*s.depot }

// stops lists the stops inside, or those outside.
func (s *set) stops(inside bool) []int {
	var stops []int
	for stop, g := range s.graph.groupOf {
		if stop > 0 && s.inside[g] == inside {
			stops = append(stops, stop)
		}
	}
	return stops
}
