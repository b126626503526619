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

	fleet    master.RouteCount
	types    []subproblem
	rows     []*master.Row
	routes   []network.Route // to start the master from
	sketched master.Point    // to start a sketch from
	isListed bool

	narrowedAt float64 // the gap when arcs were last removed; 0 before that
	listFailed float64 // the gap at which listing last failed; 0 before that
}

// subproblem is the pricing problem of one vehicle type.
type subproblem struct {
	gauge      *pricing.Gauge
	graph      pricing.Graph
	relaxation *pricing.Relaxation
	// listed, once the node isListed, holds every route still needed, and takes the place of labelling.
	listed [][]int
}

func (s *subproblem) at(prices *pricing.Prices) pricing.Problem {
	return pricing.Problem{Gauge: s.gauge, Graph: s.graph, Relaxation: s.relaxation, Prices: prices}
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
			own.listed = keep(own.listed, own.graph.Allows)
		}
	}
	child.routes = keep(n.routes, child.allows)
	return child
}

// allows reports whether a route keeps to the graph of its type.
func (n *node) allows(route network.Route) bool { return n.types[route.Type].graph.Allows(route.Stops) }

// listed returns the listed routes of all types.
func (n *node) listed() (routes []network.Route) {
	for t := range n.types {
		routes = append(routes, network.OfType(t, n.types[t].listed)...)
	}
	return routes
}

func (n *node) countListed() (count int) {
	for t := range n.types {
		count += len(n.types[t].listed)
	}
	return count
}

// bytes estimates the node's memory as if it shared none.
func (n *node) bytes() int {
	const perRoute, perArc, perRowAndNode = 120, 5, 2
	size := len(n.types[0].graph)
	return perRoute*(len(n.routes)+n.countListed()) + perArc*size*size*len(n.types) + perRowAndNode*size*len(n.rows)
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
