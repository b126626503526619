package steady

import (
	"slices"

	"milkrun/solver/internal/lineage"
)

// rebuild takes strings of stops off a few routes near one stop, and inserts them again one by one.
func (p *Planner) rebuild(pl *plan, troubles []int) {
	centre := 1 + p.random.IntN(p.in.Stops())
	switch {
	case pl.score.faults > 0 && len(pl.out) > 0 && p.chance(0.7):
		centre = p.mostMissed(pl).stops[0]
	case len(troubles) > 0 && (p.goal.KeepOrder || p.chance(0.3)):
		centre = troubles[p.random.IntN(len(troubles))]
	}
	var waiting []*group
	for _, stop := range p.neighbours(centre) {
		if g := p.stops[stop].group; pl.routeOf[stop] == unplaced && !slices.Contains(waiting, g) && (stop == centre || p.chance(0.5)) {
			waiting = append(waiting, g)
		}
	}
	urgent, outBefore := len(waiting), len(pl.out)
	p.ruin(pl, centre, troubles)
	waiting = append(waiting, pl.out[outBefore:]...)

	// What was left out, or else the centre, mostly has the first choice of the room that was made.
	if at := slices.Index(waiting, p.stops[centre].group); urgent == 0 && at >= 0 {
		waiting[0], waiting[at], urgent = waiting[at], waiting[0], 1
	}
	if p.chance(0.3) {
		urgent = 0
	}
	rest := waiting[urgent:]
	p.random.Shuffle(len(rest), func(a, b int) { rest[a], rest[b] = rest[b], rest[a] })
	// Some optional stops pay only together.
	forced := p.chance(0.2)
	for _, g := range waiting {
		p.insert(pl, g, hasty, forced && p.chance(0.7))
	}
	p.rescore(pl)
}

func (p *Planner) chance(share float64) bool { return p.random.Float64() < share }

// mostMissed returns one of the groups that it is worst to leave out.
func (p *Planner) mostMissed(pl *plan) *group {
	first := p.random.IntN(len(pl.out))
	for k := range pl.out {
		if g := pl.out[(first+k)%len(pl.out)]; p.leftOut(g).faults > 0 {
			return g
		}
	}
	return pl.out[first]
}

func (p *Planner) ruin(pl *plan, centre int, troubles []int) {
	var ruined []int
	around := func(stop int) {
		at := pl.routeOf[stop]
		if at == unplaced || slices.Contains(ruined, at) {
			return
		}
		ruined = append(ruined, at)
		p.removeString(pl, at, stop)
	}
	anywhereOn := func(at int) {
		if path := pl.routes[at].path; len(path) > 0 {
			around(path[p.random.IntN(len(path))])
		}
	}
	routes, neighbours := 1+p.random.IntN(3), p.neighbours(centre)
	around(centre)
	// A moved stop may go home if another makes room for it, and that one need not be near.
	if home := p.before.Home(centre); home != lineage.None && p.chance(0.7) {
		anywhereOn(home)
	}
	if len(troubles) > 0 && p.goal.KeepOrder && p.chance(0.5) {
		around(troubles[p.random.IntN(len(troubles))])
	}
	if len(pl.routes) > 0 && p.chance(0.1) {
		anywhereOn(p.random.IntN(len(pl.routes)))
	}
	for _, stop := range neighbours {
		if len(ruined) >= routes {
			break
		}
		if at := pl.routeOf[stop]; at != unplaced && p.goal.KeepOrder && p.chance(0.5) {
			anywhereOn(at)
		} else if p.chance(0.8) {
			around(stop)
		}
	}
}

// removeString takes some stops in a row off a route, one of them given.
func (p *Planner) removeString(pl *plan, at, stop int) {
	const longest = 10
	path := pl.routes[at].path
	length := 1 + p.random.IntN(min(len(path), longest))
	if p.goal.KeepOrder && p.chance(0.5) {
		length = 1
	}
	first := min(max(slices.Index(path, stop)-p.random.IntN(length), 0), len(path)-length)
	if groups := p.groupsOn(path[first : first+length]); len(groups) > 0 {
		p.remove(pl, at, groups)
		pl.replace(at, p.withFewerTrips(pl.routes[at]))
	}
}
