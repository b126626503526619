package pricing

import (
	"slices"

	"milkrun/solver/exact/internal/network"
)

// WithRules returns a relaxation with each rule that more than a tolerated share of routes break,
// or nil if there is none.
func (r *Relaxation) WithRules(routes [][]int, shares []float64, tolerated float64) *Relaxation {
	tighter := *r
	for rule := network.Load; rule <= network.Duration; rule <<= 1 {
		broken := 0.0
		for k, stops := range routes {
			if r.net.Rules&^r.rules&rule != 0 && !r.net.Allows(stops, r.rules|rule) {
				broken += shares[k]
			}
		}
		if broken > tolerated {
			tighter.rules |= rule
		}
	}
	if tighter.rules == r.rules {
		return nil
	}
	return &tighter
}

// WithoutCycles returns a relaxation that forbids the shortest cycle of each route, or nil if there
// is none that it has room for.
func (r *Relaxation) WithoutCycles(routes [][]int) *Relaxation {
	tighter := &Relaxation{net: r.net, rules: r.rules, neighbours: cloneRows(r.neighbours),
		bit: cloneRows(r.bit), carried: cloneRows(r.carried)}
	full := func(stop int) bool { return len(tighter.neighbours[stop]) == maxNeighbours }
	grown := false
	for _, stops := range routes {
		cycle := shortestCycle(stops)
		if cycle == nil || slices.ContainsFunc(cycle[1:], full) {
			continue
		}
		for k := 1; k < len(cycle); k++ {
			tighter.remember(cycle[k], cycle[0])
			if from, to := cycle[k-1], cycle[k]; k > 1 {
				tighter.carried[to][from] |= tighter.bit[to][cycle[0]]
				tighter.carried[from][to] |= tighter.bit[from][cycle[0]]
			}
		}
		grown = true
	}
	if !grown {
		return nil
	}
	return tighter
}

// shortestCycle returns a stop and those after it until it comes round again, or nil.
func shortestCycle(stops []int) (cycle []int) {
	for k, stop := range stops {
		if between := slices.Index(stops[k+1:], stop); between > 0 && (cycle == nil || between+1 < len(cycle)) {
			cycle = stops[k : k+1+between]
		}
	}
	return cycle
}

func cloneRows[T any](rows [][]T) [][]T {
	clone := make([][]T, len(rows))
	for k, row := range rows {
		clone[k] = slices.Clone(row)
	}
	return clone
}
