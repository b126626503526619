package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

const (
	maxRows    = 2 * vrp.MaxStops // with room for subtotals and remarks among the stops
	maxSkipped = 1 << 20          // all the rows of an Excel sheet
	maxCells   = 6_000_000
)

// readRows keeps the rows below the header, with any corrections. It returns false after a fault.
func (l *list) readRows() bool {
	var skipped sample
	cells, at := 0, l.placeIn(0, nil)
	corrections := l.corrections()
	for row, err := range l.sheet.From(l.header.row.Number + 1).Rows {
		if err != nil {
			l.fault(at, "%v", err)
			return false
		}
		switch row = corrections.apply(row); {
		case len(l.rows) > maxRows || skipped.count > maxSkipped:
			l.fault(at, "the sheet is past the limit of %d stops", vrp.MaxStops)
			return false
		case cells > maxCells:
			l.fault(at, "the list is past the limit of %d cells; delete the columns that are not needed", maxCells)
			return false
		case len(row.Cells) == 0:
			continue
		case l.startsTable(row):
			l.below = append(l.below, l.sheet.From(row.Number))
		case l.readsAsUnits(row):
			continue
		case l.repeatsHeader(row) || isFiller(row) && len(l.rows) > maxRows/2:
			skipped.add(row.Number)
			continue
		default:
			row.Cells = slices.Clone(row.Cells[:min(len(row.Cells), maxColumns+1)])
			l.rows, cells = append(l.rows, row), cells+len(row.Cells)
			continue
		}
		break
	}
	corrections.note(l.report)
	if skipped.count > 0 {
		l.note("Skipped, with no name, place or amount: row %s.", skipped)
	}
	return true
}

func (l *list) checkHeader() bool {
	named := slices.ContainsFunc(l.columns, func(c *columns.Column) bool { return c.Chosen || c.Title != "" })
	switch at := l.placeIn(0, nil); {
	case len(l.holders) > 0 && (named || l.has(columns.PlaceRoles...)) &&
		(len(l.columns) > 1 || l.schema != columns.Stops || l.has(columns.Address, columns.LatLon)):
		return true
	case len(l.columns) < 2 && l.schema == columns.Stops:
		l.Format, l.Spreadsheet = "", false
		l.fault(at, "line 1: the file is not JSON, LKH-3 or VRPLIB, nor a table with commas, semicolons or tabs between its columns")
	case len(l.header.row.Cells) == 0:
		l.fault(at, "there is no header; add a first row such as Name, Latitude, Longitude, Delivery, Pickup, or choose what each column means")
	default:
		at.row = l.header.row.Number
		l.fault(at, "no header is known; use Name, Latitude, Longitude, Delivery and Pickup, or choose what each column means")
	}
	return false
}

// readsAsUnits takes in a row of units just below the header.
func (l *list) readsAsUnits(row grid.Row) bool {
	if row.Number != l.header.row.Number+1 || hasNumber(row) || l.schema == columns.Shipments {
		return false
	}
	known := 0
	for _, cell := range row.Cells {
		terms := vocab.Terms(cell.Text)
		if len(terms) == 0 && len(cell.Text) < vocab.Longest || strings.ContainsAny(cell.Text[:1], "([") && !strings.Contains(cell.Text, ".") ||
			len(terms) > 0 && isMeasure(terms[0]) && !l.schema.Describe(l.header.row.At(cell.Column).Text).Is(columns.Name) {
			known++
		}
	}
	if 2*known <= len(row.Cells) {
		return false
	}
	l.units = grid.Row{Cells: slices.Clone(row.Cells)}
	l.note("Row %d was read as the units of the columns.", row.Number)
	return true
}

func isMeasure(term vocab.Term) bool {
	return term.Under("unit")+term.Under("goods") != "" ||
		term.Has("amount", "demand", "weight", "volume", "total", "in", "degrees", "clock", "clock.mmss", "north", "east")
}

func (l *list) repeatsHeader(row grid.Row) bool {
	return slices.EqualFunc(row.Cells, l.header.row.Cells, func(a, b grid.Cell) bool { return strings.EqualFold(a.Text, b.Text) })
}

// isRule reports whether a row is only a line, as under the header of a table in plain text.
func isRule(row grid.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return strings.Trim(cell.Text, "-=_:") != "" })
}

// isFiller reports whether a row has only lines and zeros, of which a sheet may have a million.
func isFiller(row grid.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return strings.Trim(cell.Text, "-=_:0") != "" })
}
