package pricing

import "slices"

// Enumeration says which routes Enumerate is to find.
type Enumeration struct {
	Gap   float64 // the reduced cost that they stay below
	Graph Graph
	// Marks has a figure for each arc. Routes whose marks add up alike must count alike in every
	// branching row, so that one can stand in for the other.
	Marks              [][]uint64
	MaxRoutes, MaxWork int
	// Valid is the last word on a route. If it refuses one, which may have pushed out a valid one of
	// the same stops, enumeration fails.
	Valid func(stops []int) bool
}

// Enumerate returns valid routes such that, if a cheapest plan of the instance keeps to the graph and the
// branching rows and has only routes below the gap, one as cheap can be made from the list. It
// carries on from a successful FixArcs with the same gap, and reports false if there are too many.
func (p *Pricer) Enumerate(want Enumeration) ([][]int, bool) {
	s := p.forward
	s.rules, s.maxWork = p.net.Rules, s.work+want.MaxWork
	l := enumerator{pricer: p, want: want, trail: []step{{}}}
	paths := []path{{label: label{use: s.side.Start(s.rules)}}}
	for len(paths) > 0 {
		var longer, closed layer
		for k := range paths {
			if k%64 == 0 && s.exhausted() || len(longer.paths) > want.MaxRoutes || len(l.trail) > 8*want.MaxRoutes {
				return nil, false
			}
			if !paths[k].beaten {
				l.grow(&paths[k], &longer, &closed)
			}
		}
		if !l.collect(closed.paths) {
			return nil, false
		}
		paths = longer.paths
	}
	return l.routes, true
}

type enumerator struct {
	pricer *Pricer
	want   Enumeration
	trail  []step // by the id of a path
	routes [][]int
}

type step struct{ node, parent int32 }

// grow extends a path by each arc after which some backward label can still finish it in time.
func (l *enumerator) grow(from *path, longer, closed *layer) {
	s := l.pricer.forward
	at := int(from.node)
	if at != 0 {
		from.id = int32(len(l.trail))
		l.trail = append(l.trail, step{from.node, from.parent})
	}
	try := func(a *arc, into *layer) {
		to := int(a.to)
		if !l.want.Graph[at][to] || from.stops.has(to) {
			return
		}
		if _, tail := s.completion(&from.label, a, l.pricer.backward, l.want.Gap, true); tail == nil {
			return
		}
		next := path{
			stops: from.stops, price: from.price + l.pricer.net.Cost[at][to], marks: from.marks + l.want.Marks[at][to],
		}
		if !s.extend(&from.label, a, &next.label) {
			return
		}
		next.seen = s.relaxation.carry(from.seen, at, to)
		if to == 0 {
			next.use = s.side.Start(0) // home again, so only the cost still matters
		} else {
			next.stops.add(to)
		}
		const workPerPath = 50
		s.work += workPerPath
		into.add(&next)
	}
	for k := range s.arcs[at] {
		try(&s.arcs[at][k], longer)
	}
	if s.homeward[at] != nil {
		try(s.homeward[at], closed)
	}
}

func (l *enumerator) collect(closed []path) bool {
	if len(l.routes)+len(closed) > l.want.MaxRoutes {
		return false
	}
	var stops []int
	for k := range closed {
		if closed[k].beaten {
			continue
		}
		stops = stops[:0]
		for id := closed[k].parent; id != 0; id = l.trail[id].parent {
			stops = append(stops, int(l.trail[id].node))
		}
		slices.Reverse(stops)
		if !l.want.Valid(stops) {
			return false
		}
		l.routes = append(l.routes, slices.Clone(stops))
	}
	return true
}
