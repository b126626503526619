// Package grid reads the cells of a CSV file or an Excel workbook, row by row, without holding a
// whole sheet in memory. It knows nothing of what the cells mean.
//
// Workbooks are read here and not with excelize, whose streaming reader hides whether a cell is a
// number, text or a time, and whose full reader needs many times the sheet's size in memory.
package grid

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// MaxColumns is Excel's own limit.
const MaxColumns = 16384

// maxBlankRows is how many blank rows may follow one another: all that an Excel sheet has.
const maxBlankRows = 1 << 20

// maxCell is the most bytes kept of a cell. A workbook can show one long text in every cell at no
// cost to its size.
const maxCell = 2048

// Kind says how a workbook stores a cell. Every cell of a CSV file is Text.
type Kind uint8

// The kinds of cell.
const (
	Text         Kind = iota
	Number            // written with a decimal point, whatever the user's language
	Time              // a Number of days, formatted as a date or a time
	Uncalculated      // a formula that was saved without its value; Text is the formula
)

// Cell is a cell that is not blank. Its text has no space at either end.
type Cell struct {
	Text   string
	Column int // counted from 0
	Kind   Kind
	Merged bool // it reaches down from a row above
}

// Row is a row that is not blank.
type Row struct {
	Number int    // counted from 1
	Cells  []Cell // from left to right
	Width  int    // the fields on a CSV line, blank ones too; 0 in a workbook
	Hidden bool
}

// At returns the cell in a column. Its text is empty if it is blank.
func (r Row) At(column int) Cell {
	if column >= 0 && column < len(r.Cells) && r.Cells[column].Column == column { // most rows have no gaps
		return r.Cells[column]
	}
	if i, found := slices.BinarySearchFunc(r.Cells, column, func(c Cell, column int) int { return cmp.Compare(c.Column, column) }); found {
		return r.Cells[i]
	}
	return Cell{Column: column}
}

// Sheet is a CSV file or one sheet of a workbook.
type Sheet struct {
	Name      string
	Hidden    bool
	Separator byte // 0 in a workbook
	// Rows can be walked many times. A row's Cells are valid until the next row, and an error is last.
	Rows iter.Seq2[Row, error]
}

// Head returns copies of the first rows, up to any error.
func (s Sheet) Head(count int) (rows []Row, err error) {
	for row, err := range s.Rows {
		if err != nil || len(rows) == count {
			return rows, err
		}
		row.Cells = slices.Clone(row.Cells)
		rows = append(rows, row)
	}
	return rows, nil
}

// From returns the part of the sheet that starts at a row.
func (s Sheet) From(number int) Sheet {
	all := s.Rows
	s.Rows = func(yield func(Row, error) bool) {
		for row, err := range all {
			if (err != nil || row.Number >= number) && !yield(row, err) {
				return
			}
		}
	}
	return s
}

// Before returns the part of the sheet above a row.
func (s Sheet) Before(number int) Sheet {
	all := s.Rows
	s.Rows = func(yield func(Row, error) bool) {
		for row, err := range all {
			if err == nil && row.Number >= number || !yield(row, err) {
				return
			}
		}
	}
	return s
}

// Set returns the row with other text in one cell, or with the cell cleared.
func (r Row) Set(column int, text string) Row {
	r.Cells = slices.DeleteFunc(slices.Clone(r.Cells), func(c Cell) bool { return c.Column == column })
	if text = tidy(text); text != "" {
		r.Cells = append(r.Cells, Cell{Text: text, Column: column})
		slices.SortFunc(r.Cells, func(a, b Cell) int { return cmp.Compare(a.Column, b.Column) })
	}
	return r
}

// Fits reports whether a text is read back whole from a cell.
func Fits(text string) bool { return len(text) <= maxCell }

// Letter names a column as spreadsheets do: A for 0, AA for 26.
func Letter(column int) string {
	letter := string(rune('A' + column%26))
	if column < 26 {
		return letter
	}
	return Letter(column/26-1) + letter
}

// ColumnOf returns the column of a reference such as C or C7, or -1 if it has none.
func ColumnOf(reference string) int {
	column := 0
	for i := 0; i < len(reference) && column <= MaxColumns; i++ {
		letter := reference[i] | 0x20
		if letter < 'a' || letter > 'z' {
			break
		}
		column = column*26 + int(letter-'a') + 1
	}
	return column - 1
}

func tooWide(row int) error {
	return fmt.Errorf("row %d: it is past the limit of %d columns", row, MaxColumns)
}

// blankRun counts the blank rows since the last that was not.
type blankRun int

func (b *blankRun) follow(row Row) error {
	if *b++; len(row.Cells) > 0 {
		*b = 0
	}
	if *b > maxBlankRows {
		return fmt.Errorf("row %d: it is past the limit of %d blank rows in a row", row.Number, maxBlankRows)
	}
	return nil
}

// tidy trims a cell and cuts it to maxCell.
func tidy(cell string) string {
	if cell = trim(cell); len(cell) > maxCell {
		return strings.ToValidUTF8(cell[:maxCell], "") + "…"
	}
	return cell
}

// trim also removes the invisible marks that come along when text is copied from a web page.
func trim(cell string) string {
	if n := len(cell); n == 0 || cell[0] > ' ' && cell[0] < 0x7F && cell[n-1] > ' ' && cell[n-1] < 0x7F {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool {
		return unicode.IsSpace(r) || strings.ContainsRune("\u200B\u200E\u200F\u202A\u202C\u202D\u2060\uFEFF", r)
	})
}
