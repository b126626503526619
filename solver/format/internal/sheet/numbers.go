package sheet

import (
	"iter"
	"math"
	"strings"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// numbers reads the numbers of one sheet, and settles 1,234 and 1.234 by the sheet's other cells.
type numbers struct {
	*report
	separator byte
	// cells yields the sheet's numeric cells, and whether each is a coordinate. It is walked only
	// when a cell is ambiguous.
	cells iter.Seq2[grid.Cell, bool]
	// beside are the numbers of the stops, whose mark holds for a distance table that shows none.
	beside *numbers

	// lenient lets figures past the limit through, since in a table they stand for "no road".
	lenient bool

	surveyed bool
	mark     string // "point" or "comma" if the sheet shows only that decimal mark
	grouped  bool   // it also shows the other mark between thousands
}

// value returns a cell's number, or reports a fault.
func (n *numbers) value(cell grid.Cell, at place) (value float64, ok bool) {
	read := parse.ReadNumber(cell)
	switch {
	case !read.Valid() || cell.Kind == grid.Time:
		n.fault(at, "%s", parse.NotANumber(cell))
		return 0, false
	case math.Abs(read.Likely()) > vrp.MaxValue && !n.lenient:
		n.fault(at, "%s is past the limit of %g", text.Quote(cell.Text), vrp.MaxValue)
		return 0, false
	case !read.Ambiguous():
		return read.Likely(), true
	}
	return n.settle(read, cell, at)
}

// amount is value for a number that cannot be negative.
func (n *numbers) amount(cell grid.Cell, at place) (value float64, ok bool) {
	if value, ok = n.value(cell, at); value < 0 {
		n.fault(at, "%s is negative", text.Number(value))
		return 0, false
	}
	return value, ok
}

// settle never takes a mark to part thousands on the word of other decimals alone: a wrong guess
// would be off by a factor of a thousand.
func (n *numbers) settle(read parse.Number, cell grid.Cell, at place) (value float64, ok bool) {
	first := !n.surveyed
	if first {
		n.survey()
	}
	mark := n.choices[keyDecimal]
	if mark == "" && (n.grouped || read.With(n.mark) == read.Likely()) {
		mark = n.mark
	}
	switch {
	case mark == "":
		n.answer(keyDecimal, "")
		n.ask(at, keyDecimal, "%s is ambiguous: it could be %s or %s; write it without a mark between thousands, or choose the decimal mark",
			text.Quote(cell.Text), text.Number(max(read.Point, read.Comma)), text.Number(min(read.Point, read.Comma)))
		return 0, false
	case first && (mark != "point" || n.separator != ',' || n.choices[keyDecimal] != ""):
		n.answer(keyDecimal, mark)
		n.note("The decimal mark is taken to be a %s, so %s in row %d is %s.", mark, text.Quote(cell.Text), at.row, text.Number(read.With(mark)))
	}
	return read.With(mark), true
}

func (n *numbers) survey() {
	n.surveyed = true
	var point, comma bool
	for cell, coordinate := range n.cells {
		read := parse.ReadNumber(cell)
		if !read.Valid() || !math.IsNaN(read.Point) && !math.IsNaN(read.Comma) {
			continue
		}
		other := "."
		if math.IsNaN(read.Comma) {
			// Coordinates are pasted from maps with a point, whatever the language of the sheet.
			point, other = point || !coordinate || n.separator != ';', ","
		} else {
			comma = true
		}
		n.grouped = n.grouped || strings.Contains(cell.Text, other)
	}
	switch {
	case comma && !point:
		n.mark = "comma"
	case !comma && (point || n.separator == ','):
		n.mark = "point"
	case !comma && n.beside != nil:
		n.beside.survey()
		n.mark = n.beside.mark
	default:
		n.grouped = false
	}
}

func (l *list) numericCells(yield func(grid.Cell, bool) bool) {
	numeric := l.columns.With(columns.Lat, columns.Lon, columns.X, columns.Y, columns.Delivery, columns.Pickup, columns.Load,
		columns.Service, columns.DistanceCost, columns.TimeCost, columns.FixedCost)
	for _, e := range l.entries {
		for _, c := range numeric {
			if figure, _ := parse.SplitUnit(e.in(c)); !yield(figure, c.Is(columns.Lat, columns.Lon)) {
				return
			}
		}
	}
}
