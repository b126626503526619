package sheet

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/format/internal/parse"
	"milkrun/solver/vrp"
)

const (
	usualKPH   = 40
	walkingKPH = 3
	// metresRatio is how many times the straight line in km a table must be to be taken for metres.
	metresRatio = 300
)

// apply gives the instance its tables. Distances keep their unit, and times become minutes.
func (t *tables) apply() {
	in := t.in
	if t.refused {
		return
	}
	if m := t.distances; m != nil {
		t.complete(m)
		in.Unit = t.distanceUnit(m)
		if in.Distances != nil {
			in.Durations = nil
			t.note("The distance table replaces the file's own.")
		}
		in.Metric, in.Distances, in.Roads = vrp.Matrix, m.values, false
		if in.Coordinates == vrp.Geographic && in.Unit != "km" && t.durations == nil && in.Speed == 0 {
			in.Speed = usualKPH / kilometresIn(in.Unit) // so that a vehicle is as fast in any unit
		}
	}
	if m := t.durations; m != nil {
		t.complete(m)
		in.Durations = m.values
		t.checkTimeUnit(m)
	}
}

func (t *tables) distanceUnit(m *matrix) string {
	if isLength(m.unit) {
		return t.answer(keyUnit, m.unit)
	}
	if t.in.Coordinates != vrp.Geographic {
		return t.answer(keyUnit, "")
	}
	straight := vrp.Instance{Metric: vrp.Haversine, Nodes: t.in.Nodes, OtherDepots: t.in.OtherDepots}
	if medianRatio(len(m.values), func(i int) float64 { return m.values[0][i] / straight.Distance(0, i) }) > metresRatio {
		t.note("The table names no unit. Beside the coordinates its distances look like metres, so limits and lengths are in metres.")
		return t.answer(keyUnit, "m")
	}
	t.note("The table names no unit, so its distances are taken to be kilometres.")
	return t.answer(keyUnit, "km")
}

func (t *tables) checkTimeUnit(m *matrix) {
	in := t.in
	t.answer(keyTimeUnit, cmp.Or(m.unit, "min"))
	if m.unit == "s" || m.unit == "h" {
		t.note("The table's durations were turned into minutes.")
	}
	if m.unit != "" || !isLength(in.Unit) || t.distances == nil {
		return
	}
	kph := medianRatio(len(m.values), func(i int) float64 { return 60 * kilometresIn(in.Unit) * in.Distances[0][i] / m.values[0][i] })
	if kph > 0 && kph < walkingKPH {
		t.warn("The table's durations were read as minutes, which gives %s km/h. If they are seconds, name the column Duration (s), or choose the unit of its times.", vrp.FormatNumber(kph))
	}
}

func kilometresIn(unit string) float64 { return parse.Convert(1, unit, "km") }

// medianRatio returns the median over the stops of a ratio that is not always defined, or 0.
func medianRatio(nodes int, ratio func(stop int) float64) float64 {
	var ratios []float64
	for stop := 1; stop < nodes; stop++ {
		if value := ratio(stop); value > 0 && !math.IsInf(value, 0) {
			ratios = append(ratios, value)
		}
	}
	if len(ratios) == 0 {
		return 0
	}
	slices.Sort(ratios)
	return ratios[len(ratios)/2]
}
