package pricing

import (
	"slices"

	"milkrun/solver/exact/internal/network"
)

// Graph says which arcs may be used, as [from][to]. It is shared, so change only a Clone.
type Graph [][]bool

func emptyGraph(size int) Graph {
	graph, cells := make(Graph, size), make([]bool, size*size)
	for from := range graph {
		graph[from] = cells[from*size : (from+1)*size]
	}
	return graph
}

// NewGraph returns the arcs that the rules do not rule out on their own.
func NewGraph(net *network.Network) Graph {
	graph, least := emptyGraph(net.Size), net.LeastUses()
	for from := range graph {
		for to := range graph {
			use := least[from]
			graph[from][to] = net.Usable(from, to) && net.Forward.Extend(&use, from, to, net.Rules)
		}
	}
	return graph
}

// Clone returns a copy that may be changed.
func (g Graph) Clone() Graph {
	clone := emptyGraph(len(g))
	for from := range g {
		copy(clone[from], g[from])
	}
	return clone
}

// Allows reports whether a route keeps to the graph.
func (g Graph) Allows(stops []int) bool {
	for from, to := range network.Arcs(stops) {
		if !g[from][to] {
			return false
		}
	}
	return true
}

// cheapest keeps the depot's arcs, and the few cheapest out of and into each stop.
func (g Graph) cheapest(costs network.Table, few int) Graph {
	type choice struct {
		cost     float64
		from, to int
	}
	consider := func(best []choice, from, to int) []choice {
		cost, at := costs[from][to], len(best)
		for g[from][to] && at > 0 && cost < best[at-1].cost {
			at--
		}
		if !g[from][to] || at == few {
			return best
		}
		return slices.Insert(best[:min(len(best), few-1)], at, choice{cost, from, to})
	}
	sparse := emptyGraph(len(g))
	var out, in []choice
	for stop := 1; stop < len(g); stop++ {
		sparse[0][stop], sparse[stop][0] = g[0][stop], g[stop][0]
		out, in = out[:0], in[:0]
		for other := 1; other < len(g); other++ {
			out, in = consider(out, stop, other), consider(in, other, stop)
		}
		for _, arc := range append(out, in...) {
			sparse[arc.from][arc.to] = true
		}
	}
	return sparse
}
