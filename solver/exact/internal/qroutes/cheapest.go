package qroutes

import (
	"context"
	"math"
	"slices"
)

// Exit is an arc in the list of the node that it leaves.
type Exit struct {
	to, step uint16
	cost     float32
}

// Exit returns an arc with its cost rounded down.
func (l *Discretised) Exit(from, to int, cost float64) Exit {
	rounded := float32(cost)
	if float64(rounded) > cost {
		rounded = math.Nextafter32(rounded, float32(math.Inf(-1)))
	}
	return Exit{to: uint16(to), step: uint16(l.step(from, to)), cost: rounded}
}

// label is the cheapest way to a stop and level from some stop before it.
type label struct {
	cost        float64
	from, level int32
}

// twoBest holds the two cheapest labels that come from different stops. Whatever stop is next, one
// of them may go on to it.
type twoBest [2]label

var unreached = twoBest{{cost: math.Inf(1), from: -1}, {cost: math.Inf(1), from: -1}}

func (t *twoBest) offer(l label) (kept bool) {
	switch {
	case l.cost < t[0].cost:
		if l.from != t[0].from {
			t[1] = t[0]
		}
		t[0] = l
	case l.cost < t[1].cost && l.from != t[0].from:
		t[1] = l
	default:
		return false
	}
	return true
}

// Finder finds cheapest walks, and keeps its memory between calls.
type Finder struct {
	*Discretised
	labels  []twoBest // by level, then node
	settled []twoBest // by node, over the levels so far
	toBeat  []float64 // by node: the cost of the second of those
	ends    []label   // by last stop
}

// Cheapest returns, by last stop, the cost of the cheapest walk along the exits, less a reward for
// each visit. It returns nil if ctx ends first.
func (f *Finder) Cheapest(ctx context.Context, exits [][]Exit, reward float64) []float64 {
	nodes := len(exits)
	f.labels, f.settled = filled(f.labels, nodes*f.levels, unreached), filled(f.settled, nodes, unreached)
	f.toBeat, f.ends = filled(f.toBeat, nodes, math.Inf(1)), filled(f.ends, nodes, unreached[0])
	f.leave(0, 0, exits[0], &twoBest{{from: -1}, unreached[1]}, reward)
	for level := range f.levels {
		if ctx.Err() != nil {
			return nil
		}
		for stop := 1; stop < nodes; stop++ {
			// A label is of no use if lower ones, which have more room, cost no more.
			here, settled := &f.labels[level*nodes+stop], &f.settled[stop]
			if first, second := settled.offer(here[0]), settled.offer(here[1]); first || second {
				f.toBeat[stop] = settled[1].cost
				f.leave(stop, level, exits[stop], here, reward)
			}
		}
	}
	costs := make([]float64, nodes)
	for stop, end := range f.ends {
		costs[stop] = end.cost
	}
	return costs
}

func (f *Finder) leave(from, level int, exits []Exit, here *twoBest, reward float64) {
	toBeat, least := f.toBeat, here[0].cost-reward
	for _, exit := range exits {
		cost := least + float64(exit.cost)
		if cost >= toBeat[exit.to] {
			continue
		}
		to := int(exit.to)
		arrival := max(level+int(exit.step), f.opens[to])
		switch {
		case arrival > f.closes[to]:
		case to == 0:
			if cost += reward; cost < f.ends[from].cost {
				f.ends[from] = label{cost, int32(from), int32(level)}
			}
		default:
			if int32(to) == here[0].from {
				cost = here[1].cost - reward + float64(exit.cost)
			}
			f.labels[arrival*len(toBeat)+to].offer(label{cost, int32(from), int32(level)})
		}
	}
}

// Trace visits the arcs between stops of the walk that the last Cheapest found for a last stop.
func (f *Finder) Trace(last int, visit func(from, to int)) {
	next := int32(-1)
	for at := f.ends[last]; at.from > 0; {
		here := &f.labels[int(at.level)*len(f.ends)+int(at.from)]
		before := here[0]
		if before.from == next {
			before = here[1]
		}
		if before.from > 0 {
			visit(int(before.from), int(at.from))
		}
		at, next = before, at.from
	}
}

func filled[T any](old []T, size int, value T) []T {
	values := slices.Grow(old[:0], size)[:size]
	for k := range values {
		values[k] = value
	}
	return values
}
