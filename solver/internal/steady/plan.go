package steady

import "slices"

// unplaced stands for the route of a stop that is left out.
const unplaced = -1

// plan is some routes, and the groups that are on none. Route k continues route k of the previous
// plan, as far as that goes. Any route may be empty.
type plan struct {
	routes   []*route
	routeOf  []int // by stop
	out      []*group
	vehicles int   // in use
	ofType   []int // the same, by type
	score    score // as of the last rescore
}

// copyOf makes the plan a copy of another, in the memory that it has.
func (pl *plan) copyOf(other *plan) *plan {
	pl.routes, pl.routeOf = append(pl.routes[:0], other.routes...), append(pl.routeOf[:0], other.routeOf...)
	pl.out, pl.ofType = append(pl.out[:0], other.out...), append(pl.ofType[:0], other.ofType...)
	pl.vehicles, pl.score = other.vehicles, other.score
	return pl
}

// replace puts a route in the place of another. The stops that it lacks are on no route then.
func (pl *plan) replace(at int, r *route) {
	old := pl.routes[at]
	for _, stop := range old.path {
		pl.routeOf[stop] = unplaced
	}
	for _, stop := range r.path {
		pl.routeOf[stop] = at
	}
	pl.routes[at], pl.routeOf[reload] = r, unplaced
	pl.count(old, -1)
	pl.count(r, 1)
}

func (pl *plan) count(r *route, vehicles int) {
	if !r.isEmpty() {
		pl.vehicles += vehicles
		pl.ofType[r.vehicle] += vehicles
	}
}

// serve takes in a route that has gained a group. A new one goes where an earlier new one was emptied.
func (pl *plan) serve(at int, r *route, g *group) {
	if at == len(pl.routes) {
		isVacant := func(other *route) bool { return other.isEmpty() && other.forerunner == r.forerunner }
		if at = slices.IndexFunc(pl.routes, isVacant); at < 0 {
			at, pl.routes = len(pl.routes), append(pl.routes, &route{})
		}
	}
	pl.replace(at, r)
	k := slices.Index(pl.out, g)
	pl.out = slices.Delete(pl.out, k, k+1)
}

func (p *Planner) rescore(pl *plan) {
	pl.score = score{}
	for _, r := range pl.routes {
		pl.score = pl.score.plus(r.score)
	}
	for _, g := range pl.out {
		pl.score = pl.score.plus(p.leftOut(g))
	}
}

// remove takes some groups off one route.
func (p *Planner) remove(from *plan, at int, groups []*group) {
	from.replace(at, p.without(from.routes[at], func(stop int) bool { return slices.Contains(groups, p.stops[stop].group) }))
	from.out = append(from.out, groups...)
}

// groupsOn returns the groups of some stops, each once. Served stops have none.
func (p *Planner) groupsOn(path []int) (groups []*group) {
	for _, node := range path {
		if g := p.stops[node].group; g != nil && (len(g.stops) == 1 || !slices.Contains(groups, g)) {
			groups = append(groups, g)
		}
	}
	return groups
}
