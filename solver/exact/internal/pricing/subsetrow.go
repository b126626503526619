package pricing

import (
	"math/bits"
	"slices"

	"milkrun/solver/exact/internal/network"
)

// SubsetRow counts how many pairs of visits a route pays to an odd set of stops. A plan visits each
// member once, so its routes count at most len(Members)/2 between them. A visit is forgotten on an
// edge outside Memory, which only lowers the count and lets far more labels be compared.
type SubsetRow struct {
	Members []int
	Memory  *Edges // nil if it never forgets
}

// Count returns the row's coefficient for a route.
func (r *SubsetRow) Count(stops []int) (pairs int) {
	odd := false
	for from, to := range network.Arcs(stops) {
		odd = odd && (r.Memory == nil || r.Memory.has(from, to))
		if slices.Contains(r.Members, to) {
			odd = !odd
			if !odd {
				pairs++
			}
		}
	}
	return pairs
}

// Edges is a set of arcs that holds each in both directions.
type Edges struct {
	size  int
	words []uint64
}

// NewEdges returns an empty set for so many nodes.
func NewEdges(size int) *Edges { return &Edges{size, make([]uint64, size*size/64+1)} }

// Add adds an edge.
func (e *Edges) Add(a, b int) {
	for _, k := range []int{a*e.size + b, b*e.size + a} {
		e.words[k/64] |= 1 << (k % 64)
	}
}

// AddAll adds the edges of another set.
func (e *Edges) AddAll(other *Edges) {
	for k, word := range other.words {
		e.words[k] |= word
	}
}

func (e *Edges) has(from, to int) bool {
	k := uint(from*e.size + to)
	return e.words[k/64]&(1<<(k%64)) != 0
}

func (e *Edges) arcs(yield func(from, to int) bool) {
	for w, word := range e.words {
		for ; word != 0; word &= word - 1 {
			if k := 64*w + bits.TrailingZeros64(word); !yield(k/e.size, k%e.size) {
				return
			}
		}
	}
}
