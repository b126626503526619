package arcs

import (
	"slices"

	"milkrun/solver/exact/internal/simplex"
)

// model is the LP of one node. It has columns for only some of the live links.
type model struct {
	*graph
	lp       simplex.LP
	live     []int32
	columns  []int32
	columnOf []int32 // by link: its column plus 1, or 0
	rows     []*row
	reduced  []float64 // by link, at the duals of the last bound
	solution solution
	terms    []simplex.Term
}

func newModel(g *graph) *model {
	m := &model{graph: g, columnOf: make([]int32, len(g.links)), reduced: make([]float64, len(g.links))}
	m.solution.values = make([]float64, len(g.links))
	m.lp.Tolerance = 1e-11 * g.typical
	return m
}

// fleet returns the row that counts each route twice. Every snapshot has it first.
func (m *model) fleet() *row { return m.rows[0] }

func (m *model) addColumn(id int32) {
	l := &m.links[id]
	m.terms = m.terms[:0]
	for _, i := range m.degreeRows(l) {
		if i >= 0 {
			m.terms = append(m.terms, simplex.Term{Index: i, Value: 1})
		}
	}
	for k, r := range m.rows {
		if weight := r.weight(id, l); weight != 0 {
			m.terms = append(m.terms, simplex.Term{Index: int32(m.degrees() + k), Value: weight})
		}
	}
	m.lp.AddColumn(l.cost, l.upper, m.terms)
	m.columns = append(m.columns, id)
	m.columnOf[id] = int32(len(m.columns))
}

func (m *model) addRow(r *row) {
	m.lp.AddRow(r.lower, r.upper, m.termsOf(r))
	m.rows = append(m.rows, r)
}

// termsOf returns a row's coefficients, which last until the next call.
func (m *model) termsOf(r *row) []simplex.Term {
	terms, count := slices.Grow(m.terms[:0], len(m.columns)+1)[:len(m.columns)+1], 0
	if r.weights == nil {
		for j, id := range m.columns {
			terms[count] = simplex.Term{Index: int32(j), Value: 1}
			count += int(r.stops.crossing(m.links[id].from, m.links[id].to))
		}
	}
	for _, w := range r.weights {
		if j := m.columnOf[w.link]; j > 0 {
			terms[count] = simplex.Term{Index: j - 1, Value: w.weight}
			count++
		}
	}
	m.terms = terms
	return terms[:count]
}
