package steady

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/internal/lineage"
	"milkrun/solver/vrp"
)

// previousRoutes returns the previous plan's routes, not yet measured. One whose type of vehicle has
// gone is empty.
func (p *Planner) previousRoutes() []*route {
	routes := make([]*route, len(p.before.Previous))
	for k, old := range p.before.Previous {
		r := &route{forerunner: k, vehicle: max(p.in.TypeIndex(old.Route.Vehicle), 0), breakAfter: old.Route.BreakAfter}
		if routes[k] = r; p.before.Suits(k, r.vehicle) {
			r.path = pathOf(old.Route)
		}
	}
	return routes
}

// continuing returns the routes of any valid plan, each in the place of its forerunner. If the plan
// does not keep the served stops, they are put back at the head of their routes.
func (p *Planner) continuing(other vrp.FleetPlan) []*route {
	routes, before := p.previousRoutes(), p.before
	for _, r := range routes {
		r.path = nil
	}
	keeps := before.Previous.ContinuedBy(other)
	if !keeps {
		before = lineage.New(p.in, before.Previous.WithServed(func(int) bool { return false }))
	}
	for k, forerunner := range before.Match(other) {
		r := &route{forerunner: forerunner, vehicle: p.in.TypeIndex(other[k].Vehicle), path: pathOf(other[k]), breakAfter: other[k].BreakAfter}
		if forerunner == lineage.None {
			routes = append(routes, r)
		} else {
			routes[forerunner] = r
		}
	}
	if keeps {
		return routes
	}
	isTied := func(stop int) bool { return p.stops[stop].group != nil && p.stops[stop].group.anchor != lineage.None }
	for _, r := range routes {
		head := pathOf(p.beginning(r))
		if len(head) > 0 {
			tied := slices.Clone(p.before.Previous[r.forerunner].Route.Stops)
			head = append(head, slices.DeleteFunc(tied, func(stop int) bool { return !isTied(stop) })...)
		}
		r.path = slices.Concat(head, slices.DeleteFunc(r.path, func(stop int) bool { return p.stops[stop].served || isTied(stop) }))
	}
	return routes
}

// load makes a plan of some routes. It mends those that break a rule, and inserts what is missing.
func (p *Planner) load(ctx context.Context, routes []*route) *plan {
	pl := &plan{routeOf: slices.Repeat([]int{unplaced}, len(p.stops)), ofType: make([]int, len(p.types))}
	for _, r := range routes {
		pl.routes = append(pl.routes, &route{forerunner: r.forerunner, vehicle: r.vehicle})
	}
	// If vehicles are short, the routes under way get theirs first, and then the long ones.
	order := make([]int, len(routes))
	for at := range order {
		order[at] = at
	}
	slices.SortStableFunc(order, func(a, b int) int {
		served := func(at int) int { return min(len(p.beginning(routes[at]).Stops), 1) }
		return cmp.Or(served(b)-served(a), len(routes[b].path)-len(routes[a].path))
	})
	for _, at := range order {
		if r := p.withVehicle(pl, routes[at]); r != nil {
			pl.replace(at, r)
		}
	}
	for stop := 1; stop < len(p.stops); stop++ {
		if g := p.stops[stop].group; g != nil && g.stops[0] == stop && pl.routeOf[stop] == unplaced {
			pl.out = append(pl.out, g)
		}
	}
	for at := range pl.routes {
		if !pl.routes[at].isValid() && ctx.Err() == nil {
			p.mend(pl, at)
		}
	}
	waiting := slices.Clone(pl.out)
	slices.SortStableFunc(waiting, func(a, b *group) int { return p.goal.compare(p.leftOut(b), p.leftOut(a)) })
	for _, g := range waiting {
		if ctx.Err() == nil {
			p.insert(pl, g, thorough, false)
		}
	}
	p.rescore(pl)
	return pl
}

// withVehicle returns a route measured, and with only the groups that are wholly on it. It returns
// nil if no vehicle is left for it. A previous route that named none gets the one that suits it best.
func (p *Planner) withVehicle(pl *plan, given *route) (best *route) {
	members := map[*group]int{}
	for _, node := range given.path {
		members[p.stops[node].group]++
	}
	isStray := func(stop int) bool {
		g := p.stops[stop].group
		return g != nil && (members[g] < len(g.stops) || g.anchor != lineage.None && g.anchor != given.forerunner)
	}
	for vehicle := range p.types {
		isOpen := given.forerunner != lineage.None && p.before.Suits(given.forerunner, vehicle)
		if !p.hasSpare(pl, vehicle) || vehicle != given.vehicle && !isOpen {
			continue
		}
		option := *given
		option.vehicle = vehicle
		if r := p.without(&option, isStray); best == nil || p.goal.compare(r.score, best.score) < 0 {
			best = r
		}
	}
	return best
}

// mend takes stops off a route until it is valid: one group if that will do.
func (p *Planner) mend(pl *plan, at int) {
	broken := pl.routes[at]
	groups := slices.DeleteFunc(p.groupsOn(broken.path), func(g *group) bool { return g.anchor != lineage.None })
	outBefore := len(pl.out)
	p.remove(pl, at, groups)
	for _, g := range groups {
		best := insertion{adds: score{faults: 1}}
		if p.tryRoute(&best, at, pl.routes[at], g, thorough); best.route != nil && (best.adds.moves == 0 || !p.goal.KeepOrder) {
			pl.serve(at, best.route, g)
		}
	}
	if len(pl.out) <= outBefore+1 && pl.routes[at].isValid() {
		return
	}
	for _, g := range p.groupsOn(broken.path) {
		if r := p.without(broken, func(stop int) bool { return p.stops[stop].group == g }); r.isValid() {
			pl.replace(at, r)
			pl.out = append(pl.out[:outBefore], g)
			return
		}
	}
}
