package basemap

import (
	"math"
	"slices"

	"milkrun/internal/streets/earth"
)

// seaMargin is how many metres the sea is drawn beyond the roads and the coast.
const seaMargin = 3000

// sea returns the rings of the water beside coastlines, which have the land on their left. A coastline
// that the extract cuts off is led to the edge of the area, and the ring follows that edge clockwise
// to the next. It returns nil where the lines do not fit together so, and then only the coast is drawn.
func sea(coasts [][]earth.Point, box earth.Box) (rings [][]earth.Point) {
	var open [][]earth.Point
	for _, coast := range coasts {
		if box = box.Union(earth.Around(coast...)); coast[0] == coast[len(coast)-1] {
			rings = append(rings, coast)
		} else {
			open = append(open, coast)
		}
	}
	corners := []earth.Point{box.Min, {Lon: box.Min.Lon, Lat: box.Max.Lat}, box.Max, {Lon: box.Max.Lon, Lat: box.Min.Lat}}
	if len(open) == 0 {
		return append(rings, append(corners, corners[0])) // islands
	}
	next := make([]int, len(open))
	for i, coast := range open {
		_, leaves := toEdge(coast[len(coast)-1], box)
		least := math.Inf(1)
		for j, other := range open {
			if _, enters := toEdge(other[0], box); math.Mod(enters-leaves+4, 4) < least {
				least, next[i] = math.Mod(enters-leaves+4, 4), j
			}
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(next)))) < len(open) {
		return nil
	}
	used := make([]bool, len(open))
	for first := range open {
		var ring []earth.Point
		for i := first; !used[i]; i = next[i] {
			used[i] = true
			exit, leaves := toEdge(open[i][len(open[i])-1], box)
			entry, enters := toEdge(open[next[i]][0], box)
			ring = append(append(ring, open[i]...), exit)
			for corner := int(leaves) + 1; float64(corner) <= leaves+math.Mod(enters-leaves+4, 4); corner++ {
				ring = append(ring, corners[corner%4])
			}
			ring = append(ring, entry)
		}
		if ring != nil {
			rings = append(rings, append(ring, ring[0]))
		}
	}
	return rings
}

// toEdge returns the nearest point of a box's edge, and how many sides lie clockwise before it,
// counted from the south-western corner.
func toEdge(p earth.Point, box earth.Box) (edge earth.Point, along float64) {
	share := func(value, low, high int32) float64 {
		return (float64(value) - float64(low)) / max(float64(high)-float64(low), 1)
	}
	east, north := share(p.Lon, box.Min.Lon, box.Max.Lon), share(p.Lat, box.Min.Lat, box.Max.Lat)
	points := []earth.Point{
		{Lon: box.Min.Lon, Lat: p.Lat}, {Lon: p.Lon, Lat: box.Max.Lat},
		{Lon: box.Max.Lon, Lat: p.Lat}, {Lon: p.Lon, Lat: box.Min.Lat},
	}
	side := 0
	for i, point := range points {
		if p.Metres(point) < p.Metres(points[side]) {
			side = i
		}
	}
	return points[side], []float64{north, 1 + east, 3 - north, 4 - east}[side]
}
