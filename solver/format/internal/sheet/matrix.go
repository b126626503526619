package sheet

import (
	"maps"
	"math"
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
)

// matrix is a table of distances or durations while it is filled. A missing value is NaN.
type matrix struct {
	numbers
	isTime        bool
	unit          string // empty if neither the table nor the user names one
	sheet         string
	labels        []string
	repeats       map[int]int
	values        [][]float64
	rows, columns []int // where each node stands in a square table
}

// claim starts the table that the titles speak of, the last title first. It returns nil after a fault.
func (t *tables) claim(titles []string, body grid.Sheet, nodes *index, at place) *matrix {
	if nodes == nil {
		return nil
	}
	n := t.in.NodeCount()
	m := &matrix{sheet: body.Name, labels: nodes.labels, repeats: nodes.repeats, rows: make([]int, n), columns: make([]int, n)}
	for _, title := range titles {
		if distance, duration := measureOf(title); distance || duration {
			m.isTime = duration
		}
		if unit := unitOf(title); unit != "" {
			m.unit = unit
		}
	}
	slot, key, what := &t.distances, keyUnit, "distances"
	if m.isTime {
		slot, key, what = &t.durations, keyTimeUnit, "durations"
	}
	if *slot != nil {
		t.refuse(at, "this is a second table of %s; keep one, or name the other sheet Durations", what)
		return nil
	}
	if chosen := t.choices[key]; chosen != "" {
		m.unit = chosen
	}
	m.numbers = numbers{report: t.report, separator: body.Separator, beside: t.numbers, lenient: true, cells: func(yield func(grid.Cell, bool) bool) {
		for row, err := range body.Rows {
			if err != nil {
				return // the loop that reads the table reports it
			}
			for _, cell := range row.Cells {
				if figure, _ := parse.SplitUnit(cell); !yield(figure, false) {
					return
				}
			}
		}
	}}
	for range n {
		m.values = append(m.values, slices.Repeat([]float64{math.NaN()}, n))
	}
	*slot = m
	return m
}

func (m *matrix) set(from, to int, cell grid.Cell, at place) {
	if from == to || parse.IsBlank(cell) {
		return
	}
	var value float64
	var ok bool
	if m.isTime {
		value, ok = m.duration(cell, m.unit, at)
	} else {
		value, ok = m.distance(cell, at)
	}
	if before := m.values[from][to]; ok && before != value && !math.IsNaN(before) {
		m.fault(at, "the trip from %s to %s was already given, as %s", text.Quote(m.labels[from]), text.Quote(m.labels[to]), text.Number(before))
	}
	m.values[from][to] = value
}

// distance turns a cell with a unit of its own into the table's, which the first such cell may set.
func (m *matrix) distance(cell grid.Cell, at place) (value float64, ok bool) {
	figure, unit := parse.SplitUnit(cell)
	if !isLength(unit) {
		return m.amount(cell, at)
	}
	if !isLength(m.unit) {
		m.unit = unit
	} else if unit != m.unit {
		m.note("Distances in %s were turned into %s.", unit, m.unit)
	}
	value, ok = m.amount(figure, at)
	return parse.Convert(value, unit, m.unit), ok
}

// shareRepeats gives a node with the label of an earlier one that node's trips.
func (m *matrix) shareRepeats() {
	for node, first := range m.repeats {
		copy(m.values[node], m.values[first])
	}
	for _, row := range m.values {
		for node, first := range m.repeats {
			row[node] = row[first]
		}
	}
}

// complete reports the stops and trips that a table lacks. A table that gives no trip in both
// directions is a triangle, and holds for both.
func (t *tables) complete(m *matrix) {
	present, triangle := make([]bool, len(m.values)), true
	for from, row := range m.values {
		for to, value := range row {
			if !math.IsNaN(value) {
				present[from], present[to] = true, true
				triangle = triangle && math.IsNaN(m.values[to][from])
			}
		}
	}
	for from, row := range m.values {
		_, repeated := m.repeats[from]
		lacksRow := !triangle && m.rows[from] == 0 && m.columns[from] > 0
		if !present[from] && !repeated || lacksRow {
			t.reportAbsent(m, from)
			present[from] = false
		}
		for to, value := range row {
			switch {
			case from == to:
				row[to] = 0
			case !math.IsNaN(value) || !present[from] || !present[to]:
			case triangle && !math.IsNaN(m.values[to][from]):
				row[to] = m.values[to][from]
			case len(t.Faults) >= maxFaults:
				t.MoreFaults++
			case !triangle || from < to:
				t.fault(place{sheet: m.sheet, row: m.rows[from], column: m.columns[to]},
					"the trip from %s to %s is missing; where there is no road, write a very large number", text.Quote(m.labels[from]), text.Quote(m.labels[to]))
			}
		}
	}
	m.shareRepeats()
	if triangle {
		t.note("The table gives each trip in one direction, so the way back is taken to be the same.")
	}
}

func (t *tables) reportAbsent(m *matrix, node int) {
	const hinted = 20 // a hint compares the name with every stranger
	hint := ""
	if len(t.Faults) < hinted && len(t.unmatched) > 0 {
		if nearest, edits := text.Nearest(m.labels[node], slices.Sorted(maps.Keys(t.unmatched))); edits <= 3 {
			hint = "; is it " + text.Quote(nearest) + " there?"
		}
	}
	t.fault(t.nameAt(node), "%s is not in the distance table%s", text.Quote(m.labels[node]), hint)
}
