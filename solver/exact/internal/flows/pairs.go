package flows

import (
	"math"
	"slices"
)

// choosePairs keeps the pairs in use and adds each stop's cheapest.
func (r *Relaxation) choosePairs(cheapest []shortlist) {
	const always, inUse = 4, 1e-4
	first := r.pairs == nil
	promising := func(cost float64) bool { return first || cost < (r.typical+outOfReach*r.smoothing)/2 }
	var ends []int
	add := func(from, to int) { ends = append(ends, from*len(r.nodes)+to) }
	for k := range r.pairs {
		if p := &r.pairs[k]; p.use > inUse {
			add(p.from, p.to)
		}
	}
	for stop := 1; stop < len(cheapest); stop++ {
		list := &cheapest[stop]
		for k, other := range list.stops[:list.size] {
			if k < always || promising(list.costs[k]) {
				add(min(stop, other), max(stop, other))
			}
		}
		add(0, stop)
		add(stop, 0)
	}
	slices.Sort(ends)
	r.pairs = r.pairs[:0]
	for _, both := range slices.Compact(ends) {
		p := pair{from: both / len(r.nodes), to: both % len(r.nodes)}
		p.arcs = [2]arc{r.arc(p.from, p.to), {distance: math.Inf(1)}}
		if p.from != 0 && p.to != 0 {
			p.arcs[1] = r.arc(p.to, p.from)
		}
		r.pairs = append(r.pairs, p)
	}
	r.findCrossings()
}
