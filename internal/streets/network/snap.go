package network

import (
	"math"
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/flat"
)

const (
	// cellBits gives the side of a cell in a Point's units: about 180 m from south to north.
	cellBits = 14
	// sampleStep is the metres between the points of a segment that put it into cells.
	sampleStep = 40
)

// Grid finds the segments on which a van can stop. Cells is sorted, and has an entry for each
// cell that a segment passes through.
type Grid struct {
	Cells    flat.List[int64]
	Segments flat.List[int32]
}

// cellOf numbers the cells row by row.
func cellOf(p earth.Point) int64 {
	return int64(p.Lat>>cellBits)<<(32-cellBits) + int64(p.Lon>>cellBits)
}

func (b *builder) fillGrid() {
	const segmentBits = 24 // there are fewer than MaxArcs
	var entries []int64
	for segment, road := range b.roads {
		if road.NoStopping || b.Segments[segment].Part == noPart {
			continue
		}
		line := b.line(int32(segment))
		for i := 1; i < len(line); i++ {
			steps := min(math.Ceil(line[i-1].Metres(line[i])/sampleStep), 2000)
			for step := 0.0; step <= steps; step++ {
				entry := cellOf(line[i-1].Towards(line[i], step/max(steps, 1)))<<segmentBits | int64(segment)
				if len(entries) == 0 || entries[len(entries)-1] != entry {
					entries = append(entries, entry)
				}
			}
		}
	}
	slices.Sort(entries)
	for _, entry := range slices.Compact(entries) {
		b.Grid.Cells = append(b.Grid.Cells, entry>>segmentBits)
		b.Grid.Segments = append(b.Grid.Segments, int32(entry&(1<<segmentBits-1)))
	}
}

// nodesOf returns the nodes that stand for an arc, and lie in a part.
func (n *Network) nodesOf(a Arc) (nodes []int32) {
	if len(n.Turns.From(int32(a))) > 0 {
		nodes = append(nodes, int32(a))
	}
	for _, node := range n.copiesOf()[a] {
		if len(n.Turns.From(node)) > 0 {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

func (n *Network) copiesOf() map[Arc][]int32 {
	n.indexCopies.Do(func() {
		n.copies = map[Arc][]int32{}
		for i, a := range n.Copies {
			n.copies[a] = append(n.copies[a], int32(2*len(n.Segments)+i))
		}
	})
	return n.copies
}

// Spot is a point along a road.
type Spot struct {
	At earth.Point
	// OffRoad is how many metres it is from the place that was asked for.
	OffRoad float64

	segment int32
	before  int     // the number of the segment's points before it
	share   float64 // of the segment's length before it
}

// Snap returns where a van stops for a place, if a part has a road within so many metres. With noPart,
// any will do.
func (n *Network) Snap(place earth.Point, part Part, within float64) (spot Spot, found bool) {
	for reach := min(100, within); ; reach = min(4*reach, within) {
		spot, seeming := n.nearest(place, part, reach)
		if seeming <= reach || reach == within {
			return spot, seeming < math.Inf(1) && spot.OffRoad <= within
		}
	}
}

// nearest looks at all the segments within reach, and perhaps more. It also returns how far the best seems.
func (n *Network) nearest(place earth.Point, part Part, reach float64) (best Spot, seeming float64) {
	seeming = math.Inf(1)
	box := earth.Around(place).Grown(reach + sampleStep)
	for row := box.Min.Lat >> cellBits; row <= box.Max.Lat>>cellBits; row++ {
		first, _ := slices.BinarySearch(n.Grid.Cells, cellOf(earth.Point{Lon: box.Min.Lon, Lat: row << cellBits}))
		end, _ := slices.BinarySearch(n.Grid.Cells, cellOf(earth.Point{Lon: box.Max.Lon, Lat: row << cellBits})+1)
		for _, segment := range n.Grid.Segments[first:end] {
			if part != noPart && n.Segments[segment].Part != part {
				continue
			}
			line, reluctance := n.line(segment), float64(n.Segments[segment].Reluctance)
			for i := 1; i < len(line); i++ {
				if share, metres := place.Nearest(line[i-1], line[i]); metres+reluctance < seeming {
					seeming = metres + reluctance
					best = Spot{At: line[i-1].Towards(line[i], share), OffRoad: metres, segment: segment, before: i}
				}
			}
		}
	}
	if best.before > 0 {
		line := n.line(best.segment)
		passed := earth.Length(line[:best.before]) + line[best.before-1].Metres(best.At)
		best.share = min(passed/max(earth.Length(line), 1e-9), 1)
	}
	return best, seeming
}
