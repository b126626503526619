package master

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/highs"
)

// Problem is the set-partitioning model without its columns. It needs no engine.
type Problem struct {
	size  int // nodes, the depot included
	cost  func(network.Route) float64
	fleet RouteCount
	rows  []*Row
}

// NewProblem returns the model with a row for the fleet, one for each stop, and then the given rows.
func NewProblem(size int, cost func(network.Route) float64, fleet RouteCount, rows []*Row) *Problem {
	return &Problem{size, cost, fleet, rows}
}

// Rows returns the cuts and branching rows. The list is good until they change.
func (p *Problem) Rows() []*Row { return p.rows }

// terms returns a route's coefficients.
func (p *Problem) terms(route network.Route) []highs.Term {
	terms := []highs.Term{{Index: 0, Value: 1}}
	for _, stop := range slices.Sorted(slices.Values(route.Stops)) {
		if last := &terms[len(terms)-1]; last.Index == stop {
			last.Value++
		} else {
			terms = append(terms, highs.Term{Index: stop, Value: 1})
		}
	}
	for k, row := range p.rows {
		if count := row.Count(route); count > 0 {
			terms = append(terms, highs.Term{Index: p.size + k, Value: float64(count)})
		}
	}
	return terms
}

// Bound returns the Lagrangian bound, given the sorted Lows of an exact pricing under the duals. A
// plan's cost is the reduced costs of its routes plus each dual times what the plan counts in that row,
// and each term is taken here at its lowest. So the engine's accuracy plays no part.
func (p *Problem) Bound(duals Duals, lows []float64, fleet RouteCount) float64 {
	const summingError = 1e-13
	var bound, size float64
	add := func(term float64) { bound, size = bound+term, size+math.Abs(term) }
	routes, least := 0.0, math.Inf(1)
	for count := 1; count <= fleet.Most; count++ {
		routes += duals.Nodes[0] + lows[count-1]
		if count >= fleet.Fewest {
			least = min(least, routes)
		}
	}
	add(least)
	size += math.Abs(duals.Nodes[0]) * float64(fleet.Most)
	for _, dual := range duals.Nodes[1:] {
		add(dual)
	}
	for _, row := range p.rows {
		if dual := duals.Rows[row]; dual > 0 {
			add(dual * row.Lower)
		} else if dual < 0 {
			add(dual * row.Upper)
		}
	}
	return bound - summingError*size
}
