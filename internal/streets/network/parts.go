package network

import (
	"cmp"
	"math"
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/hierarchy"
)

// Part numbers the sets of roads within which a van can drive from anywhere to anywhere, the largest
// first. Most extracts have one. An island without a ferry is another.
type Part uint8

const (
	noPart Part = math.MaxUint8
	// leastArcs is what any part but the largest needs. Smaller ones are slips of the map, or ends of
	// streets that the edge of the extract cuts off.
	leastArcs = 200
)

// PartFor returns the part whose roads are nearest to some places. It judges by a sample of them.
func (n *Network) PartFor(places []earth.Point, within float64) (best Part) {
	const sampleSize, uncovered = 50, 1e6 // places, and the metres that one beyond reach counts as
	if len(n.Areas) == 1 {
		return 0
	}
	var sample []earth.Point
	candidates := []Part{0}
	for i := 0; i < len(places); i += 1 + len(places)/sampleSize {
		sample = append(sample, places[i])
		if spot, found := n.Snap(places[i], noPart, within); found {
			candidates = append(candidates, n.Segments[spot.segment].Part)
		}
	}
	slices.Sort(candidates)
	least := math.Inf(1)
	for _, part := range slices.Compact(candidates) {
		metres := 0.0
		for _, place := range sample {
			if spot, found := n.Snap(place, part, within); found {
				metres += spot.OffRoad
			} else {
				metres += uncovered
			}
		}
		if metres < least {
			best, least = part, metres
		}
	}
	return best
}

// Core returns the area of a part, without its outermost hundredth on each side.
func (n *Network) Core(part Part) earth.Box {
	var lons, lats []int32
	for i, segment := range n.Segments {
		if segment.Part == part {
			start := n.line(int32(i))[0]
			lons, lats = append(lons, start.Lon), append(lats, start.Lat)
		}
	}
	slices.Sort(lons)
	slices.Sort(lats)
	low, high := len(lons)/100, len(lons)-1-len(lons)/100
	return earth.Around(earth.Point{Lon: lons[low], Lat: lats[low]}, earth.Point{Lon: lons[high], Lat: lats[high]})
}

func (b *builder) findAreas() {
	for i, segment := range b.Segments {
		if segment.Part == noPart {
			continue
		}
		for len(b.Areas) <= int(segment.Part) {
			b.Areas = append(b.Areas, earth.Around())
		}
		b.Areas[segment.Part] = b.Areas[segment.Part].Union(earth.Around(b.line(int32(i))...))
	}
}

// largeComponents returns the part of each node, which is noPart for those on no large round trip.
func largeComponents(g *hierarchy.Graph) []Part {
	found := components(g)
	slices.SortStableFunc(found, func(a, b []int32) int { return cmp.Compare(len(b), len(a)) })
	parts := slices.Repeat([]Part{noPart}, g.Nodes())
	for i, component := range found {
		if i > 0 && len(component) < leastArcs || Part(i) == noPart {
			break
		}
		for _, node := range component {
			parts[node] = Part(i)
		}
	}
	return parts
}

// components returns the strongly connected components that have a cycle, by Tarjan's method without recursion.
func components(g *hierarchy.Graph) (found [][]int32) {
	const done = math.MaxInt32
	type call struct{ node, edge, index int32 }
	low := make([]int32, g.Nodes()) // 0 until a node is met
	var calls []call
	var open []int32
	enter := func(node int32) {
		open = append(open, node)
		low[node] = int32(len(open))
		calls = append(calls, call{node, g.First[node], low[node]})
	}
	for root := range int32(g.Nodes()) {
		if low[root] == 0 {
			enter(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			if top.edge < g.First[top.node+1] {
				if to := g.Edges[top.edge].To; low[to] == 0 {
					enter(to) // the edge is looked at again on the way back
				} else {
					low[top.node] = min(low[top.node], low[to])
					top.edge++
				}
				continue
			}
			if low[top.node] == top.index {
				component := open[top.index-1:]
				if open = open[:top.index-1]; len(component) > 1 {
					found = append(found, slices.Clone(component))
				}
				for _, node := range component {
					low[node] = done
				}
			}
			calls = calls[:len(calls)-1]
		}
	}
	return found
}
