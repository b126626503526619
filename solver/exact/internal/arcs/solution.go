package arcs

import (
	"math"

	"milkrun/solver/exact/internal/capacity"
)

// solution is the LP's values.
type solution struct {
	flows  []capacity.Flow
	links  []int32   // of the flows
	values []float64 // by link
}

// whole is how near a value must be to a whole number to count as one.
const whole = 1e-6

// readSolution sets solution and reports whether all its values are whole.
func (m *model) readSolution() (integral bool) {
	s := &m.solution
	for _, id := range s.links {
		s.values[id] = 0
	}
	s.flows, s.links, integral = s.flows[:0], s.links[:0], true
	for j, id := range m.columns {
		if value := m.lp.Value(j); value > whole {
			s.flows = append(s.flows, capacity.Flow{From: int(m.links[id].from), To: int(m.links[id].to), Value: value})
			s.links, s.values[id] = append(s.links, id), value
			integral = integral && math.Abs(value-math.Round(value)) <= whole
		}
	}
	return integral
}
