package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// list is a sheet of stops, depots, vehicles or shipments.
type list struct {
	*report
	schema  *columns.Schema
	sheet   grid.Sheet
	title   string // the name of its sheet, even if that is the only one
	header  header
	units   grid.Row // just below the header
	rows    []grid.Row
	below   []grid.Sheet // a table that follows the rows
	columns columns.Set
	holders map[columns.Role]*columns.Column // the first column with each role
	entries []*entry
	numbers numbers
	spoken  vocab.Languages
	sides   map[*columns.Column]string // that headers name, once settled
}

// entry is a row of a list. Only a stop or a depot uses its Node.
type entry struct {
	vrp.Node
	list    *list
	row     grid.Row
	label   string       // the name, or else the first cell
	heading columns.Role // which way the rows go that stand below a line such as "Collections"
	placed  bool
	shifted bool   // it has too many cells, so none can be trusted
	lost    string // why its address has no place
}

func (r *report) newList(t *tab) *list {
	l := &list{report: r, schema: t.schema, sheet: t.Sheet, title: t.Name, header: t.header, sides: map[*columns.Column]string{}}
	l.numbers = numbers{report: r, separator: t.Separator, cells: l.numericCells}
	return l
}

// read returns false after a fault that leaves nothing to read.
func (l *list) read() bool {
	complete := l.readRows()
	if l.judgeColumns(); !complete || !l.checkHeader() {
		return false
	}
	l.addEntries()
	l.skipTotals()
	return true
}

func (l *list) has(roles ...columns.Role) bool {
	return slices.ContainsFunc(roles, func(role columns.Role) bool { return l.holders[role] != nil })
}

func (l *list) placeIn(row int, c *columns.Column) place {
	if c == nil {
		return place{sheet: l.sheet.Name, row: row}
	}
	return place{sheet: l.sheet.Name, row: row, column: c.Index + 1, header: c.Title}
}

// about names a column in a note, with its sheet unless that holds the stops.
func (l *list) about(c *columns.Column) string {
	if l.schema == columns.Stops {
		return c.String()
	}
	return fmt.Sprintf("%s of %s", c, text.Quote(l.sheet.Name))
}

// cell returns the cell in the column with a role. It is blank if there is no such column.
func (e *entry) cell(role columns.Role) grid.Cell { return e.in(e.list.holders[role]) }

func (e *entry) in(c *columns.Column) grid.Cell {
	if c == nil || e.shifted {
		return grid.Cell{}
	}
	cell := e.row.At(c.Index)
	if c.Suffix != nil && !parse.IsBlank(cell) {
		return withSuffix(cell, e.row.At(c.Suffix.Index), c)
	}
	return cell
}

// withSuffix writes a figure as if its unit, date or hemisphere stood in its own cell.
func withSuffix(figure, suffix grid.Cell, c *columns.Column) grid.Cell {
	switch isTime := c.Is(columns.WindowRoles...); {
	case parse.IsBlank(suffix):
	case isTime && c.Suffix.Index < c.Index:
		figure.Text, figure.Kind = display(suffix)+" "+display(figure), grid.Text
	case isTime, c.Is(columns.Lat, columns.Lon):
		figure.Text, figure.Kind = display(figure)+" "+suffix.Text, grid.Text
	case parse.ReadNumber(figure).Valid():
		figure.Text += " " + suffix.Text
	}
	return figure
}

func (e *entry) fills(roles ...columns.Role) bool {
	return slices.ContainsFunc(roles, func(role columns.Role) bool { return !parse.IsBlank(e.cell(role)) })
}

func (e *entry) at(role columns.Role) place { return e.under(e.list.holders[role]) }

func (e *entry) under(c *columns.Column) place { return e.list.placeIn(e.row.Number, c) }

func (e *entry) nameAt() place { return e.under(e.list.nameColumn()) }

func (l *list) nameColumn() *columns.Column {
	if name := cmp.Or(l.holders[columns.Name], l.holders[columns.Person]); name != nil {
		return name
	}
	if id, order := l.holders[columns.ID], l.holders[columns.Order]; id != nil && order != nil {
		return l.columns.With(columns.ID, columns.Order).Best()
	} else if id != nil {
		return id
	}
	if l.schema == columns.Fleet {
		return l.holders[columns.Drivers]
	}
	return l.holders[columns.Order]
}

func (e *entry) String() string {
	switch {
	case e.row.Number == 0:
		return "the depot"
	case e.label == "":
		return fmt.Sprint("row ", e.row.Number)
	}
	return fmt.Sprintf("row %d (%s)", e.row.Number, text.Name(e.label))
}

// says reads a cell of yes or no. Blank is no.
func (e *entry) says(c *columns.Column) bool { return e.list.isYes(e.in(c), e.under(c)) }

func (r *report) isYes(cell grid.Cell, at place) bool {
	word := vocab.Of(cell.Text)
	yes := word.Has("yes") || columns.IsTick(cell.Text)
	if !yes && !word.Has("no") && !parse.IsBlank(cell) {
		r.fault(at, "%s is not yes or no", text.Quote(display(cell)))
	}
	return yes
}
