// Package reach bounds from below how far each stop is from the depot, in distance and in time.
// Rounded and tabled distances break the triangle inequality, so a detour through other stops can
// beat the direct trip, and only shortest paths give bounds that hold for every route.
//
// Each function takes time in the square of the stops unless the direct trips are shortest. If ctx
// ends first, the figures are still lower bounds, but weaker ones.
package reach

import (
	"context"
	"math"

	"milkrun/solver/vrp"
)

// Trips holds, for each node, the least that any route spends before it and from it on.
type Trips struct {
	Out, Home []float64
}

// Round returns the least that a route through a stop spends in all.
func (t Trips) Round(stop int) float64 { return t.Out[stop] + t.Home[stop] }

// Lengths returns the shortest distances from the depot and back to it.
func Lengths(ctx context.Context, in *vrp.Instance) Trips {
	direct := DirectIsShortest(in)
	out := search(ctx, in, direct, 0, func(label float64, from, to int) float64 { return label + in.Distance(from, to) })
	if in.Metric != vrp.Matrix {
		return Trips{out, out}
	}
	return Trips{out, search(ctx, in, direct, 0, func(label float64, to, from int) float64 { return label + in.Distance(from, to) })}
}

// Times returns the least driving and service time from the depot to the start of service at each
// stop, and from then until the vehicle is back.
func Times(ctx context.Context, in *vrp.Instance) Trips {
	direct := DirectIsQuickest(in)
	return Trips{
		Out:  search(ctx, in, direct, 0, func(label float64, from, to int) float64 { return label + Step(in, from, to) }),
		Home: search(ctx, in, direct, 0, func(label float64, to, from int) float64 { return label + Step(in, from, to) }),
	}
}

// Earliest returns the earliest time at which service can start at each stop, even if that is after
// the stop closes.
func Earliest(ctx context.Context, in *vrp.Instance) []float64 {
	departure, _ := in.Nodes[0].Hours()
	return search(ctx, in, DirectIsQuickest(in), departure, func(start float64, from, to int) float64 {
		if _, closes := in.Nodes[from].Hours(); Exceeds(start, closes) {
			return math.Inf(1)
		}
		opens, _ := in.Nodes[to].Hours()
		return max(start+Step(in, from, to), opens)
	})
}

// Step returns the time from the start of service at one node to the arrival at the next.
func Step(in *vrp.Instance, from, to int) float64 {
	if from == 0 {
		return in.TravelTime(from, to)
	}
	return in.Nodes[from].Service + in.TravelTime(from, to)
}

// Exceeds reports whether a sum passes a limit by so much that Evaluate, which may add the same
// terms in another order, is sure to refuse it too.
func Exceeds(sum, limit float64) bool { return sum > Ceiling(limit) }

// Ceiling returns the most that a sum within a limit can come to.
func Ceiling(limit float64) float64 {
	const summingError = 1e-13
	return (limit + vrp.Tolerance) * (1 + summingError)
}

// DirectIsShortest reports whether the metric itself guarantees the triangle inequality.
func DirectIsShortest(in *vrp.Instance) bool {
	return in.Metric == vrp.Euclidean || in.Metric == vrp.Haversine
}

// DirectIsQuickest is DirectIsShortest for travel times.
func DirectIsQuickest(in *vrp.Instance) bool { return DirectIsShortest(in) && in.Durations == nil }

// search is Dijkstra's method from the depot, for any extend that never lowers a label.
func search(ctx context.Context, in *vrp.Instance, direct bool, start float64, extend func(label float64, settled, next int) float64) []float64 {
	labels, open := make([]float64, len(in.Nodes)), make([]int, in.Stops())
	labels[0] = start
	for k := range open {
		open[k], labels[k+1] = k+1, extend(start, 0, k+1)
	}
	for settled := 0; !direct && len(open) > 0; {
		if ctx.Err() != nil {
			for _, node := range open {
				labels[node] = labels[settled]
			}
			break
		}
		nearest := 0
		for k, node := range open {
			labels[node] = min(labels[node], extend(labels[settled], settled, node))
			if labels[node] < labels[open[nearest]] {
				nearest = k
			}
		}
		settled, open[nearest] = open[nearest], open[len(open)-1]
		open = open[:len(open)-1]
	}
	return labels
}
