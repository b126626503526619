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

// Lengths returns the shortest distances from the start of a trip, and to its end.
func (v *Vehicle) Lengths(ctx context.Context) Trips {
	direct := DirectIsShortest(v.in)
	if v.in.Metric != vrp.Matrix && v.RoundTrip() {
		onward := func(label float64, from, to int) float64 { return label + v.Distance(from, to) }
		out := v.search(ctx, direct, 0, onward)
		return Trips{out, out}
	}
	return v.bothWays(ctx, direct, v.Distance)
}

// Times returns the least driving and service time from the start of a trip to the start of service
// at each stop, and from then until the trip ends.
func (v *Vehicle) Times(ctx context.Context) Trips {
	return v.bothWays(ctx, DirectIsQuickest(v.in), v.Step)
}

func (v *Vehicle) bothWays(ctx context.Context, direct bool, arc func(from, to int) float64) Trips {
	return Trips{
		Out:  v.search(ctx, direct, 0, func(label float64, from, to int) float64 { return label + arc(from, to) }),
		Home: v.search(ctx, direct, 0, func(label float64, to, from int) float64 { return label + arc(from, to) }),
	}
}

// Earliest returns the earliest time at which service can start at each stop, even if that is after
// the stop closes.
func (v *Vehicle) Earliest(ctx context.Context) []float64 {
	departure, _ := v.Hours(0)
	return v.search(ctx, DirectIsQuickest(v.in), departure, func(start float64, from, to int) float64 {
		if _, closes := v.Hours(from); from != 0 && Exceeds(start, closes) {
			return math.Inf(1)
		}
		return v.ServiceStart(to, start+v.Step(from, to))
	})
}

// ServiceStart returns when service starts at a stop: in its first window that is still to be had, or
// on arrival if there is none.
func (v *Vehicle) ServiceStart(stop int, arrival float64) float64 {
	node := &v.in.Nodes[stop]
	if node.LaterWindows == nil {
		opens, _ := node.Hours()
		return max(arrival, opens)
	}
	for _, window := range node.Windows() {
		if !Exceeds(arrival, window.Latest) {
			return max(arrival, window.Earliest)
		}
	}
	return arrival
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

type extension func(label float64, settled, next int) float64

// search is Dijkstra's method from the depot, for any extend that never lowers a label.
func (v *Vehicle) search(ctx context.Context, direct bool, start float64, extend extension) []float64 {
	labels, open := make([]float64, len(v.in.Nodes)), make([]int, v.in.Stops())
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
