package master

import (
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// Row is a cut or a branching decision. It counts either the arcs that run from one set of nodes to
// another, which pricing takes at no cost, or the pairs of a subset row. It never changes once built.
type Row struct {
	From, To     []bool // by node
	Subset       *pricing.SubsetRow
	Lower, Upper float64
	Branch       bool // it holds for one branch only, and must not be dropped
}

// Count returns the row's coefficient for a route.
func (r *Row) Count(stops []int) (count int) {
	if r.Subset != nil {
		return r.Subset.Count(stops)
	}
	for from, to := range network.Arcs(stops) {
		if r.From[from] && r.To[to] {
			count++
		}
	}
	return count
}

// Arcs yields the arcs that the row counts.
func (r *Row) Arcs(yield func(from, to int) bool) {
	heads := make([]int, 0, len(r.To))
	for to, counted := range r.To {
		if counted {
			heads = append(heads, to)
		}
	}
	for from, counted := range r.From {
		for k := 0; counted && k < len(heads); k++ {
			if from != heads[k] && !yield(from, heads[k]) {
				return
			}
		}
	}
}

// Fleet bounds the number of routes.
type Fleet struct{ Fewest, Most int }
