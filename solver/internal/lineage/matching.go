package lineage

import "slices"

// edge leads from a row to a column. Its weight is above 0.
type edge struct{ to, weight int }

// heaviestMatching gives each row a column of its own or None, for the greatest total weight. It is
// the Hungarian method on a sparse graph: rows join one at a time, by a shortest augmenting path.
func heaviestMatching(rows [][]edge, columns int) []int {
	// Column columns+r stands for leaving row r alone.
	all := columns + len(rows)
	m := matching{
		rows: rows, columns: columns, columnOf: make([]int, len(rows)),
		rowOf: slices.Repeat([]int{None}, all), profit: make([]int, len(rows)), price: make([]int, all),
	}
	for row := range rows {
		m.join(row)
	}
	for row, column := range m.columnOf {
		if column >= columns {
			m.columnOf[row] = None
		}
	}
	return m.columnOf
}

// matching keeps profit + price at or above the weight of each edge, and equal to it for a pair.
type matching struct {
	rows            [][]edge
	columns         int
	columnOf, rowOf []int
	profit, price   []int // of rows, and of columns
}

// label is how a column was reached.
type label struct {
	column, distance, from int
	settled                bool
}

func (m *matching) join(newcomer int) {
	var labels []label
	labelOf := map[int]int{}
	reach := func(row, distance int) {
		for _, e := range append(slices.Clip(m.rows[row]), edge{to: m.columns + row}) {
			further := label{column: e.to, distance: distance + m.profit[row] + m.price[e.to] - e.weight, from: row}
			if at, known := labelOf[e.to]; !known {
				labelOf[e.to], labels = len(labels), append(labels, further)
			} else if !labels[at].settled && further.distance < labels[at].distance {
				labels[at] = further
			}
		}
	}
	reach(newcomer, 0)
	end := settleNearest(labels)
	for m.rowOf[end.column] != None {
		reach(m.rowOf[end.column], end.distance)
		end = settleNearest(labels)
	}
	m.profit[newcomer] -= end.distance
	for _, l := range labels {
		if row := m.rowOf[l.column]; l.settled && row != None {
			m.price[l.column] += end.distance - l.distance
			m.profit[row] -= end.distance - l.distance
		}
	}
	for column, row := end.column, None; row != newcomer; {
		row = labels[labelOf[column]].from
		m.rowOf[column] = row
		m.columnOf[row], column = column, m.columnOf[row]
	}
}

func settleNearest(labels []label) label {
	var nearest *label
	for k := range labels {
		if l := &labels[k]; !l.settled && (nearest == nil || l.distance < nearest.distance) {
			nearest = l
		}
	}
	nearest.settled = true
	return *nearest
}
