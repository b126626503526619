package arcs

import (
	"math"
	"slices"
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
		m.addColumn(id)
		if j < s.basic {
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
	if m.crowded() {
		slack = -feasible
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

// feasible is more than the simplex method lets a row be broken by.
const feasible = 1e-6

// crowded reports whether there are so many cuts that all those without a dual should go, as the
// memory of the LP grows with the square of its rows.
func (m *model) crowded() bool { return len(m.rows) > 100+3*m.in.Stops() }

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
