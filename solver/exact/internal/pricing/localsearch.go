package pricing

import (
	"slices"

	"milkrun/solver/exact/internal/network"
)

// LocalSearch is pricing by local search. It changes each route one stop at a time for as long as that
// lowers its reduced cost, and returns those that end below threshold. The routes that the LP uses
// have no reduced cost, so this finds much of what heuristic labelling misses on long routes.
func (p Problem) LocalSearch(routes [][]int, threshold float64) (found [][]int) {
	const maxMoves = 4
	v := localSearch{Problem: p, into: p.Prices.Arcs.Reversed(), visited: make([]bool, len(p.Graph))}
	for _, stops := range routes {
		v.best, v.cost = stops, p.Prices.Of(stops)
		moves := 0
		for moves < maxMoves && v.improve() {
			moves++
		}
		if moves > 0 && v.cost < threshold {
			found = append(found, v.best)
		}
	}
	return found
}

type localSearch struct {
	Problem
	into    network.Table // the reduced costs as [to][from]
	best    []int
	cost    float64
	visited []bool
	trial   []int
}

// improve tries every way to put one stop, or none, in the place of one stop or none.
func (v *localSearch) improve() bool {
	stops, before := v.best, v.cost
	nodes, arcs := slices.Concat([]int{0}, stops, []int{0}), v.Prices.Arcs
	clear(v.visited)
	for _, node := range nodes {
		v.visited[node] = true
	}
	// Subset rows seldom charge a changed route much less, so a move must pay on its arcs alone.
	for at := range len(stops) + 1 {
		from, rest := nodes[at], before
		for cut := 0; cut <= 1 && at+cut <= len(stops); cut++ {
			to := nodes[at+cut+1]
			rest -= arcs[nodes[at+cut]][to]
			if cut == 1 && len(stops) > 1 && v.Graph[from][to] && rest+arcs[from][to] < v.cost {
				v.try(stops[:at], nil, stops[at+1:])
			}
			into := v.into[to][:len(arcs[from])]
			for stop, out := range arcs[from] {
				if rest+out+into[stop] < v.cost && !v.visited[stop] && v.Graph[from][stop] && v.Graph[stop][to] {
					v.try(stops[:at], []int{stop}, stops[at+cut:])
				}
			}
		}
	}
	return v.cost < before
}

func (v *localSearch) try(head, middle, tail []int) {
	v.trial = append(append(append(v.trial[:0], head...), middle...), tail...)
	if !v.Relaxation.Allows(v.trial) {
		return
	}
	if cost := v.Prices.Of(v.trial); cost < v.cost {
		v.best, v.cost = slices.Clone(v.trial), cost
	}
}
