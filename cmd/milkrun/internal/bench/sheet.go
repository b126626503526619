package bench

import (
	"encoding/csv"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Sheet is a table for people and the same figures in full for programs. In both, the first row is
// the header and only the first column holds the user's text.
type Sheet struct {
	shown, full [][]string
	notes       []string
}

// WriteText aligns the columns, figures to the right.
func (s Sheet) WriteText(w io.Writer) error {
	widths := make([]int, len(s.shown[0]))
	for _, row := range s.shown {
		for k, cell := range row {
			widths[k] = max(widths[k], utf8.RuneCountInString(cell))
		}
	}
	var lines []string
	for _, row := range s.shown {
		line := fmt.Sprintf("%-*s", widths[0], strings.Join(strings.FieldsFunc(row[0], unicode.IsControl), " "))
		for k := 1; k < len(row); k++ {
			line += fmt.Sprintf("  %*s", widths[k], row[k])
		}
		lines = append(lines, strings.TrimRight(line, " "))
	}
	if len(s.notes) > 0 {
		lines = append(append(lines, ""), s.notes...)
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

// WriteCSV puts an apostrophe before a name that a spreadsheet would take for a formula.
func (s Sheet) WriteCSV(w io.Writer) error {
	rows := make([][]string, len(s.full))
	for k, row := range s.full {
		if rows[k] = append(rows[k], row...); strings.IndexAny(row[0], "=+-@\t\r") == 0 {
			rows[k][0] = "'" + row[0]
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// rounded writes a figure for people, or a dash without one.
func rounded(value *float64, decimals int) string {
	if value == nil {
		return "-"
	}
	text := strconv.FormatFloat(*value, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// exact writes a figure for programs, or nothing without one.
func exact(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'f', -1, 64)
}
