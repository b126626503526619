package review

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// NoRoadFrom returns the least figure of a table that stands for "no road", or +Inf. Such a figure
// is one of the few largest, and far above the next. One of nines or zeros need not be as far.
func NoRoadFrom(table [][]float64) float64 {
	const roundFactor, anyFactor, anyFrom, certainFrom = 20, 1000, 1e6, 1e9
	top, from := largestDistinct(table), math.Inf(1)
	for k, value := range top[:len(top)-1] {
		next := top[k+1]
		stands := isRound(value) && value >= roundFactor*next || value >= anyFrom && value >= anyFactor*next
		if stands && (next > 0 || value >= certainFrom) || IsLargest(value) || value >= vrp.MaxValue {
			from = value
		}
	}
	return from
}

// largestDistinct returns the largest figures off the diagonal, in falling order and filled up with 0.
func largestDistinct(table [][]float64) (top [6]float64) {
	for i, row := range table {
		for j, value := range row {
			if value <= top[len(top)-1] || i == j || slices.Contains(top[:], value) {
				continue
			}
			k := slices.IndexFunc(top[:], func(other float64) bool { return other < value })
			copy(top[k+1:], top[k:])
			top[k] = value
		}
	}
	return top
}

// isRound reports whether a figure is such as people pick for a huge one: 9999, 100000 or 65535.
func isRound(value float64) bool {
	digits := text.Number(value)
	return value >= 9999 && (strings.Trim(digits, "9") == "" || strings.TrimRight(digits, "0") == "1") ||
		value == math.MaxInt16 || value == math.MaxUint16
}

// settleTables leaves a huge figure as it is where it can, and makes a trip that has no road in one
// table as long as any can be.
func (r reviewer) settleTables() {
	in := r.in
	tables := slices.DeleteFunc([][][]float64{in.Distances, in.Durations}, func(t [][]float64) bool { return t == nil })
	if len(tables) == 0 || slices.ContainsFunc(tables, r.isMisshapen) {
		return
	}
	closed := newTrips(in.NodeCount())
	for k, table := range tables {
		from := NoRoadFrom(table)
		if len(tables) == 2 && isLongTrip(table, from, tables[1-k]) {
			from = math.Nextafter(from, math.Inf(1))
		}
		if trips := closeTrips(table, func(i, j int) bool { return table[i][j] >= from }, closed); trips.count > 0 {
			r.note(`%s in the table was read as no road, for %s. A plan takes such a trip only if there is no other way.`,
				quoteFigure(table[trips.from][trips.to]), r.describe(trips))
		}
	}
	r.settleZeros(tables, closed)
	if closed.count == 0 {
		return
	}
	for _, table := range tables {
		from := NoRoadFrom(table)
		closed.each(func(i, j int) {
			if table[i][j] < from {
				table[i][j] = vrp.MaxValue
			}
		})
	}
	r.checkReach(closed)
}

// isLongTrip tells a depot that is just 10 or 100 km out from a trip with no road: the other table has
// a real figure there, far above its others.
func isLongTrip(table [][]float64, figure float64, other [][]float64) bool {
	if figure != 1e4 && figure != 1e5 {
		return false
	}
	otherFrom := NoRoadFrom(other)
	shortestOfThese, longestOfRest := math.Inf(1), 0.0
	for i, row := range table {
		for j, value := range row {
			switch {
			case i == j:
			case value == figure:
				shortestOfThese = min(shortestOfThese, other[i][j])
			case value < figure && other[i][j] < otherFrom:
				longestOfRest = max(longestOfRest, other[i][j])
			}
		}
	}
	return shortestOfThese > 2*longestOfRest && shortestOfThese < otherFrom
}

func quoteFigure(value float64) string {
	if value >= vrp.MaxValue {
		return "A huge number"
	}
	return text.Number(value)
}

func (r reviewer) isMisshapen(table [][]float64) bool {
	size := r.in.NodeCount()
	return len(table) != size || slices.ContainsFunc(table, func(row []float64) bool { return len(row) != size })
}

// closeTrips adds the trips for which a test holds to closed, and returns those that are new. It also
// brings every figure into range, that of the diagonal too.
func closeTrips(table [][]float64, holds func(i, j int) bool, closed *trips) (added sample) {
	for i, row := range table {
		for j := range row {
			if i != j && holds(i, j) && closed.add(i, j) {
				added.add(i, j)
			}
			row[j] = min(row[j], vrp.MaxValue)
		}
	}
	return added
}

// sample is some trips, of which it keeps the first.
type sample struct{ count, from, to int }

func (s *sample) add(from, to int) {
	if s.count++; s.count == 1 {
		s.from, s.to = from, to
	}
}

func (r reviewer) describe(trips sample) string {
	first := fmt.Sprintf("from %s to %s", text.Name(r.in.NodeName(trips.from)), text.Name(r.in.NodeName(trips.to)))
	if trips.count == 1 {
		return "the trip " + first
	}
	return fmt.Sprintf("%d trips, the first %s", trips.count, first)
}
