package grid

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"milkrun/solver/format/internal/text"
)

// Table is a sheet to be written. A value is a string, which always stays text, a Heading, an int,
// a float64, or nil for a blank cell.
type Table struct {
	Name string
	Rows iter.Seq[[]any]
	// Titled puts the name on a row of its own above the table, in a CSV file.
	Titled bool
}

// Heading is text that a workbook shows in bold.
type Heading string

// WriteCSV writes the tables one below the other. The byte-order mark, without which Excel misreads
// accents, is left out of plain ASCII.
func WriteCSV(w io.Writer, ascii bool, tables ...Table) error {
	out := bufio.NewWriterSize(w, 1<<16)
	var line []byte
	if !ascii {
		line = append(line, "\uFEFF"...)
	}
	for t, table := range tables {
		if t > 0 {
			line = append(line, '\n')
		}
		if table.Titled {
			line = append(appendField(line, table.Name), '\n')
		}
		for row := range table.Rows {
			for i, value := range row {
				if i > 0 {
					line = append(line, ',')
				}
				line = appendField(line, value)
			}
			if _, err := out.Write(append(line, '\n')); err != nil {
				return err
			}
			line = line[:0]
		}
	}
	return out.Flush()
}

func appendField(line []byte, value any) []byte {
	switch value := value.(type) {
	case nil:
		return line
	case float64:
		return text.AppendNumber(line, value)
	case int:
		return text.AppendNumber(line, float64(value))
	}
	// Semicolons and tabs are quoted too, since Excel splits on them in some languages.
	field := guard(text.OneLine(fmt.Sprint(value)))
	if strings.ContainsAny(field, `",;|`) {
		field = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
	}
	return append(line, field...)
}

// WriteXLSX writes a workbook with a sheet for each table.
func WriteXLSX(w io.Writer, tables ...Table) (err error) {
	book := excelize.NewFile()
	defer func() { err = errors.Join(err, book.Close()) }()
	bold, err := book.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	if err := book.SetSheetName(book.GetSheetName(0), tables[0].Name); err != nil {
		return err
	}
	for _, table := range tables {
		if err := writeSheet(book, table, bold); err != nil {
			return fmt.Errorf("sheet %s: %w", table.Name, err)
		}
	}
	return book.Write(w)
}

func writeSheet(book *excelize.File, table Table, bold int) error {
	if _, err := book.NewSheet(table.Name); err != nil {
		return err
	}
	stream, err := book.NewStreamWriter(table.Name)
	if err != nil {
		return err
	}
	for i, width := range columnWidths(table) {
		if err := stream.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	number := 0
	for row := range table.Rows {
		cells := make([]any, len(row))
		for i, value := range row {
			switch cells[i] = value; value := value.(type) {
			case Heading:
				cells[i] = excelize.Cell{StyleID: bold, Value: text.OneLine(string(value))}
			case string:
				cells[i] = text.OneLine(value)
			}
		}
		number++
		if err := stream.SetRow(fmt.Sprint("A", number), cells); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// columnWidths fits the first columns to the text in the first rows. A row of one cell is a
// sentence, which may run on over its neighbours.
func columnWidths(table Table) (widths []int) {
	const columns, rows, narrowest, widest = 26, 200, 11, 44
	seen := 0
	for row := range table.Rows {
		for i, value := range row[:min(len(row), columns)] {
			if i == len(widths) {
				widths = append(widths, narrowest)
			}
			if _, number := value.(float64); !number && len(row) > 1 {
				widths[i] = max(widths[i], min(widest, 2+utf8.RuneCountInString(fmt.Sprint(value))))
			}
		}
		if seen++; seen == rows {
			break
		}
	}
	return widths
}
