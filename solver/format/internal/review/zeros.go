package review

import (
	"slices"

	"milkrun/solver/vrp"
)

// closeZeros takes a 0 between distant places for no road, since it would be a free ride. Zeros all
// the way to or from a depot stay: that is how tables say that a route starts or ends anywhere.
func (r reviewer) closeZeros(table [][]float64, closed *trips) {
	if r.in.Roads {
		return
	}
	freeEnd, freeStart := make([]bool, len(table)), make([]bool, len(table))
	for depot := range r.in.Depots() {
		node := r.in.DepotNode(depot)
		freeEnd[node] = r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && table[i][node] != 0 }) == nil
		freeStart[node] = r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && table[node][i] != 0 }) == nil
	}
	isZero := func(i, j int) bool { return table[i][j] == 0 && !freeEnd[j] && !freeStart[i] }
	distant := r.distantPlaces(table, closed)
	if distant == nil {
		r.checkBlankStops(table)
		return
	}
	if trips := closeTrips(table, func(i, j int) bool { return isZero(i, j) && distant(i, j) }, closed); trips.count > 0 {
		r.warn("0 between distant places was read as no road, for %s. If such a trip is free, write 0.001.", r.describe(trips))
	}
}

// distantPlaces returns a test of whether two places are too far apart for a 0 in the table. It
// returns nil unless the table follows the coordinates, which may be only for drawing.
func (r reviewer) distantPlaces(table [][]float64, closed *trips) func(i, j int) bool {
	const samples, spread, nearbyKM = 40, 3, 1
	straight := vrp.Instance{Metric: vrp.Euclidean, Nodes: r.in.Nodes, OtherDepots: r.in.OtherDepots}
	if r.in.Coordinates == vrp.Geographic {
		straight.Metric = vrp.Haversine
	}
	var ratios, lines []float64
	for i, step := 0, 1+len(table)/samples; i < len(table); i += step {
		for j := 0; j < len(table); j += step {
			if line := straight.Distance(i, j); line > 0 && table[i][j] > 0 && !closed.has(i, j) {
				ratios, lines = append(ratios, table[i][j]/line), append(lines, line)
			}
		}
	}
	slices.Sort(ratios)
	slices.Sort(lines)
	count := len(ratios)
	if count < 2 || ratios[count*3/4] > spread*ratios[count/4] {
		return nil
	}
	// A table in whole numbers may round up to about 1 down to 0.
	nearby := 2 / ratios[count/2]
	if r.in.Coordinates == vrp.Geographic {
		nearby = max(nearby, nearbyKM)
	} else {
		nearby = max(nearby, lines[count/2]/4)
	}
	return func(i, j int) bool { return straight.Distance(i, j) > nearby }
}

// checkBlankStops finds a stop that is at 0 from everywhere, where no coordinates can judge it.
func (r reviewer) checkBlankStops(table [][]float64) {
	hasRoad := func(row []float64) bool { return slices.Max(row) > 0 }
	blank := r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && !hasRoad(table[i]) })
	if blank != nil && r.in.Stops() > 1 && slices.ContainsFunc(table, hasRoad) {
		r.warn("The table has 0 to every other place from %s, which was read as no distance. "+
			"If it means no road, write a very large number.", r.list(blank))
	}
}
