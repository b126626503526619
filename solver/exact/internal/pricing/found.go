package pricing

import (
	"cmp"
	"slices"
)

// Found is what pricing found.
type Found struct {
	Routes [][]int // with a reduced cost below the threshold, spread over the stops
	// Lows has a figure for each stop in turn, and none above the threshold. After exact pricing every
	// route has a stop whose figure its reduced cost is not below. The routes of a plan share no stop,
	// so k of them add up to at least the k lowest figures.
	Lows []float64
	Work int // steps taken, as a measure of time that does not depend on the machine
}

// entry is a route as a forward and a backward label, or as a place in a list.
type entry struct {
	cost       float64
	head, tail int32
}

// shortlist keeps the few cheapest routes through one stop. The cheapest routes overall are near
// copies of each other, and the master gains more from routes that serve different stops.
type shortlist struct {
	entries []entry // cheapest first
	size    int
	below   float64
}

func newShortlists(nodes, size int, threshold float64) []shortlist {
	return slices.Repeat([]shortlist{{size: size, below: threshold}}, nodes)
}

func (l *shortlist) add(e entry) {
	at := len(l.entries)
	for at > 0 && l.entries[at-1].cost > e.cost {
		at--
	}
	l.entries = slices.Insert(l.entries, at, e)
	if len(l.entries) >= l.size {
		l.entries = l.entries[:l.size]
		l.below = l.entries[l.size-1].cost
	}
}

func gather(lists []shortlist, stopsOf func(entry) []int) (found Found) {
	for _, list := range lists[1:] {
		low := list.below
		for _, e := range list.entries {
			found.Routes, low = append(found.Routes, stopsOf(e)), min(low, e.cost)
		}
		found.Lows = append(found.Lows, low)
	}
	return found
}

// Inspect prices a list of routes in place of labelling, and is exact.
func (p *Prices) Inspect(routes [][]int, threshold float64, perStop int) Found {
	lists := newShortlists(len(p.Arcs), perStop, threshold)
	for k, stops := range routes {
		if cost, list := p.Of(stops), &lists[stops[len(stops)/2]]; cost < list.below {
			list.add(entry{cost: cost, head: int32(k)})
		}
	}
	return gather(lists, func(e entry) []int { return routes[e.head] })
}

// Cheapest returns the count routes of least reduced cost.
func (p *Prices) Cheapest(routes [][]int, count int) [][]int {
	priced := make([]entry, len(routes))
	for k, stops := range routes {
		priced[k] = entry{cost: p.Of(stops), head: int32(k)}
	}
	slices.SortFunc(priced, func(a, b entry) int { return cmp.Compare(a.cost, b.cost) })
	cheapest := make([][]int, min(count, len(routes)))
	for k := range cheapest {
		cheapest[k] = routes[priced[k].head]
	}
	return cheapest
}
