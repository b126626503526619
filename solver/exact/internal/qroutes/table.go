package qroutes

import (
	"context"
	"slices"
)

// path is the reduced cost of a partial route in whole units, above the node that it last came from.
// Paths compare as their costs do, so the two cheapest can be picked without branching.
type path int64

const (
	nodeBits      = 16
	noNode        = 1<<nodeBits - 1
	noPath   path = 1<<61 | noNode // no sum of arcs brings it near zero
)

func (p path) cost() int64 { return int64(p >> nodeBits) }
func (p path) from() int   { return int(p & noNode) }

func (p path) along(a arc) path { return p&^noNode + a.path }

// state holds the two cheapest paths to a stop that come from different nodes. So one of them can
// always be extended without turning straight back.
type state struct{ best, second path }

func (s state) notFrom(node int) path {
	if s.best.from() == node {
		return s.second
	}
	return s.best
}

// arc is an entry in the list of the arcs that enter a node.
type arc struct {
	path       // its cost, and the node that it leaves
	offset int // of the state that it leaves, from the start of the level that it enters
}

func newArc(cost int64, from, levels, size int) arc {
	return arc{path(cost)<<nodeBits + path(from), from - levels*size}
}

// reversed returns the entry for the same arc in the list of the node that it leaves.
func (a arc) reversed(to int) arc { return arc{a.path + path(to-a.from()), a.offset + to - a.from()} }

// table is the recursion of Christofides, Mingozzi and Toth (1981) from one end of the route. It has
// a state for each node and level, for the paths that get there within that level.
type table struct {
	first, last []int   // the levels at which each stop can be served
	into        [][]arc // by node
	states      []state
}

func newTable(levels int, first, last []int) *table {
	return &table{first, last, make([][]arc, len(first)), make([]state, (levels+1)*len(first))}
}

func (t *table) at(level, node int) state { return t.states[level*len(t.into)+node] }

// fill works out the levels up to top, and reports false if ctx ends first.
func (t *table) fill(ctx context.Context, top int) bool {
	for level := 0; level <= top && ctx.Err() == nil; level++ {
		row := t.states[level*len(t.into):]
		row[0] = state{noNode, noNode}
		for stop := 1; stop < len(t.into); stop++ {
			switch {
			case level < t.first[stop]:
				row[stop] = state{noPath, noPath}
			case level > t.last[stop]:
				row[stop] = t.at(level-1, stop)
			default:
				row[stop] = t.enter(level, stop)
			}
		}
	}
	return ctx.Err() == nil
}

func (t *table) enter(level, stop int) state {
	best, second := noPath, noPath
	states, base := t.states, level*len(t.into)
	for _, a := range t.into[stop] {
		if before := base + a.offset; uint(before) < uint(len(states)) {
			next := states[before].notFrom(stop).along(a)
			best, second = min(best, next), min(second, max(best, next))
		}
	}
	return state{best, second}
}

// stops returns those of a state's cheapest path that does not come from a node, from the last to the first.
func (t *table) stops(level, stop, notFrom int) (stops []int) {
	for stop != 0 {
		stops = append(stops, stop)
		from := t.at(level, stop).notFrom(notFrom).from()
		last := slices.IndexFunc(t.into[stop], func(a arc) bool { return a.from() == from })
		level = min(level, t.last[stop]) + (t.into[stop][last].offset-from)/len(t.into)
		stop, notFrom = from, stop
	}
	return stops
}
