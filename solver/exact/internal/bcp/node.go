package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
)

// node is a part of the search. Its lists are shared with other nodes, so they are replaced and
// never changed.
type node struct {
	bound float64 // holds for its plans that are below the cutoff
	depth int

	fleet        master.RouteCount
	types        []subproblem
	rows         []*master.Row
	routes       []network.Route // to start the master from
	roughPoint   master.Point    // to start the augmented Lagrangian from
	isEnumerated bool

	fixedAt           float64 // the gap when arcs were last removed; 0 before that
	enumerationFailed float64 // the gap at which enumeration last failed; 0 before that
}

// subproblem is the pricing problem of one vehicle type.
type subproblem struct {
	critical   *pricing.Critical
	graph      pricing.Graph
	relaxation *pricing.Relaxation
	// Once the node isEnumerated, this holds every route still needed, in place of labelling.
	enumerated [][]int
}

func (s *subproblem) at(prices *pricing.Prices) pricing.Problem {
	return pricing.Problem{Critical: s.critical, Graph: s.graph, Relaxation: s.relaxation, Prices: prices}
}

func (n *node) child() *node {
	child := *n
	child.types = slices.Clone(n.types)
	child.depth++
	return &child
}

// with returns a child that must keep a branching row. A row that allows nothing removes its arcs.
func (n *node) with(row *master.Row) *node {
	child := n.child()
	if row.Upper != 0 {
		child.rows = append(slices.Clip(n.rows), row)
		return child
	}
	for t := range child.types {
		if own := &child.types[t]; row.Covers(t) {
			own.graph = own.graph.Clone()
			for from, to := range row.Arcs {
				own.graph[from][to] = false
			}
			own.enumerated = keep(own.enumerated, own.graph.Allows)
		}
	}
	child.routes = keep(n.routes, child.allows)
	return child
}

// allows reports whether a route keeps to the graph of its type.
func (n *node) allows(route network.Route) bool { return n.types[route.Type].graph.Allows(route.Stops) }

// enumerated returns the enumerated routes of all types.
func (n *node) enumerated() (routes []network.Route) {
	for t := range n.types {
		routes = append(routes, network.OfType(t, n.types[t].enumerated)...)
	}
	return routes
}

func (n *node) countEnumerated() (count int) {
	for t := range n.types {
		count += len(n.types[t].enumerated)
	}
	return count
}

// bytes estimates the node's memory as if it shared none.
func (n *node) bytes() int {
	const perRoute, perArc, perRowAndNode = 120, 5, 2
	size := len(n.types[0].graph)
	return perRoute*(len(n.routes)+n.countEnumerated()) + perArc*size*size*len(n.types) + perRowAndNode*size*len(n.rows)
}

// keep returns a new list of the items that are wanted.
func keep[T any](items []T, wanted func(T) bool) (kept []T) {
	for _, item := range items {
		if wanted(item) {
			kept = append(kept, item)
		}
	}
	return kept
}
