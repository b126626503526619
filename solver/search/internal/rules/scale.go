package rules

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

const (
	// One leg stays below 2^legBits, which leaves room to add up a route of vrp.MaxStops.
	legBits = 44
	// All the goods of one kind stay below 2^loadBits, which leaves room to add up the kinds.
	loadBits = 57
	never    = int64(1) << 61
	// The search uses most of the tolerance and leaves the rest for its own rounding.
	allowance = 0.75 * vrp.Tolerance
)

// scales turn an instance's figures into whole numbers. They are powers of two, so whole figures
// stay exact.
type scales struct {
	lengthScale, timeScale float64
	loadScales             vrp.Amounts // these also give each kind of load about the same weight
	// A leg longer than noRoad counts as little more than that, so that it leaves the others their digits.
	noRoad float64
}

func newScales(in *vrp.Instance, types []vrp.VehicleType) scales {
	longest := longestLeg(in)
	s := scales{noRoad: noRoadLength(in, types), timeScale: scaleFor(longestTime(in, types, longest), legBits)}
	s.lengthScale = scaleFor(min(longest, 2*s.noRoad), legBits)
	var totals vrp.Amounts
	for stop := range in.Nodes {
		totals = totals.Plus(in.Nodes[stop].Deliveries()).Plus(in.Nodes[stop].Pickups())
	}
	for _, shipment := range in.Shipments {
		totals = totals.Plus(shipment.Amount)
	}
	for kind, total := range totals {
		s.loadScales[kind] = scaleFor(total, loadBits)
	}
	return s
}

func scaleFor(largest float64, bits int) float64 {
	_, exponent := math.Frexp(max(largest, vrp.Tolerance))
	return math.Ldexp(1, bits-exponent)
}

// Measures are rounded up and limits down, so that what fits here fits in Evaluate.
func scaled(value, scale float64) int64      { return int64(min(math.Ceil(value*scale), float64(never))) }
func scaledLimit(value, scale float64) int64 { return int64(min(value*scale, float64(never))) }

func (s *scales) length(distance float64) int64 {
	if distance > s.noRoad {
		distance = s.noRoad * (2 - s.noRoad/distance)
	}
	return int64(math.Ceil(distance * s.lengthScale))
}

// window measures some work that starts within a window.
func (s *scales) window(window vrp.Window, work float64) Time {
	return Time{
		Duration: scaled(work, s.timeScale),
		Earliest: scaled(window.Earliest, s.timeScale),
		Latest:   scaledLimit(window.Latest+allowance/2, s.timeScale),
	}
}

// noRoadLength returns a length so far above the usual ones that a table can only mean "no road" by
// it, and that breaks every limit on length that there is. It is +Inf without a table.
func noRoadLength(in *vrp.Instance, types []vrp.VehicleType) float64 {
	const rank, farAbove = 0.2, 1 << 16
	usual := 0.0
	var lengths []float64
	for _, row := range in.Distances {
		lengths = lengths[:0]
		for k := 0; k < len(row); k += 1 + len(row)/64 {
			if row[k] > 0 {
				lengths = append(lengths, row[k])
			}
		}
		if slices.Sort(lengths); len(lengths) > 0 {
			usual += math.Log(lengths[int(rank*float64(len(lengths)))]) / float64(len(in.Distances))
		}
	}
	if in.Distances == nil {
		return math.Inf(1)
	}
	length := farAbove * math.Exp(usual)
	for _, t := range types {
		length = max(length, 2*t.MaxRouteLength)
	}
	return length
}

// longestLeg returns a length that no leg passes.
func longestLeg(in *vrp.Instance) float64 {
	if in.Metric == vrp.Matrix {
		return largest(in.Distances)
	}
	reach := 0.0
	for node := range in.NodeCount() {
		reach = max(reach, in.Distance(0, node))
	}
	return 2*reach + 1
}

// longestTime returns a time that no leg, piece of work or opening time passes.
func longestTime(in *vrp.Instance, types []vrp.VehicleType, longestLeg float64) float64 {
	longest := longestLeg * in.Pace()
	if in.Durations != nil {
		longest = largest(in.Durations)
	}
	for i := range in.NodeCount() {
		longest = max(longest, in.Node(i).Service)
		for _, window := range in.Node(i).Windows() {
			longest = max(longest, window.Earliest)
		}
	}
	for _, t := range types {
		longest = max(longest, t.Shift.Earliest, t.ReloadTime)
		if t.Break != nil && !math.IsInf(t.Break.Window.Latest, 1) {
			longest = max(longest, t.Break.Window.Latest, t.Break.Duration)
		}
	}
	return longest
}

func largest(table [][]float64) float64 {
	most := 0.0
	for i, row := range table {
		for j, value := range row {
			if value > most && i != j {
				most = value
			}
		}
	}
	return most
}
