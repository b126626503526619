package steady

import (
	"math"
	"slices"

	"milkrun/solver/internal/lineage"
)

// care says how hard to look for the best place.
type care struct {
	width  int     // the partial insertions of a group that are kept, for each route
	checks int     // the places that are checked in full, for each route
	blink  float64 // the chance of passing a place over
	nearby bool    // routes with no stop nearby are tried only if no other will do
}

var (
	thorough = care{width: 100, checks: math.MaxInt}
	hasty    = care{width: 6, checks: 8, blink: 0.05, nearby: true}
)

// insertion is the best way so far to put a group into a plan.
type insertion struct {
	at    int    // the place of the route in the plan, or past the last for a new one
	route *route // nil to leave the group out
	adds  score
}

// insert puts a group that is left out where it does most good, if anywhere. If forced, it puts it
// in even where leaving it out would be better.
func (p *Planner) insert(into *plan, g *group, how care, forced bool) {
	best := insertion{adds: p.leftOut(g)}
	if forced {
		best.adds.faults = max(best.adds.faults, 1)
	}
	home, tried := p.homeOf(g), make([]bool, len(into.routes))
	try := func(at int) {
		if at != unplaced && !tried[at] {
			tried[at] = true
			p.tryRoute(&best, at, into.routes[at], g, how)
		}
	}
	// The previous routes keep their places in a plan.
	if home != lineage.None && (!into.routes[home].isEmpty() || p.canResume(into, home)) {
		try(home)
	}
	if how.nearby && !p.isSettled(best, g) {
		for _, neighbour := range p.neighbours(g.stops[0]) {
			try(into.routeOf[neighbour])
		}
	}
	if !how.nearby || best.route == nil || best.adds.strays > 0 {
		for at, r := range into.routes {
			if !r.isEmpty() {
				try(at)
			}
		}
	}
	for vehicle := range p.types {
		if p.hasSpare(into, vehicle) {
			p.tryRoute(&best, len(into.routes), &route{forerunner: lineage.None, vehicle: vehicle}, g, how)
		}
	}
	if best.route != nil {
		into.serve(best.at, best.route, g)
	}
}

// homeOf returns the previous route that a group belongs on, or lineage.None. Some of its stops may be new.
func (p *Planner) homeOf(g *group) int {
	home := g.anchor
	for k := 0; k < len(g.stops) && home == lineage.None; k++ {
		home = p.before.Home(g.stops[k])
	}
	return home
}

// isSettled reports whether no route but its own can be better for a group.
func (p *Planner) isSettled(best insertion, g *group) bool {
	return p.goal.KeepOrder && best.route != nil && best.adds.moves+best.adds.strays == 0 && p.homeOf(g) != lineage.None
}

// tryRoute looks for a better insertion in one route. It takes a group's stops one at a time, and
// keeps the most promising ways so far. Only a whole group can be checked.
func (p *Planner) tryRoute(best *insertion, at int, r *route, g *group, how care) {
	if !p.mayTake(r, g, best.adds) {
		return
	}
	partial := []*route{r}
	var places []place
	for k, stop := range g.stops {
		places = places[:0]
		for _, option := range partial {
			places = p.appendPlaces(places, option, stop)
		}
		last := k == len(g.stops)-1
		places = slices.DeleteFunc(places, func(c place) bool {
			hopeless := last && p.goal.compare(c.least.minus(r.score), best.adds) >= 0
			return hopeless || how.blink > 0 && p.random.Float64() < how.blink
		})
		slices.SortStableFunc(places, func(a, b place) int { return p.goal.compare(a.least, b.least) })
		if last {
			break
		}
		partial = partial[:0]
		for _, c := range places[:min(len(places), how.width)] {
			partial = append(partial, p.along(r, c.path(stop)))
		}
	}
	for _, c := range places[:min(len(places), how.checks)] {
		if p.goal.compare(c.least.minus(r.score), best.adds) >= 0 {
			return
		}
		longer := p.along(r, c.path(g.stops[len(g.stops)-1]))
		if adds := longer.score.minus(r.score); longer.isValid() && p.goal.compare(adds, best.adds) < 0 {
			*best = insertion{at: at, route: longer, adds: adds}
		}
	}
}

// mayTake reports whether a route can take a group, and might add less than some score by it.
func (p *Planner) mayTake(r *route, g *group, toBeat score) bool {
	if g.anchor != lineage.None && g.anchor != r.forerunner || !p.types[r.vehicle].Skills.Covers(g.needs) {
		return false
	}
	least := score{faults: -r.score.faults}
	for _, stop := range g.stops {
		if home := p.before.Home(stop); home != lineage.None && home != r.forerunner {
			least.moves++
		}
	}
	return least.moves == 0 || !p.goal.KeepOrder && p.goal.MovePrice == 0 || p.goal.compare(least, toBeat) < 0
}

// hasSpare reports whether a plan leaves a vehicle of a type for one more route.
func (p *Planner) hasSpare(in *plan, vehicle int) bool {
	return in.vehicles < p.vehicles && in.ofType[vehicle] < p.types[vehicle].Count
}

// canResume reports whether a previous route that has no stops now can have some again.
func (p *Planner) canResume(in *plan, forerunner int) bool {
	vehicle := in.routes[forerunner].vehicle
	return p.before.Suits(forerunner, vehicle) && p.hasSpare(in, vehicle)
}
