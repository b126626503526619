package arcs

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/arcs/internal/simplex"
	"milkrun/solver/exact/internal/capacity"
)

// snapshot is enough to build a node's LP again, warm.
type snapshot struct {
	live    bits    // the links that a shorter plan in this branch might use
	columns []int32 // the links in the LP, those in the basis first
	basic   int
	rows    []*row // after the degree rows
	tight   []bool // by row, the degree rows included
}

func (s *snapshot) bytes() int {
	const sharedRow = 24 // a pointer, and a share of what it points to
	return 300 + 8*len(s.live) + 4*len(s.columns) + sharedRow*len(s.rows) + len(s.tight)
}

// solution is the LP's values.
type solution struct {
	flows  []capacity.Flow
	links  []int32   // of the flows
	values []float64 // by link
}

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

// rootSnapshot starts from each node's cheapest links and all those of the depot.
func (g *graph) rootSnapshot() *snapshot {
	const nearest = 6
	s := &snapshot{live: newBits(len(g.links)), rows: []*row{g.fleetRow()}}
	taken := make([]int, g.degrees())
	for id := range g.links {
		s.live.add(int32(id))
		if ends := g.degreeRows(&g.links[id]); ends[0] < 0 || ends[1] < 0 {
			s.columns = append(s.columns, int32(id))
		} else if min(taken[ends[0]], taken[ends[1]]) < nearest {
			s.columns = append(s.columns, int32(id))
			taken[ends[0]]++
			taken[ends[1]]++
		}
	}
	return s
}

func (m *model) load(s *snapshot) {
	m.lp.Reset()
	clear(m.columnOf)
	m.live, m.columns, m.rows = m.live[:0], m.columns[:0], m.rows[:0]
	for id := range int32(len(m.links)) {
		if s.live.has(id) {
			m.live = append(m.live, id)
		}
	}
	for range m.degrees() {
		m.lp.AddRow(m.degreeSide(), m.degreeSide(), nil)
	}
	basic := make([]int, s.basic)
	for j, id := range s.columns {
		if m.addColumn(id); j < s.basic {
			basic[j] = j
		}
	}
	for _, r := range s.rows {
		m.addRow(r)
	}
	m.lp.Enter(basic, s.tight)
}

// snapshot leaves out the cuts with more than some slack, and the columns that are far from entering.
func (m *model) snapshot(slack float64) *snapshot {
	s := &snapshot{live: newBits(len(m.links)), columns: make([]int32, 0, len(m.columns))}
	for _, id := range m.live {
		s.live.add(id)
	}
	for j, id := range m.columns {
		if m.lp.BasicColumn(j) {
			s.columns = append(s.columns, id)
		}
	}
	s.basic = len(s.columns)
	dearest := m.dearestColumn()
	for _, id := range m.live {
		if j := int(m.columnOf[id]) - 1; m.reduced[id] <= dearest && (j < 0 || !m.lp.BasicColumn(j)) {
			s.columns = append(s.columns, id)
		}
	}
	for i := range m.degrees() + len(m.rows) {
		if k := i - m.degrees(); k >= 0 {
			if !m.rows[k].decision && m.lp.BasicRow(i) && m.lp.Slack(i) > slack {
				continue
			}
			s.rows = append(s.rows, m.rows[k])
		}
		s.tight = append(s.tight, !m.lp.BasicRow(i))
	}
	return s
}

// dearestColumn returns the reduced cost up to which live links are worth a column.
func (m *model) dearestColumn() float64 {
	room := columnsPerStop * m.in.Stops()
	if len(m.live) <= room {
		return math.Inf(1)
	}
	costs := make([]float64, len(m.live))
	for k, id := range m.live {
		costs[k] = m.reduced[id]
	}
	slices.Sort(costs)
	return max(costs[room], 0)
}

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
