package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/pricing"
)

// node is a part of the search. Its lists are shared with other nodes, so they are replaced and
// never changed.
type node struct {
	bound float64 // holds for its plans that are below the cutoff
	depth int

	fleet      master.Fleet
	graph      pricing.Graph
	relaxation *pricing.Relaxation
	rows       []*master.Row
	routes     [][]int      // to start the master from
	sketched   master.Point // to start a sketch from
	// listed, once isListed, holds every route that is still needed, and takes the place of labelling.
	listed   [][]int
	isListed bool

	narrowedAt float64 // the gap when arcs were last removed; 0 before that
	listFailed float64 // the gap at which listing last failed; 0 before that
}

func (n *node) child() *node {
	child := *n
	child.depth++
	return &child
}

// without returns a child that may not use some arcs.
func (n *node) without(arcs func(yield func(from, to int) bool)) *node {
	child := n.child()
	child.graph = n.graph.Clone()
	for from, to := range arcs {
		child.graph[from][to] = false
	}
	child.routes, child.listed = within(child.graph, n.routes), within(child.graph, n.listed)
	return child
}

// with returns a child that must keep a branching row.
func (n *node) with(row *master.Row) *node {
	if row.Upper == 0 {
		return n.without(row.Arcs)
	}
	child := n.child()
	child.rows = append(slices.Clip(n.rows), row)
	return child
}

func within(graph pricing.Graph, routes [][]int) (kept [][]int) {
	for _, stops := range routes {
		if graph.Allows(stops) {
			kept = append(kept, stops)
		}
	}
	return kept
}

// bytes estimates the node's memory as if it shared none.
func (n *node) bytes() int {
	const perRoute, perArc, perRowAndNode = 120, 5, 2
	size := len(n.graph)
	return perRoute*(len(n.routes)+len(n.listed)) + perArc*size*size + perRowAndNode*size*len(n.rows)
}
