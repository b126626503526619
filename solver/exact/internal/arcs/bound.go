package arcs

import (
	"cmp"
	"math"
	"slices"
)

// bound returns a cost that no plan within the rows and the live links is below, and sets reduced.
// It is the Lagrangian bound of the LP's duals, which holds for any duals at all (Neumaier and
// Shcherbina, 2004), so neither a missing column nor an inexact simplex can make it wrong.
func (m *model) bound() float64 {
	var sum, magnitude float64
	for i := range m.degrees() {
		sum += m.degreeSide() * m.lp.Dual(i)
		magnitude += math.Abs(m.degreeSide() * m.lp.Dual(i))
	}
	for _, id := range m.live {
		m.reduced[id] = m.links[id].cost
		for _, i := range m.degreeRows(&m.links[id]) {
			if i >= 0 {
				m.reduced[id] -= m.lp.Dual(int(i))
			}
		}
	}
	for k, r := range m.rows {
		dual, side := m.lp.Dual(m.degrees()+k), r.lower
		if dual < 0 {
			side = r.upper
		}
		if dual != 0 && !math.IsInf(side, 0) {
			sum += dual * side
			magnitude += math.Abs(dual) * (math.Abs(side) + 3)
			m.charge(r, dual)
		}
	}
	for _, id := range m.live {
		if m.reduced[id] < 0 {
			sum += m.reduced[id] * m.links[id].upper
			magnitude -= m.reduced[id] * m.links[id].upper
		}
	}
	const roundingError = 1e-13
	if bound := sum - roundingError*magnitude; !math.IsNaN(bound) {
		return bound
	}
	return math.Inf(-1)
}

func (m *model) charge(r *row, dual float64) {
	if r.weights == nil {
		charges := [2]float64{0, dual}
		for _, id := range m.live {
			m.reduced[id] -= charges[r.stops.crossing(m.links[id].from, m.links[id].to)]
		}
	}
	for _, w := range r.weights {
		m.reduced[w.link] -= dual * float64(w.weight)
	}
}

// price adds columns for the live links with the most negative reduced costs, and reports whether
// there were any.
func (m *model) price() bool {
	var entering []int32
	for _, id := range m.live {
		if m.columnOf[id] == 0 && m.reduced[id] < -m.lp.Tolerance {
			entering = append(entering, id)
		}
	}
	slices.SortFunc(entering, func(a, b int32) int { return cmp.Compare(m.reduced[a], m.reduced[b]) })
	for _, id := range entering[:min(len(entering), 2*m.in.Stops())] {
		m.addColumn(id)
	}
	return len(entering) > 0
}

// fix drops the links whose use would lift the last bound by more than room. Those in the basis or
// in the solution stay, so that every column that a snapshot keeps is live.
func (m *model) fix(room float64) {
	m.live = slices.DeleteFunc(m.live, func(id int32) bool {
		j := int(m.columnOf[id]) - 1
		return m.reduced[id]*(1-1e-12) > room && (j < 0 || !m.lp.BasicColumn(j) && m.lp.Value(j) == 0)
	})
}
