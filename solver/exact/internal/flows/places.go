package flows

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/vrp"
)

const (
	blockSize    = 32 // stops at most
	districtSize = 16 // blocks
)

type point [3]float64

// block is some stops that lie close together, so that they can be passed over as one.
type block struct {
	stops     []int
	low, high point
}

// places puts the stops in a space where a straight line, less allowance, is never longer than the
// real distance. Stops with only a matrix all lie at one point.
type places struct {
	points    []point
	allowance float64
	matrix    [][]float64
	blocks    []block
	districts []block // each joins so many consecutive blocks
	blockOf   []int
	order     []int // the stops, block by block
}

func newPlaces(in *vrp.Instance) *places {
	p := &places{matrix: in.Distances, points: make([]point, len(in.Nodes)), blockOf: make([]int, len(in.Nodes))}
	stops := make([]int, in.Stops())
	for k := range stops {
		stops[k] = k + 1
		switch node := in.Nodes[k+1]; in.Metric {
		case vrp.Haversine:
			northward, across := math.Sincos(node.Y * math.Pi / 180)
			sin, cos := math.Sincos(node.X * math.Pi / 180)
			p.points[k+1] = point{
				vrp.EarthRadius * across * cos, vrp.EarthRadius * across * sin, vrp.EarthRadius * northward,
			}
			p.allowance = 1e-10
		case vrp.EuclideanRounded:
			p.points[k+1], p.allowance = point{node.X, node.Y}, 0.5
		case vrp.Euclidean:
			p.points[k+1] = point{node.X, node.Y}
		case vrp.Matrix:
		}
	}
	p.split(stops)
	p.order = stops
	for blocks := range slices.Chunk(p.blocks, districtSize) {
		var members []int
		for _, b := range blocks {
			members = append(members, b.stops...)
		}
		p.districts = append(p.districts, p.enclose(members))
	}
	return p
}

func (p *places) enclose(stops []int) block {
	b := block{stops: stops, low: p.points[stops[0]], high: p.points[stops[0]]}
	for axis := range b.low {
		for _, stop := range stops {
			b.low[axis], b.high[axis] = min(b.low[axis], p.points[stop][axis]), max(b.high[axis], p.points[stop][axis])
		}
	}
	return b
}

func (p *places) split(stops []int) {
	b, widest := p.enclose(stops), 0
	for axis := range b.low {
		if b.high[axis]-b.low[axis] > b.high[widest]-b.low[widest] {
			widest = axis
		}
	}
	if len(stops) <= blockSize {
		for _, stop := range stops {
			p.blockOf[stop] = len(p.blocks)
		}
		p.blocks = append(p.blocks, b)
		return
	}
	slices.SortStableFunc(stops, func(a, b int) int { return cmp.Compare(p.points[a][widest], p.points[b][widest]) })
	p.split(stops[:len(stops)/2])
	p.split(stops[len(stops)/2:])
}

// beyond reports whether every stop of a block is surely farther from a stop than some distance.
func (p *places) beyond(stop int, b *block, distance float64) bool {
	squared := 0.0
	for axis, at := range &p.points[stop] {
		outside := lesser(0, lesser(at-b.low[axis], b.high[axis]-at))
		squared += outside * outside
	}
	return distance < 0 || squared > (distance+p.allowance)*(distance+p.allowance)
}

// apart reports whether two stops are surely farther from each other than some distance, both ways.
func (p *places) apart(a, b int, distance float64) bool {
	if p.matrix != nil {
		return p.matrix[a][b] > distance && p.matrix[b][a] > distance
	}
	from, to := &p.points[a], &p.points[b]
	x, y, z := from[0]-to[0], from[1]-to[1], from[2]-to[2]
	distance += p.allowance
	return x*x+y*y+z*z > distance*math.Abs(distance)
}
