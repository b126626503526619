// Package savings builds a first plan by the method of Clarke and Wright (1964): start with a route
// for each stop, and join routes end to end, the largest saving first.
package savings

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// Applies reports whether an instance is simple enough: one vehicle type, for any stop in any order.
func Applies(model *rules.Model) bool {
	return !model.Compound && !model.Has(vrp.SeveralTypes|vrp.SkillNeeds|vrp.OptionalStops|vrp.SeveralWindows)
}

// Plan serves every stop, trying only joins between neighbours and then between leftover ends. It
// makes no route that breaks a limit, but a stop on its own may, and the fleet is not looked at. If
// ctx ends, it only packs the stops in the given order, in which neighbours should follow each other.
func Plan(ctx context.Context, model *rules.Model, neighbours [][]int32, order []int32) rules.Plan {
	b := builder{model: model, vehicle: model.Vehicles[0], endOf: make([]*chain, len(model.Stops))}
	var joins []join
	for stop := 1; stop < len(model.Stops); stop++ {
		visit := []rules.Visit{{Stop: int32(stop)}}
		b.endOf[stop] = &chain{visits: visit, load: model.Load(0, visit), time: model.Time(visit)}
		for _, other := range neighbours[stop] {
			if ctx.Err() == nil {
				joins = b.propose(joins, stop, int(other))
			}
		}
	}
	if ctx.Err() == nil {
		b.apply(joins)
		b.apply(b.joinsBetweenEnds())
	} else {
		for k, stop := range order[1:] {
			b.link(int(order[k]), int(stop))
		}
	}
	var plan rules.Plan
	for stop, c := range b.endOf {
		if c != nil && c.first() == stop {
			plan = append(plan, model.Route(b.vehicle, c.visits))
		}
	}
	return plan
}

// chain is a route under construction, measured without the legs to and from the depot.
type chain struct {
	visits []rules.Visit
	length int64
	load   rules.Load
	time   rules.Time
}

func (c *chain) first() int { return int(c.visits[0].Stop) }
func (c *chain) last() int  { return int(c.visits[len(c.visits)-1].Stop) }

type join struct {
	saving   int64
	from, to int32
}

type builder struct {
	model   *rules.Model
	vehicle *rules.Vehicle
	endOf   []*chain // the chain that a stop begins or ends, or nil
}

func (b *builder) propose(joins []join, from, to int) []join {
	m, v := b.model, b.vehicle
	if saving := m.Distance(from, v.End) + m.Distance(v.Start, to) - m.Distance(from, to); saving >= 0 || v.Fixed > 0 {
		return append(joins, join{saving, int32(from), int32(to)})
	}
	return joins
}

// joinsBetweenEnds links the clusters that neighbour lists leave apart, if the ends are few.
func (b *builder) joinsBetweenEnds() []join {
	const mostEnds = 600
	var ends []int
	for stop, c := range b.endOf {
		if c != nil {
			ends = append(ends, stop)
		}
	}
	if len(ends) > mostEnds {
		return nil
	}
	var joins []join
	for _, from := range ends {
		for _, to := range ends {
			x, y := b.endOf[from], b.endOf[to]
			if x != y && rules.LeastPeak(&x.load, &y.load) <= b.vehicle.Capacity[0] {
				joins = b.propose(joins, from, to)
			}
		}
	}
	return joins
}

func (b *builder) apply(joins []join) {
	slices.SortFunc(joins, func(x, y join) int { return cmp.Compare(y.saving, x.saving) })
	for _, j := range joins {
		b.link(int(j.from), int(j.to))
	}
}

// link joins the chain that ends at from to the one that begins at to, if the result fits.
func (b *builder) link(from, to int) {
	head, tail := b.endOf[from], b.endOf[to]
	if head == nil || tail == nil || head == tail {
		return
	}
	turnHead, turnTail := head.last() != from, tail.first() != to
	if (turnHead || turnTail) && !b.model.EitherWay {
		return
	}
	headLoad, first := head.load, head.first()
	if turnHead {
		headLoad, first = headLoad.Reversed(), head.last()
	}
	tailLoad, last := tail.load, tail.last()
	if turnTail {
		tailLoad, last = tailLoad.Reversed(), tail.first()
	}
	joined := chain{length: head.length + b.model.Distance(from, to) + tail.length, load: headLoad.Then(tailLoad)}
	if b.model.Timed {
		joined.time = head.time.Then(b.model.Travel(from, to), tail.time)
	}
	if !b.fits(&joined, first, last) {
		return
	}
	if turnHead {
		slices.Reverse(head.visits)
	}
	if turnTail {
		slices.Reverse(tail.visits)
	}
	head.visits = append(head.visits, tail.visits...)
	head.length, head.load, head.time = joined.length, joined.load, joined.time
	b.endOf[from], b.endOf[to] = nil, nil
	b.endOf[first], b.endOf[last] = head, head
}

func (b *builder) fits(c *chain, first, last int) bool {
	m, v := b.model, b.vehicle
	route := rules.Measure{Overload: v.Overload(0, c.load)}
	route.Length = m.Distance(v.Start, first) + c.length + m.Distance(last, v.End)
	if m.Timed {
		route.Time = v.Leaving.Then(m.Travel(v.Start, first), c.time).Then(m.Travel(last, v.End), v.Returning)
	}
	return v.Excess(&route) == rules.Excess{}
}
