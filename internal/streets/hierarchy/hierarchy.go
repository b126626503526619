// Package hierarchy finds cheapest paths in a large directed graph with contraction hierarchies
// (Geisberger, Sanders, Schultes and Delling, 2008), and tables of them with buckets (Knopp, Sanders,
// Schultes, Schulz and Wagner, 2007).
package hierarchy

import (
	"math"

	"milkrun/internal/streets/flat"
)

// Cost is what a path takes. Paths are compared by Weight alone, and the rest is summed along.
type Cost struct{ Weight, Milliseconds, Centimetres uint32 }

// Unreachable is the cost where there is no path.
var Unreachable = Cost{Weight: math.MaxUint32}

// Plus returns the sum of two costs.
func (c Cost) Plus(other Cost) Cost {
	return Cost{c.Weight + other.Weight, c.Milliseconds + other.Milliseconds, c.Centimetres + other.Centimetres}
}

// Minus returns a cost without a part of it.
func (c Cost) Minus(part Cost) Cost {
	return Cost{c.Weight - part.Weight, c.Milliseconds - part.Milliseconds, c.Centimetres - part.Centimetres}
}

// Share returns a part of a cost.
func (c Cost) Share(share float64) Cost {
	part := func(whole uint32) uint32 { return uint32(math.Round(share * float64(whole))) }
	return Cost{part(c.Weight), part(c.Milliseconds), part(c.Centimetres)}
}

// Edge leads to a node at a cost.
type Edge struct {
	To   int32
	Cost Cost
}

// Graph lists each node's edges: those of node v are Edges[First[v]:First[v+1]].
type Graph struct {
	First flat.List[int32]
	Edges flat.List[Edge]
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return len(g.First) - 1 }

// From returns the edges of a node.
func (g *Graph) From(node int32) []Edge { return g.Edges[g.First[node]:g.First[node+1]] }

// Hierarchy is a graph with shortcuts, in which every cheapest path first rises in rank and then falls.
// Its own nodes are ranks, which keeps the busy top together in memory. It is safe for concurrent use.
type Hierarchy struct {
	Rank flat.List[int32] // of each node of the graph
	Node flat.List[int32] // of each rank
	// Up has the edges that leave a rank for a higher one, and Down those that reach it from one.
	Up, Down Half
}

// Half is the edges of one direction.
type Half struct {
	Graph
	// Via has, for each edge, the rank that it skips, or -1 for an edge of the graph.
	Via flat.List[int32]
}

// heap is a binary heap of nodes by their keys. A node whose key falls is pushed again.
type heap []entry

type entry struct {
	key  uint32
	node int32
}

func (h *heap) push(e entry) {
	list := append(*h, e)
	at := len(list) - 1
	for at > 0 && list[(at-1)/2].key > e.key {
		list[at], at = list[(at-1)/2], (at-1)/2
	}
	list[at], *h = e, list
}

func (h *heap) pop() entry {
	list := *h
	top, last := list[0], list[len(list)-1]
	list = list[:len(list)-1]
	at := 0
	for child := 1; child < len(list); child = 2*at + 1 {
		if child+1 < len(list) && list[child+1].key < list[child].key {
			child++
		}
		if list[child].key >= last.key {
			break
		}
		list[at], at = list[child], child
	}
	if *h = list; len(list) > 0 {
		list[at] = last
	}
	return top
}
