package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const maxNames = 2 * vrp.MaxStops

// readSquare reads a table whose rows are from and whose columns are to. It returns the row at
// which another table starts below it, or 0.
func (t *tables) readSquare(sheet grid.Sheet, head []grid.Row, at int) (next int) {
	header, labelColumn := head[at], head[at+1].Cells[0].Column
	titles, columns := []string{sheet.Name}, slices.Clone(header.Cells)
	if at > 0 {
		titles = append(titles, head[at-1].Cells[0].Text)
	}
	if columns[0].Column <= labelColumn && header.Width > 0 && header.Width+1 == head[at+1].Width {
		for i := range columns { // R and others write no corner cell
			columns[i].Column++
		}
	} else if columns[0].Column <= labelColumn {
		titles, columns = append(titles, columns[0].Text), columns[1:]
	}
	nodes, body := t.indexFor(columns), sheet.From(header.Number+1)
	m := t.claim(titles, body, nodes, place{sheet: sheet.Name, row: header.Number})
	if m == nil {
		return 0
	}
	targets := t.targets(columns, nodes)
	for row, err := range body.Rows {
		if t.mustStop(sheet, nodes, err) {
			break
		}
		if opensSquare(row) && nodes.find(row.Cells[0]) < 0 {
			next = row.Number
			break
		}
		from := t.endOfTrip(row.At(labelColumn), nodes)
		if from < 0 {
			continue
		}
		m.rows[from] = row.Number
		t.checkWidth(sheet, row, max(header.Width, len(targets)))
		for _, cell := range row.Cells {
			if cell.Column < len(targets) && targets[cell.Column] >= 0 {
				to := targets[cell.Column]
				m.columns[to] = cell.Column + 1
				m.set(from, to, cell, place{sheet: sheet.Name, row: row.Number, column: cell.Column + 1, header: nodes.labels[to]})
			}
		}
	}
	return next
}

// targets returns the node of each column, or -1.
func (t *tables) targets(columns []grid.Cell, nodes *index) []int {
	targets := slices.Repeat([]int{-1}, columns[len(columns)-1].Column+1)
	for _, cell := range columns {
		if targets[cell.Column] = nodes.find(cell); targets[cell.Column] < 0 {
			t.stranger(cell)
		}
	}
	return targets
}

// readPairs reads a table with a row for each trip.
func (t *tables) readPairs(sheet grid.Sheet, header pairHeader, head []grid.Row) {
	var labels []grid.Cell
	for _, row := range head[1:] {
		labels = append(labels, row.At(header.from.Column), row.At(header.to.Column))
	}
	nodes, body := t.indexFor(labels), sheet.From(head[0].Number+1)
	titles := [2]grid.Cell{header.distance, header.duration}
	var into [2]*matrix
	for k, title := range titles {
		if title.Text != "" {
			into[k] = t.claim([]string{title.Text}, body, nodes, place{sheet: sheet.Name, row: head[0].Number})
		}
	}
	if cmp.Or(into[0], into[1]) == nil {
		return
	}
	for row, err := range body.Rows {
		if t.mustStop(sheet, nodes, err) {
			return
		}
		t.checkWidth(sheet, row, head[0].Width)
		from, to := t.endOfTrip(row.At(header.from.Column), nodes), t.endOfTrip(row.At(header.to.Column), nodes)
		for k, m := range into {
			if column := titles[k].Column; m != nil && from >= 0 && to >= 0 {
				m.set(from, to, row.At(column), place{sheet: sheet.Name, row: row.Number, column: column + 1, header: titles[k].Text})
			}
		}
	}
}

// mustStop reports a row that cannot be read, or a table with far more names than any list of stops.
func (t *tables) mustStop(sheet grid.Sheet, nodes *index, err error) bool {
	if len(nodes.spellings) > maxNames {
		err = fmt.Errorf("the table is past the limit of %d names", maxNames)
	}
	if err != nil {
		t.refuse(place{sheet: sheet.Name}, "%v", err)
	}
	return err != nil
}

// checkWidth catches a separator inside a cell, which shifts every cell after it.
func (t *tables) checkWidth(sheet grid.Sheet, row grid.Row, width int) {
	if row.Width > 0 && row.Cells[len(row.Cells)-1].Column >= width {
		t.fault(place{sheet: sheet.Name, row: row.Number},
			"the row has more cells than the header; put quotes around any name or number that holds %q", sheet.Separator)
	}
}

func (t *tables) endOfTrip(label grid.Cell, nodes *index) int {
	node := nodes.find(label)
	if node < 0 && label.Text != "" {
		t.stranger(label)
	}
	return node
}

// stranger notes a name that is in the table and not among the stops.
func (t *tables) stranger(label grid.Cell) {
	if !t.unmatched[label.Text] {
		t.unmatched[label.Text] = true
		t.strangers.add(text.Quote(display(label)))
	}
}
