package bcp

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
)

// split is a count of arcs that is whole in every plan, and not in the LP's optimum.
type split struct {
	from, to []bool
	types    []bool // nil for all
	value    float64
	promise  float64
}

func (s split) rows() (down, up *master.Row) {
	down = &master.Row{
		From: s.from, To: s.to, Types: s.types, Lower: math.Inf(-1), Upper: math.Floor(s.value), Branch: true,
	}
	up = &master.Row{
		From: s.from, To: s.to, Types: s.types, Lower: math.Ceil(s.value), Upper: math.Inf(1), Branch: true,
	}
	return down, up
}

func fraction(value float64) float64 { return math.Abs(value - math.Round(value)) }

// splits lists candidates. Most routes cost much the same either way round, so a branch on one arc
// would only turn them: arcs are tried only when every edge is whole.
func (w *worker) splits(flows network.Table) []split {
	size, distance := w.net.Size, w.net.Types[0].Forward.Distance
	var edges, arcs []split
	for from := range size {
		for to := range size {
			length := distance[from][to] + distance[to][from]
			if value := flows[from][to] + flows[to][from]; from < to && fraction(value) > wholeTolerance {
				ends := marked(size, from, to)
				edges = append(edges, split{ends, ends, nil, value, fraction(value) * math.Sqrt(length)})
			}
			if value := flows[from][to]; fraction(value) > wholeTolerance {
				arcs = append(arcs, split{marked(size, from), marked(size, to), nil, value, fraction(value)})
			}
		}
	}
	if len(edges) == 0 {
		edges = arcs
	}
	splits := mostPromising(edges, edgeCandidates)
	for _, set := range w.separators[0].Splits(w.point.Flows(), setCandidates) {
		row := master.Entering(size, set.Stops, 0, 0)
		value := 0.0
		for from, to := range row.Arcs {
			value += flows[from][to]
		}
		if fraction(value) > 0.1 {
			splits = append(splits, split{from: row.From, to: row.To, value: value})
		}
	}
	return append(splits, w.typeSplits()...)
}

// typeSplits lists candidates on how many routes a vehicle type has, and on which type serves a stop.
func (w *worker) typeSplits() []split {
	size, types := w.net.Size, len(w.net.Types)
	if types == 1 {
		return nil
	}
	var counts, assignments []split
	everywhere := slices.Repeat([]bool{true}, size)
	for t := range types {
		visits := make([]float64, size)
		for k, route := range w.point.Routes {
			if route.Type != t {
				continue
			}
			for _, to := range network.Arcs(route.Stops) {
				visits[to] += w.point.Shares[k]
			}
		}
		for node, value := range visits {
			if fraction(value) <= wholeTolerance {
				continue
			}
			candidate := split{everywhere, marked(size, node), marked(types, t), value, fraction(value)}
			if node == 0 {
				counts = append(counts, candidate)
			} else {
				candidate.promise *= math.Sqrt(w.net.Types[0].Forward.Distance[0][node])
				assignments = append(assignments, candidate)
			}
		}
	}
	return append(mostPromising(counts, countCandidates), mostPromising(assignments, assignmentCandidates)...)
}

func mostPromising(splits []split, count int) []split {
	slices.SortStableFunc(splits, func(a, b split) int { return cmp.Compare(b.promise, a.promise) })
	return splits[:min(len(splits), count)]
}
