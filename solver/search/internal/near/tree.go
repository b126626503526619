package near

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/vrp"
)

const leafSize = 8

// tree is a k-d tree laid out in one slice: the middle of each range splits the rest.
type tree struct {
	places [][3]float64 // by node
	stops  []int32
	axes   []uint8 // along which the stop at the same index splits
}

func newTree(in *vrp.Instance) *tree {
	t := &tree{places: make([][3]float64, len(in.Nodes)), axes: make([]uint8, in.Stops())}
	for i, node := range in.Nodes {
		t.places[i] = [3]float64{node.X, node.Y}
		if in.Metric == vrp.Haversine {
			// Chords through the globe rank as great circles do, also across the date line.
			sinLat, cosLat := math.Sincos(node.Y * math.Pi / 180)
			sinLon, cosLon := math.Sincos(node.X * math.Pi / 180)
			t.places[i] = [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
		}
		if i > 0 {
			t.stops = append(t.stops, int32(i))
		}
	}
	t.split(0, len(t.stops))
	return t
}

func (t *tree) split(from, to int) {
	if to-from <= leafSize {
		return
	}
	stops := t.stops[from:to]
	axis := t.widestAxis(stops)
	slices.SortFunc(stops, func(a, b int32) int { return cmp.Compare(t.places[a][axis], t.places[b][axis]) })
	middle := (from + to) / 2
	t.axes[middle] = axis
	t.split(from, middle)
	t.split(middle+1, to)
}

func (t *tree) widestAxis(stops []int32) uint8 {
	widest, width := uint8(0), 0.0
	for axis := range uint8(3) {
		low, high := math.Inf(1), math.Inf(-1)
		for _, stop := range stops {
			low, high = min(low, t.places[stop][axis]), max(high, t.places[stop][axis])
		}
		if high-low > width {
			widest, width = axis, high-low
		}
	}
	return widest
}

func (t *tree) collect(stop int32, found *shortlist) { t.visit(stop, 0, len(t.stops), found) }

func (t *tree) visit(stop int32, from, to int, found *shortlist) {
	if to-from <= leafSize {
		for _, other := range t.stops[from:to] {
			t.consider(stop, other, found)
		}
		return
	}
	middle := (from + to) / 2
	axis := t.axes[middle]
	beyond := t.places[stop][axis] - t.places[t.stops[middle]][axis]
	nearFrom, nearTo, farFrom, farTo := from, middle, middle+1, to
	if beyond > 0 {
		nearFrom, nearTo, farFrom, farTo = farFrom, farTo, nearFrom, nearTo
	}
	t.visit(stop, nearFrom, nearTo, found)
	if beyond*beyond < found.worst {
		t.consider(stop, t.stops[middle], found)
		t.visit(stop, farFrom, farTo, found)
	}
}

func (t *tree) consider(stop, other int32, found *shortlist) {
	a, b := &t.places[stop], &t.places[other]
	dx, dy, dz := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	if squared := dx*dx + dy*dy + dz*dz; squared < found.worst && other != stop {
		found.add(other, squared)
	}
}
