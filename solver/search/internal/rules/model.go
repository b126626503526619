package rules

import (
	"math"

	"milkrun/solver/vrp"
)

const (
	// One leg stays below 2^legBits, which leaves room to add up a plan of vrp.MaxStops.
	legBits  = 44
	loadBits = 60
	never    = int64(1) << 61
	// The search uses most of the tolerance and leaves the rest for its own rounding.
	allowance = 0.75 * vrp.Tolerance
)

// Model is an instance in the search's scaled whole numbers.
type Model struct {
	Limits
	Instance *vrp.Instance
	Nodes    []Segment // each node on its own

	lengthScale, loadScale, timeScale float64
}

// NewModel scales an instance. Scales are powers of two, so whole figures stay exact.
func NewModel(in *vrp.Instance) *Model {
	m := &Model{Instance: in, Nodes: make([]Segment, len(in.Nodes))}
	m.Windows = in.HasWindows()
	m.Timed = m.Windows || in.MaxRouteDuration > 0
	m.EitherWay = !m.Windows && symmetric(in.Distances) && (!m.Timed || symmetric(in.Durations))

	delivery, pickup := in.Totals()
	longest := longestLeg(in)
	m.loadScale = scaleFor(delivery+pickup, loadBits)
	m.lengthScale = scaleFor(longest, legBits)
	m.timeScale = scaleFor(longestTime(in, longest), legBits)
	m.Capacity = scaledLimit(in.Capacity+allowance, m.loadScale)
	m.Length = scaledLimit(in.LengthLimit()+allowance, m.lengthScale)
	m.Duration = scaledLimit(in.DurationLimit()+allowance, m.timeScale)
	for i, node := range in.Nodes {
		d, p := scaled(node.Delivery, m.loadScale), scaled(node.Pickup, m.loadScale)
		m.Nodes[i].Load = Load{d, p, max(d, p), max(d, p)}
		if m.Timed {
			opens, closes := node.Hours()
			m.Nodes[i].Time = Time{Earliest: scaled(opens, m.timeScale), Latest: scaledLimit(closes+allowance/2, m.timeScale)}
			if i > 0 {
				m.Nodes[i].Time.Duration = scaled(node.Service, m.timeScale)
			}
		}
	}
	return m
}

// Distance returns the scaled distance between two nodes.
func (m *Model) Distance(from, to int) int64 {
	return int64(math.Ceil(m.Instance.Distance(from, to) * m.lengthScale))
}

// Travel returns the scaled driving time between two nodes.
func (m *Model) Travel(from, to int) int64 {
	return int64(math.Ceil(m.Instance.TravelTime(from, to) * m.timeScale))
}

// Pace returns the scaled time that a unit of scaled length takes, or 0 if times have their own table.
func (m *Model) Pace() float64 {
	if m.Instance.Durations != nil {
		return 0
	}
	return m.Instance.Pace() * m.timeScale / m.lengthScale
}

// Unscaled turns a scaled length back into the instance's unit.
func (m *Model) Unscaled(length int64) float64 { return float64(length) / m.lengthScale }

// Join returns segment a, which ends at node last, followed by b, which starts at node first.
func (m *Model) Join(a Segment, last, first int, b Segment) Segment {
	joined := Segment{Length: a.Length + m.Distance(last, first) + b.Length, Load: a.Load.Then(b.Load)}
	if m.Timed {
		joined.Time = a.Time.Then(m.Travel(last, first), b.Time)
	}
	return joined
}

// Run measures one or more consecutive stops, without the legs to and from the depot.
func (m *Model) Run(stops []int) Segment {
	run := m.Nodes[stops[0]]
	for k := 1; k < len(stops); k++ {
		run = m.Join(run, stops[k-1], stops[k], m.Nodes[stops[k]])
	}
	return run
}

// Closed measures the route that drives a run from stop first to stop last.
func (m *Model) Closed(run Segment, first, last int) Segment {
	return m.Join(m.Join(m.Nodes[0], 0, first, run), last, 0, m.Nodes[0])
}

// Route measures a route of one or more stops.
func (m *Model) Route(stops []int) Segment {
	return m.Closed(m.Run(stops), stops[0], stops[len(stops)-1])
}

// Fits reports whether a whole route keeps every limit.
func (m *Model) Fits(route Segment) bool { return m.Excess(&route) == Excess{} }

func scaleFor(largest float64, bits int) float64 {
	_, exponent := math.Frexp(max(largest, vrp.Tolerance))
	return math.Ldexp(1, bits-exponent)
}

// Measures are rounded up and limits down, so that what fits here fits in Evaluate.
func scaled(value, scale float64) int64      { return int64(min(math.Ceil(value*scale), float64(never))) }
func scaledLimit(value, scale float64) int64 { return int64(min(value*scale, float64(never))) }

// longestLeg returns a length that no leg passes.
func longestLeg(in *vrp.Instance) float64 {
	if in.Metric == vrp.Matrix {
		return largest(in.Distances)
	}
	reach := 0.0
	for stop := range in.Nodes {
		reach = max(reach, in.Distance(0, stop))
	}
	return 2*reach + 1
}

// longestTime returns a time that no leg, service or opening time passes.
func longestTime(in *vrp.Instance, longestLeg float64) float64 {
	longest := longestLeg * in.Pace()
	if in.Durations != nil {
		longest = largest(in.Durations)
	}
	for _, node := range in.Nodes {
		opens, _ := node.Hours()
		longest = max(longest, opens, node.Service)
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

func symmetric(table [][]float64) bool {
	for i, row := range table {
		for j, value := range row[:i] {
			if value != table[j][i] {
				return false
			}
		}
	}
	return true
}
