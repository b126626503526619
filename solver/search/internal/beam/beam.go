// Package beam finds routes that are cheap against prices for their stops, by beam search. It is
// the pricing step of column generation, done heuristically. Where routes are short, it finds those
// that no small change to a good plan leads to.
package beam

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

const mostStops = 128

// Applies reports whether the routes of an instance can be built one stop at a time, and quickly.
func Applies(model *rules.Model) bool {
	const mostTypes = 8
	return !model.Compound && !model.Has(vrp.SeveralWindows) &&
		len(model.Stops) <= mostStops && len(model.Vehicles) <= mostTypes
}

// Search holds the tables and the memory for one instance.
type Search struct {
	model           *rules.Model
	lengths, travel [][]int64 // between stops
	labels          []label
	next            [][]label // by last stop, best first
}

// label is the head of a route.
type label struct {
	rank    float64 // its reduced cost, plus a charge for the room that it takes
	earned  float64 // the prices of its stops
	length  int64
	load    rules.Load
	time    rules.Time
	visited [mostStops / 64]uint64
	last    int32
	parent  int32 // -1 at the depot
}

// New returns a Search for a model that it Applies to.
func New(model *rules.Model) *Search {
	size := len(model.Stops)
	s := &Search{model: model, next: make([][]label, size)}
	for from := range size {
		lengths, travel := make([]int64, size), make([]int64, size)
		for to := range size {
			lengths[to], travel[to] = model.Distance(from, to), model.Travel(from, to)
		}
		s.lengths, s.travel = append(s.lengths, lengths), append(s.travel, travel)
	}
	return s
}

// Query says what to look for.
type Query struct {
	Vehicle   *rules.Vehicle
	Prices    []float64 // by stop
	LoadPrice float64   // ranks the heads that leave more room higher
	Width     int       // how many heads of each size are kept for each last stop
	Count     int       // of routes to return at most
	Below     float64   // their cost less their prices
}

// Routes returns valid routes, the cheapest against the prices first.
func (s *Search) Routes(q *Query) []rules.Route {
	type closed struct {
		reduced float64
		label   int
	}
	var found []closed
	s.labels = append(s.labels[:0], label{time: q.Vehicle.Leaving, parent: -1})
	for first := 0; first < len(s.labels); {
		end := len(s.labels)
		for k := first; k < end; k++ {
			s.extend(q, k)
		}
		for stop, kept := range s.next {
			s.labels, s.next[stop] = append(s.labels, kept...), kept[:0]
		}
		for k := end; k < len(s.labels); k++ {
			if reduced := s.close(q.Vehicle, &s.labels[k]); reduced < q.Below {
				found = append(found, closed{reduced, k})
			}
		}
		first = end
	}
	slices.SortFunc(found, func(a, b closed) int { return cmp.Compare(a.reduced, b.reduced) })
	routes := make([]rules.Route, min(len(found), q.Count))
	for k := range routes {
		routes[k] = s.model.Route(q.Vehicle, s.visits(found[k].label))
	}
	return routes
}

func (s *Search) extend(q *Query, parent int) {
	head, v := &s.labels[parent], q.Vehicle
	for next := 1; next < len(s.next); next++ {
		if head.visited[next/64]>>(next%64)&1 == 1 {
			continue
		}
		length, travel := s.lengths[head.last][next], s.travel[head.last][next]
		if head.parent < 0 {
			length, travel = s.model.Distance(v.Start, next), s.model.Travel(v.Start, next)
		}
		stop, kept := &s.model.Stops[next], s.next[next]
		rank := head.rank + v.PerLength*float64(length) - q.Prices[next] +
			q.LoadPrice*float64(stop.Loads[0].Delivery+stop.Loads[0].Pickup)
		if len(kept) == q.Width && rank >= kept[q.Width-1].rank || !v.Skills.Covers(stop.Needs) {
			continue
		}
		longer := label{
			rank: rank, earned: head.earned + q.Prices[next], length: head.length + length,
			load: head.load.Then(stop.Loads[0]), visited: head.visited, last: int32(next), parent: int32(parent),
		}
		if s.model.Timed {
			longer.time = head.time.Then(travel, stop.Windows[0])
		}
		sofar := rules.Measure{Length: longer.length, Overload: v.Overload(0, longer.load), Time: longer.time}
		if v.Excess(&sofar) == (rules.Excess{}) {
			longer.visited[next/64] |= 1 << (next % 64)
			s.next[next] = keep(kept, &longer, q.Width)
		}
	}
}

// keep adds a label to a ranking, which holds no set of stops twice.
func keep(kept []label, l *label, width int) []label {
	at := len(kept)
	for k := range kept {
		if kept[k].visited == l.visited {
			if kept[k].rank <= l.rank {
				return kept
			}
			at = k
		}
	}
	if at == len(kept) && at < width {
		kept = append(kept, *l)
	}
	for at = min(at, width-1); at > 0 && kept[at-1].rank > l.rank; at-- {
		kept[at] = kept[at-1]
	}
	kept[at] = *l
	return kept
}

// close returns the reduced cost of ending a route after a head, or +Inf if that breaks a limit.
func (s *Search) close(v *rules.Vehicle, head *label) float64 {
	route := rules.Measure{Length: head.length + s.model.Distance(int(head.last), v.End)}
	if s.model.Timed {
		route.Time = head.time.Then(s.model.Travel(int(head.last), v.End), v.Returning)
	}
	if v.Excess(&route) != (rules.Excess{}) {
		return math.Inf(1)
	}
	return v.Cost(&route) - head.earned
}

func (s *Search) visits(k int) []rules.Visit {
	var visits []rules.Visit
	for l := &s.labels[k]; l.parent >= 0; l = &s.labels[l.parent] {
		visits = append(visits, rules.Visit{Stop: l.last})
	}
	slices.Reverse(visits)
	return visits
}
