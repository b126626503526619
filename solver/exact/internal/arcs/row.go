package arcs

import (
	"math"

	"milkrun/solver/exact/internal/capacity"
)

// row is a cut or a branching decision. It counts the crossings of a set's border, or else weighs
// some links. It never changes, so nodes and workers share it.
type row struct {
	lower, upper float64
	stops        nodeSet
	weights      []weighted // if stops is empty
	key          uint64
	decision     bool // holds in one branch only, and stays in the LP
}

type weighted struct {
	link   int32
	weight float32
}

// nodeSet has a bit for each node.
type nodeSet [MaxStops/64 + 1]uint64

func setOf(stops []int) (set nodeSet) {
	for _, stop := range stops {
		set[stop>>6] |= 1 << (stop & 63)
	}
	return set
}

// crossing returns 1 if just one of two nodes is in the set, and otherwise 0.
func (s *nodeSet) crossing(a, b int32) uint64 {
	return (s[uint8(a)>>6]>>(a&63) ^ s[uint8(b)>>6]>>(b&63)) & 1
}

func capacityRow(cut capacity.Cut) *row {
	return &row{lower: 2 * float64(cut.Vehicles), upper: math.Inf(1), stops: setOf(cut.Stops), key: cut.Key}
}

// fleetRow keeps the number of routes between what the amounts need and what the fleet has.
func (g *graph) fleetRow() *row {
	all := make([]int, g.in.Stops())
	for k := range all {
		all[k] = k + 1
	}
	fewest, most := g.in.MinVehicles(), g.in.FleetLimit()
	return &row{
		lower: 2 * float64(fewest), upper: 2 * float64(most), stops: setOf(all), key: capacity.Key(all), decision: true,
	}
}

// within returns the row as a branching decision.
func (r row) within(lower, upper float64) *row {
	r.lower, r.upper, r.decision = lower, upper, true
	return &r
}

func (r *row) weight(id int32, l *link) float32 {
	if r.weights == nil {
		return float32(r.stops.crossing(l.from, l.to))
	}
	for _, w := range r.weights {
		if w.link == id {
			return w.weight
		}
	}
	return 0
}

func (r *row) sum(s *solution) (sum float64) {
	if r.weights == nil {
		for _, flow := range s.flows {
			sum += flow.Value * float64(int(r.stops.crossing(int32(flow.From), int32(flow.To))))
		}
	}
	for _, w := range r.weights {
		sum += float64(w.weight) * s.values[w.link]
	}
	return sum
}

// violation returns by how much a solution breaks the row, or less than 0 if it does not.
func (r *row) violation(s *solution) float64 {
	sum := r.sum(s)
	return max(r.lower-sum, sum-r.upper)
}
