// Package subsetrow finds broken subset-row cuts (Jepsen et al., 2008): of the routes in a plan, at
// most one can serve two of any three stops. Each cut gets the least memory that keeps it as broken
// (Pecin et al., 2017).
package subsetrow

import (
	"cmp"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

const (
	minViolation = 0.02
	// Cuts on the same stops do much the same, and pricing pays for each.
	maxCutsPerStop = 4
)

type candidate struct {
	members   []int
	violation float64
}

// solution is a fractional plan.
type solution struct {
	routes   [][]int
	shares   []float64
	visits   [][]uint8     // [stop][route]
	together network.Table // the share of the routes that serve both of two stops
}

// Separate returns up to limit cuts that routes taken in these shares break, the most broken first.
func Separate(size int, routes [][]int, shares []float64, limit int) (cuts []pricing.SubsetRow) {
	s := newSolution(size, routes, shares)
	candidates := s.triples()
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(b.violation, a.violation) })
	uses := make([]int, size)
	for _, c := range candidates {
		if len(cuts) == limit {
			break
		}
		if slices.ContainsFunc(c.members, func(stop int) bool { return uses[stop] >= maxCutsPerStop }) {
			continue
		}
		for _, stop := range c.members {
			uses[stop]++
		}
		cuts = append(cuts, pricing.SubsetRow{Members: c.members, Memory: s.memory(c.members)})
	}
	return cuts
}

func newSolution(size int, routes [][]int, shares []float64) *solution {
	s := &solution{routes: routes, shares: shares, visits: make([][]uint8, size), together: network.NewTable(size, nil)}
	for stop := range s.visits {
		s.visits[stop] = make([]uint8, len(routes))
	}
	for r, stops := range routes {
		for _, stop := range stops {
			s.visits[stop][r]++
			for _, other := range stops {
				s.together[stop][other] += shares[r]
			}
		}
	}
	return s
}

// triples tries every three stops whose pairs share enough routes to break a cut. A pair that
// always rides together, or never, cannot be part of one.
func (s *solution) triples() (found []candidate) {
	for a := 1; a < len(s.visits); a++ {
		for b := a + 1; b < len(s.visits); b++ {
			for c := b + 1; s.together[a][b] > 0 && c < len(s.visits); c++ {
				if s.together[a][b]+s.together[a][c]+s.together[b][c] < 1+minViolation {
					continue
				}
				if violation := s.violation(a, b, c); violation > minViolation {
					found = append(found, candidate{[]int{a, b, c}, violation})
				}
			}
		}
	}
	return found
}

func (s *solution) violation(members ...int) float64 {
	total := 0.0
	for r, share := range s.shares {
		var visits uint8
		for _, stop := range members {
			visits += s.visits[stop][r]
		}
		total += share * float64(visits/2)
	}
	return total - float64(len(members)/2)
}

// memory holds the edges among the members, and those between each pair of visits that a route is
// counted for.
func (s *solution) memory(members []int) *pricing.Edges {
	memory := pricing.NewEdges(len(s.visits))
	for k, stop := range members {
		for _, other := range members[:k] {
			memory.Add(stop, other)
		}
	}
	for _, stops := range s.routes {
		var at []int
		for k, stop := range stops {
			if slices.Contains(members, stop) {
				at = append(at, k)
			}
		}
		if len(at) == 3 && at[2]-at[1] < at[1]-at[0] {
			at = at[1:]
		}
		for ; len(at) >= 2; at = at[2:] {
			for k := at[0]; k < at[1]; k++ {
				memory.Add(stops[k], stops[k+1])
			}
		}
	}
	return memory
}
