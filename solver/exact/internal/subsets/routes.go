package subsets

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// maxFigures keeps the labels' memory near 250 MB. Only many rules at once come close.
const maxFigures = 16 << 20

// label is the start of a route. Those with the same stops and the same last stop lie side by side.
type label struct {
	parent   int32
	last     int8
	reloaded bool // on the way to the last stop
	rested   bool // after the last stop
}

// routeTable holds one vehicle type's cheapest valid route through each set of stops.
type routeTable struct {
	*rules
	labels []label
	uses   []float64 // the resources of each label in turn
	starts []int     // labels[starts[set]:starts[set+1]] visit that set
	cost   []float64 // by set; +Inf without a valid route
	routes map[int]vrp.PlannedRoute
}

func bit(stop int) int { return 1 << (stop - 1) }

// listRoutes returns nil if ctx ends or there are too many labels.
func listRoutes(ctx context.Context, in *vrp.Instance, vehicle *reach.Vehicle, sets *stopSets) *routeTable {
	t := &routeTable{rules: newRules(ctx, in, vehicle, sets), starts: []int{0}}
	t.cost = slices.Repeat([]float64{math.Inf(1)}, sets.count())
	for _, start := range t.departures() {
		t.add(0, label{parent: -1}, start)
	}
	t.starts = append(t.starts, len(t.labels))
	ends := make([]int32, sets.count())
	for set := 1; set < sets.count(); set++ {
		for last := 1; last <= in.Stops() && bits.OnesCount(uint(set)) <= vehicle.MaxStops; last++ {
			if len(t.uses) > maxFigures || ctx.Err() != nil {
				return nil
			}
			if set&bit(last) != 0 && t.suited[last] && sets.mayEndAt(set, last) {
				t.extendTo(set, last)
			}
		}
		t.starts = append(t.starts, len(t.labels))
		ends[set] = t.close(set)
	}
	t.keepRoutes(ends)
	return t
}

func (t *routeTable) use(k int) use { return t.uses[k*t.width : (k+1)*t.width] }

// extendTo adds the labels through set that end at last.
func (t *routeTable) extendTo(set, last int) {
	before, first := set^bit(last), len(t.labels)
	next := label{last: int8(last)}
	keep := func(u use, rested bool) {
		next.rested = rested
		t.add(first, next, u)
	}
	t.enter(set)
	for parent := t.starts[before]; parent < t.starts[before+1]; parent++ {
		from := t.start
		if before != 0 {
			from = int(t.labels[parent].last)
		}
		next.parent, next.reloaded = int32(parent), false
		t.serve(t.use(parent), from, last, keep)
		if before == 0 || !t.sets.closed(before) {
			continue
		}
		if reloaded := t.reload(t.use(parent), from); reloaded != nil {
			next.reloaded = true
			t.serve(reloaded, t.start, last, keep)
		}
	}
}

// add keeps a label unless one from first on dominates it, and drops those that it dominates.
func (t *routeTable) add(first int, next label, u use) {
	for k := first; k < len(t.labels); k++ {
		if t.use(k).within(u) {
			return
		}
	}
	for k := len(t.labels) - 1; k >= first; k-- {
		if last := len(t.labels) - 1; u.within(t.use(k)) {
			t.labels[k] = t.labels[last]
			copy(t.use(k), t.use(last))
			t.labels, t.uses = t.labels[:last], t.uses[:last*t.width]
		}
	}
	t.labels, t.uses = append(t.labels, next), append(t.uses, u...)
}

// close records the cheapest route through a set, and returns its last label.
func (t *routeTable) close(set int) (end int32) {
	for k := t.starts[set]; k < t.starts[set+1] && t.sets.closed(set); k++ {
		if cost := t.finish(t.use(k), int(t.labels[k].last)); cost < t.cost[set] {
			t.cost[set], end = cost, int32(k)
		}
	}
	return end
}

// keepRoutes spells out the routes, so that the labels' memory can go.
func (t *routeTable) keepRoutes(ends []int32) {
	t.routes = map[int]vrp.PlannedRoute{}
	for set, end := range ends {
		if !math.IsInf(t.cost[set], 1) {
			t.routes[set] = t.route(end, bits.OnesCount(uint(set)))
		}
	}
	t.labels, t.uses, t.starts = nil, nil, nil
}

func (t *routeTable) route(end int32, stops int) vrp.PlannedRoute {
	route := vrp.PlannedRoute{Vehicle: t.vehicle.Name, Stops: make([]int, stops)}
	for at := t.labels[end]; at.parent >= 0; at = t.labels[at.parent] {
		if at.rested {
			route.BreakAfter = stops
		}
		stops--
		route.Stops[stops] = int(at.last)
		if at.reloaded {
			route.Reloads = slices.Insert(route.Reloads, 0, stops)
		}
	}
	return route
}
