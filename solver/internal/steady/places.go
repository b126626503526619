package steady

import (
	"slices"

	"milkrun/solver/internal/lineage"
)

// place is one way to put a stop into a route.
type place struct {
	into                      *route
	gap                       int
	reloadBefore, reloadAfter bool
	// least is about the least that the route's score can then be.
	least score
}

// nodes returns what goes into the gap, in some memory.
func (c *place) nodes(stop int, memory *[3]int) []int {
	nodes := memory[:0]
	if c.reloadBefore {
		nodes = append(nodes, reload)
	}
	if nodes = append(nodes, stop); c.reloadAfter {
		nodes = append(nodes, reload)
	}
	return nodes
}

func (c *place) path(stop int) []int {
	return slices.Concat(c.into.path[:c.gap], c.nodes(stop, new([3]int)), c.into.path[c.gap:])
}

// appendPlaces appends the places in a route that its outline does not rule out for a stop.
func (p *Planner) appendPlaces(places []place, r *route, stop int) []place {
	o, v := p.outlineOf(r), &p.types[r.vehicle]
	if o.stops >= v.MaxStops {
		return places
	}
	first, last, tied := p.gapsFor(r, stop)
	spareTrips := v.MaxTrips - len(o.trips)
	if tied {
		spareTrips = 0
	}
	inOrderFrom, inOrderTo := p.gapsInOrder(r, stop)
	trip, hasRoom := -1, false
	for gap := first; gap <= last; gap++ {
		if o.trip[gap] != trip {
			trip = o.trip[gap]
			hasRoom = o.trips[trip].holds(&p.in.Nodes[stop], v, p.in.Kinds())
		}
		option := place{into: r, gap: gap, least: score{strays: r.score.strays, moves: r.score.moves, cost: r.score.cost}}
		if gap < inOrderFrom || gap > inOrderTo {
			option.least.moves++
		}
		add := func(before, after bool) {
			c, underWay := option, lineage.None
			if o.firstFree > 0 && trip == o.trip[o.firstFree] && !before {
				underWay = r.forerunner
			}
			if p.stops[stop].strays(underWay) {
				c.least.strays++
			}
			if c.reloadBefore, c.reloadAfter = before, after; p.estimate(&c, stop) {
				places = append(places, c)
			}
		}
		follows, precedes := gap > 0 && r.path[gap-1] != reload, gap < len(r.path) && r.path[gap] != reload
		if hasRoom {
			add(false, false)
		}
		if spareTrips > 0 && follows {
			add(true, false)
		}
		if spareTrips > 0 && precedes {
			add(false, true)
		}
		if spareTrips > 1 && follows && precedes {
			add(true, true)
		}
	}
	return places
}

// gapsFor returns the gaps that a stop's shipments allow, and whether the route has others of its group.
func (p *Planner) gapsFor(r *route, stop int) (first, last int, tied bool) {
	o, s := r.outline, &p.stops[stop]
	first, last = o.firstFree, len(r.path)
	if len(s.group.stops) == 1 && s.group.anchor == lineage.None {
		return first, last, false
	}
	trip := -1
	for at, node := range r.path {
		comesBefore := slices.Contains(s.before, node)
		if comesBefore {
			first = max(first, at+1)
		}
		if comesBefore || p.stops[node].group == s.group {
			trip = o.trip[at]
		}
	}
	if trip < 0 {
		return first, last, false
	}
	if next := slices.Index(o.trip, trip+1); next >= 0 {
		last = next - 1
	}
	return max(first, slices.Index(o.trip, trip)), last, true
}

// gapsInOrder returns the gaps in which a stop does not count as moved.
func (p *Planner) gapsInOrder(r *route, stop int) (first, last int) {
	switch home := p.before.Home(stop); home {
	case lineage.None:
		return 0, len(r.path)
	case r.forerunner:
	default:
		return 0, -1
	}
	first, last = 0, len(r.path)
	for at, node := range r.path {
		switch {
		case p.before.Home(node) != r.forerunner:
		case p.before.Position(node) < p.before.Position(stop):
			first = at + 1
		default:
			last = min(last, at)
		}
	}
	return min(first, last), max(first, last) // they cross where the route is out of order already
}

// estimate adds the least cost of a place to its score, and reports whether the place may be valid.
func (p *Planner) estimate(c *place, stop int) bool {
	r, o, v := c.into, c.into.outline, &p.types[c.into.vehicle]
	from, to, clock := o.from[c.gap], o.to[c.gap], o.ready[c.gap]
	length, busy := 0.0, 0.0
	if r.isEmpty() {
		c.least.cost += v.FixedCost
	} else {
		length, busy = -p.distance(from, to), -p.travel(from, to)
	}
	var memory [3]int
	for _, node := range c.nodes(stop, &memory) {
		opens, closes, work := p.visit(node, v)
		if node == reload {
			node = o.from[0]
		}
		travel := p.travel(from, node)
		if clock += travel; clock > closes+leeway {
			return false
		}
		length, busy, clock = length+p.distance(from, node), busy+travel+work, max(clock, opens)+work
		from = node
	}
	travel := p.travel(from, to)
	length, busy = length+p.distance(from, to), busy+travel
	// The work may fit into a wait, and then takes no more time.
	longer := max(o.busy+busy-r.duration, min(busy, 0))
	c.least.cost += v.DistanceCost*length + v.TimeCost*longer + p.goal.overtime(r.duration+longer) - p.goal.overtime(r.duration)
	return clock+travel <= o.due[c.gap]+leeway &&
		o.length+length <= v.LengthLimit()+leeway && o.busy+busy <= v.DurationLimit()+leeway
}
