package master

import (
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// Row is a cut or a branching decision. It counts either the arcs that run from one set of nodes to
// another, which pricing takes at no cost, or the pairs of a subset row. It never changes once built.
type Row struct {
	From, To     []bool // by node
	Types        []bool // the vehicle types whose arcs count; nil for all
	Subset       *pricing.SubsetRow
	Lower, Upper float64
	Branch       bool // it is a rule of the fleet or of one branch, and must not be dropped
}

// Covers reports whether the row counts routes of a vehicle type.
func (r *Row) Covers(t int) bool { return r.Types == nil || r.Types[t] }

// Count returns the row's coefficient for a route.
func (r *Row) Count(route network.Route) (count int) {
	if !r.Covers(route.Type) {
		return 0
	}
	if r.Subset != nil {
		return r.Subset.Count(route.Stops)
	}
	for from, to := range network.Arcs(route.Stops) {
		if r.To[to] && r.From[from] {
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

// RouteCount bounds the number of routes.
type RouteCount struct{ Fewest, Most int }

// Entering returns a row on how often routes enter a set of stops.
func Entering(size int, stops []int, lower, upper float64) *Row {
	row := &Row{From: slices.Repeat([]bool{true}, size), To: make([]bool, size), Lower: lower, Upper: upper}
	for _, stop := range stops {
		row.From[stop], row.To[stop] = false, true
	}
	return row
}
