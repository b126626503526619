package steady

import (
	"slices"

	"milkrun/solver/internal/lineage"
	"milkrun/solver/vrp"
)

// reload stands in a path for the visit to the depot between two trips.
const reload = 0

// route is one vehicle's day. Once measured it is never changed, but for its outline.
type route struct {
	forerunner int // in the previous plan, or lineage.None
	vehicle    int // its type
	path       []int
	breakAfter int

	score    score // it has one fault if it is not valid
	duration float64
	outline  *outline // made when first needed
}

func (r *route) isEmpty() bool { return len(r.path) == 0 }

func (r *route) isValid() bool { return r.score.faults == 0 }

func pathOf(planned vrp.PlannedRoute) (path []int) {
	for k, trip := range planned.Trips() {
		if k > 0 {
			path = append(path, reload)
		}
		path = append(path, trip...)
	}
	return path
}

func (p *Planner) planned(r *route) vrp.PlannedRoute {
	planned := vrp.PlannedRoute{
		Vehicle: p.types[r.vehicle].Name, Stops: make([]int, 0, len(r.path)), BreakAfter: r.breakAfter, Departed: p.departed(r.forerunner),
	}
	for _, node := range r.path {
		if node == reload {
			planned.Reloads = append(planned.Reloads, len(planned.Stops))
		} else {
			planned.Stops = append(planned.Stops, node)
		}
	}
	return planned
}

// along returns the same vehicle's route along another path, measured.
func (p *Planner) along(old *route, path []int) *route {
	r := &route{forerunner: old.forerunner, vehicle: old.vehicle, path: path, breakAfter: old.breakAfter}
	if r.isEmpty() {
		return r
	}
	planned, done := p.planned(r), p.beginning(r)
	var verdict vrp.Verdict
	if done.BreakAfter > 0 {
		planned.BreakAfter = done.BreakAfter
		verdict = p.checker.Check(planned)
	} else {
		verdict = p.checker.CheckWithBreak(planned, len(done.Stops))
	}
	r.breakAfter, r.duration = verdict.BreakAfter, verdict.Duration
	r.score = score{cost: verdict.Cost + p.goal.overtime(verdict.Duration), moves: p.movesOn(r), strays: p.straysOn(r)}
	if !verdict.Valid {
		r.score.faults = 1
	}
	return r
}

// beginning returns the part of a route that is driven already.
func (p *Planner) beginning(r *route) vrp.PlannedRoute {
	if r.forerunner == lineage.None || p.before.Previous[r.forerunner].Served == 0 {
		return vrp.PlannedRoute{}
	}
	return p.before.Previous[r.forerunner].Beginning()
}

func (p *Planner) straysOn(r *route) (strays int) {
	underWay := lineage.None
	for _, node := range r.path {
		switch s := &p.stops[node]; {
		case node == reload:
			underWay = lineage.None
		case s.served:
			underWay = r.forerunner
		case s.strays(underWay):
			strays++
		}
	}
	return strays
}

func (p *Planner) movesOn(r *route) (moves int) {
	last, inOrder := -1, true
	own := 0
	for _, node := range r.path {
		switch home := p.before.Home(node); home {
		case lineage.None:
		case r.forerunner:
			own++
			inOrder = inOrder && p.before.Position(node) > last
			last = p.before.Position(node)
		default:
			moves++
		}
	}
	if inOrder {
		return moves
	}
	return moves + own - len(p.before.InOrder(r.forerunner, r.path))
}

// without returns a route with some stops taken out, and with no trip empty.
func (p *Planner) without(r *route, out func(stop int) bool) *route {
	path := make([]int, 0, len(r.path))
	for _, node := range r.path {
		if node == reload && len(path) > 0 && path[len(path)-1] != reload || node != reload && !out(node) {
			path = append(path, node)
		}
	}
	if len(path) > 0 && path[len(path)-1] == reload {
		path = path[:len(path)-1]
	}
	return p.along(r, path)
}

// withFewerTrips drops each reload that a route is no worse without.
func (p *Planner) withFewerTrips(r *route) *route {
	for at := len(r.path) - 1; at > 0; at-- {
		if r.path[at] != reload || p.stops[r.path[at+1]].served {
			continue
		}
		if joined := p.along(r, slices.Delete(slices.Clone(r.path), at, at+1)); p.goal.compare(joined.score, r.score) <= 0 {
			r = joined
		}
	}
	return r
}
