package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/vrp"
)

// stop is a row that stands for the depot or a stop.
type stop struct {
	vrp.Node
	row     grid.Row // only the cells that have a role
	label   string   // the name, or else the first cell
	placed  bool
	shifted bool // it has too many cells, so none can be trusted
}

const (
	maxRows    = 2 * vrp.MaxStops // with room for subtotals and remarks among the stops
	maxSkipped = 1 << 20          // all the rows of an Excel sheet
)

// readRows keeps the rows below the header that may be stops. It returns false after a fault that
// leaves nothing to read.
func (r *reader) readRows() bool {
	body := r.sheet.From(r.header.row.Number + 1)
	head, _ := body.Head(grid.HeadRows) // the loop below meets the same error
	r.mapColumns(head)
	if !r.checkHeader() {
		return false
	}
	var skipped, hidden, short sample
	for row, err := range body.Rows {
		switch {
		case err != nil:
			r.fault(place{sheet: r.sheet.Name}, "%v", err)
			return false
		case len(r.stops) > maxRows || skipped.count > maxSkipped:
			r.tooManyStops()
			return false
		case r.startsTable(row):
			r.others = append(r.others, r.sheet.From(row.Number))
		case r.readsAsUnits(row):
			continue
		case r.repeatsHeader(row) || isRule(row):
			skipped.add(row.Number)
			continue
		default:
			r.addRow(row, &skipped, &hidden, &short)
			continue
		}
		break
	}
	r.noteRows(skipped, hidden, short)
	return true
}

func (r *reader) checkHeader() bool {
	switch at := r.placeIn(0, nil); {
	case len(r.holders) > 0 && len(r.columns) > 1:
		return true
	case len(r.columns) < 2:
		r.Format, r.Spreadsheet = "", false
		r.fault(at, "line 1: the file is not JSON, LKH-3 or VRPLIB, nor a table with commas, semicolons or tabs between its columns")
	case len(r.header.row.Cells) == 0:
		r.fault(at, "there is no header; add a first row such as Name, Latitude, Longitude, Delivery, Pickup, or say what each column means (as in column_B=lat)")
	default:
		at.row = r.header.row.Number
		r.fault(at, "no header is known; use Name, Latitude, Longitude, Delivery and Pickup, or say what each column means (as in column_B=lat)")
	}
	return false
}

func (r *reader) addRow(row grid.Row, skipped, hidden, short *sample) {
	s := &stop{row: row, label: row.Cells[0].Text}
	s.row.Cells = nil
	for i := range r.columns {
		c := &r.columns[i]
		switch cell := row.At(c.index); {
		case cell.Text == "":
		case c.role != roleIgnore:
			s.row.Cells = append(s.row.Cells, cell)
		case len(c.samples) == 0: // its first value is far down
			c.samples = append(c.samples, cell)
		}
	}
	// Formulas that were filled down past the last stop leave rows of zeros.
	if !slices.ContainsFunc(s.row.Cells, func(cell grid.Cell) bool { return cell.Text != "0" }) && !r.hasPlace(s) {
		skipped.add(row.Number)
		return
	}
	if r.has(roleName) {
		s.Name = r.name(s, roleName)
	} else {
		s.Name = r.name(s, roleID)
	}
	if s.Name != "" || readNumber(row.Cells[0]).valid() {
		s.label = s.Name
	}
	if row.Hidden {
		hidden.add(s)
	}
	if width := r.header.row.Width; width > 0 && row.Cells[len(row.Cells)-1].Column >= width {
		r.fault(r.placeIn(row.Number, nil), "it has %d cells and the header has %d; put quotes around any name or number that holds %q",
			row.Width, width, r.sheet.Separator)
		s.shifted = true
	} else if r.cutShort(s) {
		short.add(s)
	}
	r.stops = append(r.stops, s)
}

func (r *reader) name(s *stop, role role) string {
	cell := r.cell(s, role)
	if cell.Kind == grid.Uncalculated {
		r.fault(r.at(s, role), "%s", notANumber(cell))
		return ""
	}
	return cleanName(display(cell))
}

// cutShort reports whether a line ends between its two amounts or before them. Tabs at the end of
// pasted cells are often trimmed, and a depot has no amounts to lose.
func (r *reader) cutShort(s *stop) bool {
	if s.row.Width == 0 || r.sheet.Separator == '\t' || len(r.stops) == 0 || len(s.row.Cells) < 2 || isDepotName(s.Name) {
		return false
	}
	return slices.ContainsFunc(amountRoles, func(role role) bool { return r.has(role) && r.holders[role].index >= s.row.Width })
}

func (r *reader) noteRows(skipped, hidden, short sample) {
	if above := r.header.above; len(above) > 0 {
		r.note("The stops start below row %d. Nothing above it was read as a stop.", r.header.row.Number)
	}
	if skipped.count > 0 {
		r.note("Skipped, with no name, place or amount: row %s.", skipped)
	}
	if hidden.count > 0 {
		r.warn("Hidden or filtered out, and read all the same: %s. Delete a row to leave it out.", hidden)
	}
	if short.count > 0 {
		r.warn("Fewer cells than the header, so the missing amounts are 0: %s. Check that the file was not cut short.", short)
	}
}

// readsAsUnits takes in a row of units just below the header.
func (r *reader) readsAsUnits(row grid.Row) bool {
	if row.Number != r.header.row.Number+1 || hasNumber(row) {
		return false
	}
	known := 0
	for _, cell := range row.Cells {
		if all := words(cell.Text); len(all) == 0 || isMeasure(all[0]) || strings.ContainsAny(cell.Text[:1], "([") {
			known++
		}
	}
	onlyAName := len(row.Cells) == 1 && r.has(roleName) && row.Cells[0].Column == r.holders[roleName].index
	if 2*known <= len(row.Cells) || onlyAName {
		return false
	}
	for i := range r.columns {
		if unit := unitOf(row.At(r.columns[i].index).Text); unit != "" {
			r.columns[i].unit = unit
		}
	}
	r.note("Row %d was read as the units of the columns.", row.Number)
	return true
}

func (r *reader) repeatsHeader(row grid.Row) bool {
	return slices.EqualFunc(row.Cells, r.header.row.Cells, func(a, b grid.Cell) bool { return strings.EqualFold(a.Text, b.Text) })
}

// isRule reports whether a row is only a line, as under the header of a table in plain text.
func isRule(row grid.Row) bool {
	return !slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return strings.Trim(cell.Text, "-=_:") != "" })
}
