// Package near finds each stop's nearest stops, without looking at all pairs where there are
// coordinates.
package near

import (
	"context"
	"math"

	"milkrun/solver/vrp"
)

// Stops returns, for each stop, up to count other stops, nearest first. Entry 0, the depot's, is
// empty, as are the entries not reached before ctx ended. It also returns all the stops in an order
// in which most are near the one before.
func Stops(ctx context.Context, in *vrp.Instance, count int) (lists [][]int32, order []int32) {
	count = min(count, in.Stops()-1)
	lists = make([][]int32, len(in.Nodes))
	if count == 0 {
		return lists, []int32{1}
	}
	collect := func(stop int32, found *shortlist) {
		for other, distance := range in.Distances[stop][:len(in.Nodes)] {
			if other > 0 && int32(other) != stop && distance < found.worst {
				found.add(int32(other), distance)
			}
		}
	}
	if in.Metric == vrp.Matrix {
		order = nearestNeighbourOrder(in)
	} else {
		index := newTree(in)
		collect, order = index.collect, index.stops
	}
	all := make([]int32, len(in.Nodes)*count)
	found := shortlist{distances: make([]float64, 0, count)}
	for stop := 1; stop < len(lists) && ctx.Err() == nil; stop++ {
		found.stops = all[stop*count : stop*count : (stop+1)*count]
		found.distances, found.worst = found.distances[:0], math.Inf(1)
		collect(int32(stop), &found)
		lists[stop] = found.stops
	}
	return lists, order
}

func nearestNeighbourOrder(in *vrp.Instance) []int32 {
	order := make([]int32, in.Stops())
	for k := range order {
		order[k] = int32(k + 1)
	}
	row := in.Distances[0]
	for k := range order {
		for other := k + 1; other < len(order); other++ {
			if row[order[other]] < row[order[k]] {
				order[k], order[other] = order[other], order[k]
			}
		}
		row = in.Distances[order[k]]
	}
	return order
}

// shortlist keeps the nearest stops seen so far, in order.
type shortlist struct {
	stops     []int32
	distances []float64
	worst     float64 // what a stop must beat to get in
}

func (s *shortlist) add(stop int32, distance float64) {
	if len(s.stops) < cap(s.stops) {
		s.stops, s.distances = append(s.stops, stop), append(s.distances, distance)
	}
	k := len(s.stops) - 1
	for ; k > 0 && s.distances[k-1] > distance; k-- {
		s.stops[k], s.distances[k] = s.stops[k-1], s.distances[k-1]
	}
	s.stops[k], s.distances[k] = stop, distance
	if len(s.stops) == cap(s.stops) {
		s.worst = s.distances[len(s.stops)-1]
	}
}
