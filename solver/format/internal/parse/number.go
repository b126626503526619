// Package parse reads what people type in one cell: numbers, amounts with units, times, windows and
// places. Where a cell can be read in two ways it returns both, and the rest of the sheet decides.
package parse

import (
	"math"
	"strings"

	"golang.org/x/text/width"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
)

// Number is a cell as read with a decimal point and with a decimal comma. A reading that does not
// hold is NaN.
type Number struct{ Point, Comma float64 }

var typography = strings.NewReplacer("−", "-", "–", "-", "\u00A0", " ", "\u202F", " ", "\u2009", " ", "’", " ", "'", " ")

const longestNumber = 80

// ReadNumber takes either decimal mark, and spaces or apostrophes between thousands.
func ReadNumber(cell grid.Cell) Number {
	written := cell.Text
	if cell.Kind != grid.Text {
		if value, ok := text.ParseNumber(written); ok {
			return Number{value, value}
		}
	} else if plain, ok := plainNumber(written); ok {
		return plain
	}
	if written == "" || len(written) > longestNumber || written[0] >= 'A' && written[0] <= 'z' || strings.Contains(written, ":") {
		return Number{math.NaN(), math.NaN()}
	}
	written = strings.TrimSpace(typography.Replace(width.Narrow.String(written)))
	return Number{Point: withMarks(written, ".", ","), Comma: withMarks(written, ",", ".")}
}

// plainNumber is the quick way for the millions of cells in a table: digits with one mark at most.
func plainNumber(written string) (read Number, ok bool) {
	mark := -1
	for i := range len(written) {
		switch c := written[i]; {
		case c >= '0' && c <= '9':
		case mark < 0 && (c == '.' || c == ','):
			mark = i
		default:
			return read, false
		}
	}
	if written == "" {
		return read, false
	}
	decimal, ok := text.ParseNumber(strings.Replace(written, ",", ".", 1))
	thousands := math.NaN()
	if mark >= 1 && mark <= 3 && len(written) == mark+4 && written[0] != '0' {
		thousands = math.Round(decimal * 1000)
	}
	switch {
	case mark < 0:
		return Number{decimal, decimal}, ok
	case written[mark] == '.':
		return Number{Point: decimal, Comma: thousands}, ok
	}
	return Number{Point: thousands, Comma: decimal}, ok
}

// withMarks reads a number with one decimal mark, whose digits may be grouped by the other or by spaces.
func withMarks(written, decimal, grouping string) float64 {
	whole, fraction, hasFraction := strings.Cut(written, decimal)
	if strings.Contains(whole, " ") {
		grouping = " "
	}
	if groups := strings.Split(strings.TrimLeft(whole, "+-"), grouping); len(groups) > 1 {
		for i, group := range groups {
			first := i == 0 && len(group) > 0 && len(group) <= 3 && group[0] != '0'
			if strings.Trim(group, "0123456789") != "" || !first && (i == 0 || len(group) != 3) {
				return math.NaN()
			}
		}
		whole = strings.ReplaceAll(whole, grouping, "")
	}
	if strings.Contains(whole, ".") {
		return math.NaN()
	}
	if hasFraction {
		whole += "." + fraction
	}
	if value, ok := text.ParseNumber(whole); ok {
		return value
	}
	return math.NaN()
}

// Valid reports whether either reading holds.
func (n Number) Valid() bool { return !math.IsNaN(n.Point) || !math.IsNaN(n.Comma) }

// Ambiguous reports whether both readings hold and differ, as for 1,234.
func (n Number) Ambiguous() bool {
	return !math.IsNaN(n.Point) && !math.IsNaN(n.Comma) && n.Point != n.Comma
}

// With returns the reading with a decimal mark, "point" or "comma".
func (n Number) With(mark string) float64 {
	if mark == "comma" {
		return n.Comma
	}
	return n.Point
}

// Likely takes a lone mark as the decimal mark, and a cell that is no number as 0.
func (n Number) Likely() float64 {
	switch {
	case !n.Valid():
		return 0
	case math.IsNaN(n.Comma), math.Abs(n.Point) < math.Abs(n.Comma):
		return n.Point
	}
	return n.Comma
}

// NotANumber says what a cell holds in place of a number.
func NotANumber(cell grid.Cell) string {
	switch {
	case cell.Kind == grid.Uncalculated:
		return "the formula was saved without its value; open the workbook in a spreadsheet program and save it again"
	case cell.Kind == grid.Time:
		return "the cell holds a date or a time, not a number; a spreadsheet may have changed what was typed"
	case strings.HasPrefix(cell.Text, "#"):
		return text.Quote(cell.Text) + " is a spreadsheet's error, not a number"
	}
	return text.Quote(cell.Text) + " is not a number"
}

// IsBlank also takes the dash with which an accounting format shows 0, and marks such as n/a.
func IsBlank(cell grid.Cell) bool {
	switch cell.Text {
	case "", "-", "–", "—", "--", "n/a", "N/A", "n.a.":
		return true
	}
	return IsNull(cell)
}

// IsNull reports whether a cell holds what a database writes for no value.
func IsNull(cell grid.Cell) bool {
	return cell.Text == "NULL" || cell.Text == "null" || cell.Text == "(null)" || cell.Text == `\N`
}
