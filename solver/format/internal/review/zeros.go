package review

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// settleZeros takes a 0 between distant places for no road, since it would be a free ride. Where no
// coordinates can judge it, or it stands only among the durations, it stays and is named.
func (r reviewer) settleZeros(tables [][][]float64, closed *trips) {
	if r.in.Roads {
		return
	}
	if distant := r.distantPlaces(tables[0], closed); distant != nil {
		isZero := r.zerosOf(tables[0])
		if trips := closeTrips(tables[0], func(i, j int) bool { return isZero(i, j) && distant(i, j) }, closed); trips.count > 0 {
			r.warn("0 between distant places was read as no road, for %s. If such a trip is free, write 0.001.", r.describe(trips))
		}
		tables = tables[1:]
	} else if r.nameBlankStops(tables[0]) {
		return
	}
	for _, table := range tables {
		r.nameOddZeros(table, closed)
	}
}

// zerosOf returns a test for a 0. It passes over zeros all the way to or from a depot: that is how
// tables say that a route starts or ends anywhere.
func (r reviewer) zerosOf(table [][]float64) func(i, j int) bool {
	freeEnd, freeStart := make([]bool, len(table)), make([]bool, len(table))
	for depot := range r.in.Depots() {
		node := r.in.DepotNode(depot)
		freeEnd[node] = r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && table[i][node] != 0 }) == nil
		freeStart[node] = r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && table[node][i] != 0 }) == nil
	}
	return func(i, j int) bool { return table[i][j] == 0 && !freeEnd[j] && !freeStart[i] }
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

// nameBlankStops finds a stop that is at 0 from everywhere.
func (r reviewer) nameBlankStops(table [][]float64) (found bool) {
	hasRoad := func(row []float64) bool { return slices.Max(row) > 0 }
	blank := r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && !hasRoad(table[i]) })
	if found = blank != nil && r.in.Stops() > 1 && slices.ContainsFunc(table, hasRoad); found {
		r.warn("The table has 0 to every other place from %s, which was read as no distance. "+
			"If it means no road, write a very large number.", r.list(blank))
	}
	return found
}

// nameOddZeros finds a 0 between places that the rest of the table shows to be far apart: the way
// back is long, or some third place is much nearer to one than to the other.
func (r reviewer) nameOddZeros(table [][]float64, closed *trips) {
	const witnesses, roundingSlack = 10, 2
	step := 1 + len(table)/witnesses
	var figures []float64
	for k := 0; k < len(table); k += step {
		for j, figure := range table[k] {
			if figure > 0 && j != k && !closed.has(k, j) {
				figures = append(figures, figure)
			}
		}
	}
	if figures == nil {
		return
	}
	slices.Sort(figures)
	far := max(figures[len(figures)/2]/2, roundingSlack)
	differs := func(from, i, j int) bool {
		known := table[from][i] > 0 && table[from][j] > 0 && !closed.has(from, i) && !closed.has(from, j)
		return known && from != i && from != j && math.Abs(table[from][i]-table[from][j]) > far
	}
	isZero := r.zerosOf(table)
	var odd sample
	for i := range table {
		for j := range table {
			if i == j || !isZero(i, j) || closed.has(i, j) {
				continue
			}
			apart := table[j][i] > far && !closed.has(j, i)
			for k := 0; k < len(table) && !apart; k += step {
				apart = differs(k, i, j)
			}
			if apart {
				odd.add(i, j)
			}
		}
	}
	if odd.count > 0 {
		r.warn("The table has 0 for %s, though its other figures put those places far apart. It was read as 0. "+
			"If it means no road, write a very large number.", r.describe(odd))
	}
}
