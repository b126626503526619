package baseline

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

type point [3]float64

// unserved is a k-d tree of the stops that are left. Each box knows the least that any of its stops
// asks for, so that a vehicle that is nearly full or late passes over most boxes.
type unserved struct {
	in     *vrp.Instance
	points []point // a straight line between two is no longer than their distance, rounding aside
	root   *box
	leaves []*box // by stop
}

type box struct {
	low, high point
	stops     []int // of a leaf
	halves    []*box
	parent    *box
	least     demand
}

// demand is what serving a stop takes. It is +Inf throughout for an empty box.
type demand struct{ delivery, pickup, lengthHome, timeHome, urgency float64 }

func (a demand) lesser(b demand) demand {
	return demand{
		min(a.delivery, b.delivery), min(a.pickup, b.pickup),
		min(a.lengthHome, b.lengthHome), min(a.timeHome, b.timeHome), min(a.urgency, b.urgency),
	}
}

func newUnserved(in *vrp.Instance) *unserved {
	u := &unserved{in: in, points: make([]point, len(in.Nodes)), leaves: make([]*box, len(in.Nodes))}
	stops := make([]int, 0, in.Stops())
	for i := range in.Nodes {
		switch node := &in.Nodes[i]; in.Metric {
		case vrp.Haversine:
			north, across := math.Sincos(node.Y * math.Pi / 180)
			sin, cos := math.Sincos(node.X * math.Pi / 180)
			u.points[i] = point{vrp.EarthRadius * across * cos, vrp.EarthRadius * across * sin, vrp.EarthRadius * north}
		case vrp.Euclidean, vrp.EuclideanRounded:
			u.points[i] = point{node.X, node.Y}
		}
		if i > 0 {
			stops = append(stops, i)
		}
	}
	u.root = u.split(stops, nil)
	return u
}

func (u *unserved) split(stops []int, parent *box) *box {
	const leafSize = 16
	b, widest := &box{low: u.points[stops[0]], high: u.points[stops[0]], parent: parent}, 0
	for axis := range b.low {
		for _, stop := range stops {
			b.low[axis], b.high[axis] = min(b.low[axis], u.points[stop][axis]), max(b.high[axis], u.points[stop][axis])
		}
		if b.high[axis]-b.low[axis] > b.high[widest]-b.low[widest] {
			widest = axis
		}
	}
	if len(stops) > leafSize {
		slices.SortFunc(stops, func(a, b int) int { return cmp.Compare(u.points[a][widest], u.points[b][widest]) })
		b.halves = []*box{u.split(stops[:len(stops)/2], b), u.split(stops[len(stops)/2:], b)}
	} else {
		b.stops = slices.Clone(stops)
	}
	for _, stop := range b.stops {
		u.leaves[stop] = b
	}
	u.sumUp(b)
	return b
}

func (u *unserved) sumUp(b *box) {
	none := math.Inf(1)
	b.least = demand{none, none, none, none, none}
	for _, half := range b.halves {
		b.least = b.least.lesser(half.least)
	}
	for _, stop := range b.stops {
		node := &u.in.Nodes[stop]
		_, closes := node.Hours()
		b.least = b.least.lesser(demand{node.Delivery, node.Pickup, u.in.Distance(stop, 0),
			reach.Step(u.in, stop, 0), -closes})
	}
}

func (u *unserved) remove(stop int) {
	leaf := u.leaves[stop]
	leaf.stops = slices.DeleteFunc(leaf.stops, func(other int) bool { return other == stop })
	for b := leaf; b != nil; b = b.parent {
		u.sumUp(b)
	}
}

// nearest returns the nearest stop that may come next, the first of equals, or 0.
func (u *unserved) nearest(w walk) int {
	nearest, least := 0, math.Inf(1)
	var visit func(b *box)
	visit = func(b *box) {
		if distance := u.leastDistance(w.at, b); distance > least || !w.mightServe(b.least, distance) {
			return
		}
		for _, stop := range b.stops {
			distance := u.in.Distance(w.at, stop)
			if (distance < least || distance == least && stop < nearest) && w.to(stop).to(0).valid() {
				nearest, least = stop, distance
			}
		}
		if b.halves == nil {
			return
		}
		near, far := b.halves[0], b.halves[1]
		if u.leastDistance(w.at, far) < u.leastDistance(w.at, near) {
			near, far = far, near
		}
		visit(near)
		visit(far)
	}
	visit(u.root)
	return nearest
}

func (u *unserved) leastDistance(from int, b *box) float64 {
	squared := 0.0
	for axis, at := range u.points[from] {
		outside := max(0, b.low[axis]-at, at-b.high[axis])
		squared += outside * outside
	}
	distance := math.Sqrt(squared)*(1-1e-9) - 1e-9
	if u.in.Metric == vrp.EuclideanRounded {
		distance -= 0.5
	}
	return max(distance, 0)
}

// mightServe reports false only if no stop that asks for so much, so far away, may come next.
func (w walk) mightServe(least demand, distance float64) bool {
	in, drive := w.in, 0.0
	if in.Durations == nil {
		drive = distance * in.Pace()
	}
	_, closes := in.Nodes[0].Hours()
	return !reach.Exceeds(max(w.peak+least.delivery, w.pickedUp+least.pickup), in.Capacity) &&
		!reach.Exceeds(w.length+distance+least.lengthHome, in.LengthLimit()) &&
		!reach.Exceeds(w.busy+drive+least.timeHome, in.DurationLimit()) &&
		!reach.Exceeds(w.clock+drive, min(-least.urgency, closes))
}
