package pricing

import (
	"cmp"
	"slices"
)

// pair is a route as a forward and a backward label.
type pair struct {
	cost       float64
	head, tail int32
}

// shortlist keeps the few cheapest routes below a threshold.
type shortlist struct {
	pairs []pair // cheapest first
	size  int
	below float64
}

func (l *shortlist) add(p pair) {
	at := len(l.pairs)
	for at > 0 && l.pairs[at-1].cost > p.cost {
		at--
	}
	if l.pairs = slices.Insert(l.pairs, at, p); len(l.pairs) >= l.size {
		l.pairs = l.pairs[:l.size]
		l.below = l.pairs[l.size-1].cost
	}
}

// join completes the forward labels. A route either lies wholly within the levels that the forward
// sweep has done, or leaves them by an extension that still waits. The rest of it then has so little
// progress that the backward sweep has reached it.
//
// Routes are shortlisted by the stop where they are joined. The cheapest overall are near copies of
// each other, and the master gains more from routes that serve different stops.
func (p *Pricer) join(threshold float64, count int) Found {
	s := p.forward
	p.backward.settle()
	lists := slices.Repeat([]shortlist{{size: 1 + count/p.net.Size, below: threshold}}, p.net.Size)
	try := func(head *label, a *arc, list *shortlist) {
		if cost, tail := s.completion(head, a, p.backward, list.below, false); tail != nil {
			list.add(pair{cost, head.id, tail.id})
		}
	}
	for k := 1; k < len(s.labels); k++ {
		if head := &s.labels[k]; s.homeward[head.node] != nil {
			try(head, s.homeward[head.node], &lists[head.node])
		}
	}
	for node := 1; node < p.net.Size; node++ {
		for level := s.level; level < levels && !p.backward.failed && !s.exhausted(); level++ {
			for _, e := range s.buckets[node][level].waiting {
				head := &s.labels[e.parent]
				try(head, &s.arcs[head.node][e.arc], &lists[node])
			}
		}
	}
	found := Found{Least: threshold}
	for _, list := range lists {
		for _, route := range list.pairs {
			stops := s.stops(nil, route.head)
			slices.Reverse(stops)
			found.Routes, found.Least = append(found.Routes, p.backward.stops(stops, route.tail)), min(found.Least, route.cost)
		}
	}
	return found
}

// Inspect prices a list of routes in place of labelling, and is exact.
func (p *Prices) Inspect(routes [][]int, threshold float64, count int) Found {
	lists := slices.Repeat([]shortlist{{size: 1 + count/len(p.Arcs), below: threshold}}, len(p.Arcs))
	for k, stops := range routes {
		if cost, list := p.Of(stops), &lists[stops[len(stops)/2]]; cost < list.below {
			list.add(pair{cost: cost, head: int32(k)})
		}
	}
	found := Found{Least: threshold}
	for _, list := range lists {
		for _, route := range list.pairs {
			found.Routes, found.Least = append(found.Routes, routes[route.head]), min(found.Least, route.cost)
		}
	}
	return found
}

// Cheapest returns the count routes of least reduced cost.
func (p *Prices) Cheapest(routes [][]int, count int) [][]int {
	priced := make([]pair, len(routes))
	for k, stops := range routes {
		priced[k] = pair{cost: p.Of(stops), head: int32(k)}
	}
	slices.SortFunc(priced, func(a, b pair) int { return cmp.Compare(a.cost, b.cost) })
	cheapest := make([][]int, min(count, len(routes)))
	for k := range cheapest {
		cheapest[k] = routes[priced[k].head]
	}
	return cheapest
}
