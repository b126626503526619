package sheet

import (
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
)

// addEntries makes an entry of each row that says something of its own.
func (l *list) addEntries() {
	var skipped, hidden, short, leftOut sample
	name, person := l.nameColumn(), l.columns.With(columns.Person)
	for _, row := range l.rows {
		e := &entry{list: l, row: row, label: row.Cells[0].Text}
		switch {
		case l.leavesOut(row.Number):
			leftOut.add(row.Number)
			continue
		case isRule(row) || !slices.ContainsFunc(e.ownCells(), func(cell grid.Cell) bool { return cell.Text != "0" }) && !e.ownsPlace():
			skipped.add(row.Number) // formulas that were filled down past the last stop leave rows of zeros
			continue
		}
		if e.Name = e.text(name); person != nil && (e.Name == "" || name == person[0]) {
			e.Name = e.join(" ", person)
		}
		if e.Name != "" || parse.ReadNumber(row.Cells[0]).Valid() {
			e.label = e.Name
		}
		if row.Hidden {
			hidden.add(e)
		}
		if width := l.header.row.Width; width > 0 && row.Cells[len(row.Cells)-1].Column >= width {
			l.fault(e.under(nil), "it has %d cells and the header has %d; put quotes around any name or number that holds %q",
				row.Width, width, l.sheet.Separator)
			e.shifted = true
		} else if l.cutShort(e) {
			short.add(e)
		}
		l.entries = append(l.entries, e)
	}
	l.noteRows(skipped, hidden, short, leftOut)
	l.warnOfCancelled()
}

func (l *list) warnOfCancelled() {
	for _, c := range l.columns.With(columns.Ignore) {
		if !c.Says("status", "cancelled") || c.Chosen {
			continue
		}
		var cancelled sample
		for _, e := range l.entries {
			if word := vocab.Of(e.in(c).Text); word.Has("cancelled") || c.Says("cancelled") && word.Has("yes") {
				cancelled.add(e)
			}
		}
		if cancelled.count > 0 {
			l.warn("Cancelled by column %s, and read all the same: %s. Leave a row out if it is not meant.", l.about(c), cancelled)
		}
	}
}

// ownCells returns the cells that make a row an entry: not remarks, nor those merged from above.
func (e *entry) ownCells() (cells []grid.Cell) {
	for _, c := range e.list.columns {
		remark := c.Is(columns.Ignore, columns.Keep, columns.Phone, columns.Notes, columns.Needs, columns.Priority, columns.FixedVehicle)
		if cell := e.in(c); cell.Text != "" && !parse.IsNull(cell) && !cell.Merged && !remark && !c.Is(columns.Suffix) {
			cells = append(cells, cell)
		}
	}
	return cells
}

func (e *entry) ownsPlace() bool {
	return slices.ContainsFunc(columns.PlaceRoles, func(role columns.Role) bool { return e.fills(role) && !e.cell(role).Merged })
}

// cutShort reports whether a line ends between its two amounts or before them. Tabs at the end of
// pasted cells are often trimmed, and a depot has no amounts to lose.
func (l *list) cutShort(e *entry) bool {
	width := e.row.Width
	if width == 0 || width >= l.header.row.Width || l.sheet.Separator == '\t' || len(l.entries) == 0 || isDepotName(e.Name) {
		return false
	}
	beyond := func(c *columns.Column) bool { return c.Is(columns.AmountRoles...) && c.Index >= width }
	return len(e.ownCells()) > 1 && slices.ContainsFunc(l.columns, beyond)
}

func (l *list) noteRows(skipped, hidden, short, leftOut sample) {
	if len(l.header.above) > 0 && l.schema == columns.Stops {
		l.note("The stops start below row %d. Nothing above it was read as a stop.", l.header.row.Number)
	}
	if skipped.count > 0 {
		l.note("Skipped, with no name, place or amount: row %s.", skipped)
	}
	if leftOut.count > 0 {
		l.note("Left out, as chosen: row %s.", leftOut)
	}
	if hidden.count > 0 {
		l.warn("Hidden or filtered out, and read all the same: %s. Leave a row out if it is not meant.", hidden)
	}
	if short.count > 0 {
		l.warn("Fewer cells than the header, so the missing amounts are 0: %s. Check that the file was not cut short.", short)
	}
}
