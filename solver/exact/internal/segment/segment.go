// Package segment tells whether some consecutive stops could be part of a valid route, from
// summaries that join in constant time (Vidal et al., 2013). It errs only towards yes: the rest of
// the route is taken to carry nothing and to follow shortest paths.
package segment

import (
	"context"
	"math"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Segment sums up consecutive stops, from the start of service at the first to that at the last.
type Segment struct {
	First, Last      int
	Delivery, Pickup float64
	peak, length     float64
	span
}

// span is a piece of a timetable. It takes duration at least, and takes no more if it starts from
// earliest to latest. A later start misses a window.
type span struct {
	duration, earliest, latest float64
	late                       bool
}

func (a span) then(step float64, b span) span {
	arrival := a.duration + step
	wait := max(0, b.earliest-arrival-a.latest)
	return span{
		duration: arrival + wait + b.duration,
		earliest: max(a.earliest, b.earliest-arrival-wait),
		latest:   min(a.latest, b.latest-arrival),
		late:     a.late || b.late || a.earliest+arrival > b.latest,
	}
}

// Rules are an instance's limits on one route. They are safe for concurrent use.
type Rules struct {
	Timed   bool        // there are windows or a limit on duration
	Lengths reach.Trips // only with a limit on length
	Times   reach.Trips // only if Timed

	in     *vrp.Instance
	single []Segment
}

// New returns the rules of an instance. If ctx ends first they rule out less.
func New(ctx context.Context, in *vrp.Instance) *Rules {
	r := &Rules{in: in, Timed: in.MaxRouteDuration > 0 || in.HasWindows(), single: make([]Segment, len(in.Nodes))}
	if in.MaxRouteLength > 0 {
		r.Lengths = reach.VehicleOf(in, 0).Lengths(ctx)
	}
	if r.Timed {
		r.Times = reach.VehicleOf(in, 0).Times(ctx)
	}
	for i, node := range in.Nodes {
		opens, closes := node.Hours()
		r.single[i] = Segment{
			First: i, Last: i, Delivery: node.Delivery, Pickup: node.Pickup, peak: max(node.Delivery, node.Pickup),
			span: span{earliest: opens, latest: reach.Ceiling(closes)},
		}
	}
	return r
}

// Of returns the segment of one node. The depot may begin a segment or end it.
func (r *Rules) Of(node int) Segment { return r.single[node] }

// Join returns one segment followed at once by another.
func (r *Rules) Join(a, b Segment) Segment {
	joined := Segment{
		First: a.First, Last: b.Last, Delivery: a.Delivery + b.Delivery, Pickup: a.Pickup + b.Pickup,
		peak: max(a.peak+b.Delivery, a.Pickup+b.peak),
	}
	if r.in.MaxRouteLength > 0 {
		joined.length = a.length + r.in.Distance(a.Last, b.First) + b.length
	}
	if r.Timed {
		joined.span = a.then(reach.Step(r.in, a.Last, b.First), b.span)
	}
	return joined
}

// Fits reports false only if no valid route contains the segment.
func (r *Rules) Fits(s Segment) bool {
	if reach.Exceeds(s.peak, r.in.Capacity) {
		return false
	}
	if r.in.MaxRouteLength > 0 &&
		reach.Exceeds(r.Lengths.Out[s.First]+s.length+r.Lengths.Home[s.Last], r.in.MaxRouteLength) {
		return false
	}
	if !r.Timed {
		return true
	}
	depot := r.single[0].span
	whole := depot.then(r.Times.Out[s.First], s.span).then(r.Times.Home[s.Last], depot)
	return !whole.late && !reach.Exceeds(whole.duration, r.in.DurationLimit())
}

// Usable reports false only if no valid route drives straight from one node to another.
func (r *Rules) Usable(from, to int) bool {
	return from != to && r.Fits(r.Join(r.single[from], r.single[to]))
}

// LongestDuration returns the most time that a route can take, which may be +Inf.
func (r *Rules) LongestDuration() float64 {
	depot := r.single[0]
	return math.Min(reach.Ceiling(r.in.DurationLimit()), depot.latest-depot.earliest)
}
