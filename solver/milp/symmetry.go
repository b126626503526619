package milp

import (
	"cmp"
	"slices"

	"milkrun/solver/milp/internal/linear"
	"milkrun/solver/vrp"
)

// farthestFirst orders the stops so that the first ones are far from the depot and from each other.
// They tend to be on different routes, which makes the order of the vehicles bite early.
func farthestFirst(in *vrp.Instance) []int {
	apart := make([]float64, len(in.Nodes))
	var order, left []int
	for stop := 1; stop < len(in.Nodes); stop++ {
		left, apart[stop] = append(left, stop), in.Distance(0, stop)
	}
	for len(left) > 0 {
		farthest := slices.MaxFunc(left, func(a, b int) int { return cmp.Compare(apart[a], apart[b]) })
		order, left = append(order, farthest), slices.DeleteFunc(left, func(stop int) bool { return stop == farthest })
		for _, stop := range left {
			apart[stop] = min(apart[stop], in.Distance(farthest, stop))
		}
	}
	return order
}

// breakSymmetry keeps one of the ways to number a plan's routes: a vehicle may serve a stop only if
// the vehicle before it serves one that comes earlier in the order.
func (m *paper) breakSymmetry() {
	for k := 1; k < len(m.vehicles); k++ {
		var earlier []int
		for rank, stop := range m.order {
			if rank >= k {
				sum := linear.Of(m.vehicles[k].on(m.into[stop])...)
				sum.Add(-1, earlier...)
				m.program.Require(linear.Name("symmetry", stop, k+1), sum, linear.AtMost, 0)
			}
			earlier = append(earlier, m.vehicles[k-1].on(m.into[stop])...)
		}
	}
	m.binariesOf = m.numberedBinaries
}

func (m *paper) numberedBinaries(plan vrp.Plan) []int {
	rank := func(stops []int) int {
		return slices.IndexFunc(m.order, func(stop int) bool { return slices.Contains(stops, stop) })
	}
	var columns []int
	for v, stops := range slices.SortedFunc(slices.Values(plan), func(a, b []int) int { return rank(a) - rank(b) }) {
		for _, a := range arcsOf(stops) {
			columns = append(columns, m.driven[a][v]) // the vehicles that may drive an arc are the first ones
		}
	}
	return columns
}
