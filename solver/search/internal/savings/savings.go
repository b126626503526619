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

// Plan serves every stop, trying only joins between neighbours and then between leftover ends. It
// makes no route that breaks a limit, but a stop on its own may, and the fleet is not looked at.
// If ctx ends, the plan is returned as far as it got.
func Plan(ctx context.Context, model *rules.Model, neighbours [][]int32) vrp.Plan {
	b := builder{model: model, endOf: make([]*chain, len(model.Nodes))}
	var joins []join
	for stop := 1; stop < len(model.Nodes); stop++ {
		b.endOf[stop] = &chain{stops: []int{stop}, run: model.Nodes[stop]}
		for _, other := range neighbours[stop] {
			joins = b.propose(joins, stop, int(other))
		}
	}
	b.apply(ctx, joins)
	b.apply(ctx, b.joinsBetweenEnds())

	var plan vrp.Plan
	for stop, c := range b.endOf {
		if c != nil && c.first() == stop {
			plan = append(plan, c.stops)
		}
	}
	return plan
}

// chain is a route under construction.
type chain struct {
	stops []int
	run   rules.Segment
}

func (c *chain) first() int { return c.stops[0] }
func (c *chain) last() int  { return c.stops[len(c.stops)-1] }

type join struct {
	saving   int64
	from, to int32
}

type builder struct {
	model *rules.Model
	endOf []*chain // the chain that a stop begins or ends, or nil
}

func (b *builder) propose(joins []join, from, to int) []join {
	m := b.model
	if saving := m.Distance(from, 0) + m.Distance(0, to) - m.Distance(from, to); saving >= 0 {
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
			if x != y && b.model.LeastLoadExcess(&x.run.Load, &y.run.Load) == 0 {
				joins = b.propose(joins, from, to)
			}
		}
	}
	return joins
}

func (b *builder) apply(ctx context.Context, joins []join) {
	if ctx.Err() != nil {
		return
	}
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
	headRun, first := head.run, head.first()
	if turnHead {
		headRun.Load, first = headRun.Load.Reversed(), head.last()
	}
	tailRun, last := tail.run, tail.last()
	if turnTail {
		tailRun.Load, last = tailRun.Load.Reversed(), tail.first()
	}
	run := b.model.Join(headRun, from, to, tailRun)
	if !b.model.Fits(b.model.Closed(run, first, last)) {
		return
	}
	if turnHead {
		slices.Reverse(head.stops)
	}
	if turnTail {
		slices.Reverse(tail.stops)
	}
	head.stops, head.run = append(head.stops, tail.stops...), run
	b.endOf[from], b.endOf[to] = nil, nil
	b.endOf[first], b.endOf[last] = head, head
}
