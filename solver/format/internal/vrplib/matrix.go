package vrplib

import (
	"errors"
	"strings"

	"milkrun/solver/format/internal/text"
)

// span returns the columns, from and up to, that a layout lists for one row of an n × n matrix.
type span func(row, n int) (from, upTo int)

func full(_, n int) (from, upTo int)            { return 0, n }
func lower(row, _ int) (from, upTo int)         { return 0, row }
func lowerDiagonal(row, _ int) (from, upTo int) { return 0, row + 1 }
func upper(row, n int) (from, upTo int)         { return row + 1, n }
func upperDiagonal(row, n int) (from, upTo int) { return row, n }

// One triangle of a symmetric matrix by column is the other by row.
var layouts = map[string]span{
	"FULL_MATRIX": full,
	"LOWER_ROW":   lower, "UPPER_COL": lower, "LOWER_DIAG_ROW": lowerDiagonal, "UPPER_DIAG_COL": lowerDiagonal,
	"UPPER_ROW": upper, "LOWER_COL": upper, "UPPER_DIAG_ROW": upperDiagonal, "LOWER_DIAG_COL": upperDiagonal,
}

// matrix reads the EDGE_WEIGHT_SECTION, whose numbers may wrap over lines in any way.
func (r *reader) matrix() ([][]float64, error) {
	section, present := r.entries["EDGE_WEIGHT_SECTION"]
	if !present {
		return nil, errors.New("EDGE_WEIGHT_SECTION: it is missing, and EDGE_WEIGHT_TYPE is EXPLICIT; the file may have been cut short")
	}
	name := "FULL_MATRIX"
	if format, given := r.entries["EDGE_WEIGHT_FORMAT"]; given {
		if name = strings.ToUpper(format.value); layouts[name] == nil {
			return nil, format.errorf("%s is not supported; use FULL_MATRIX or a triangle such as LOWER_ROW", text.Quote(format.value))
		}
	}
	layout, n, needed := layouts[name], r.size, 0
	for row := range n {
		from, upTo := layout(row, n)
		needed += upTo - from
	}
	weights := make([]float64, 0, min(needed, len(section.value)/2+1))
	for row := range section.rows() {
		for word := range strings.FieldsSeq(row.value) {
			weight, err := row.amount(word)
			if err != nil {
				return nil, err
			}
			if len(weights) == needed {
				return nil, row.errorf("it has more than the %d values of a %s with DIMENSION %d", needed, name, n)
			}
			weights = append(weights, weight)
		}
	}
	if len(weights) < needed {
		return nil, section.errorf("it has %s, and a %s with DIMENSION %d has %d; a row is short, or the file was cut",
			text.Count(len(weights), "value"), name, n, needed)
	}
	return unfold(weights, layout, n), nil
}

func unfold(weights []float64, layout span, n int) [][]float64 {
	rows := make([][]float64, n)
	if len(weights) == n*n {
		for i := range rows {
			rows[i] = weights[i*n : (i+1)*n : (i+1)*n]
		}
		return rows
	}
	for i := range rows {
		rows[i] = make([]float64, n)
	}
	for i := range rows {
		from, upTo := layout(i, n)
		for j := from; j < upTo; j++ {
			rows[i][j], rows[j][i], weights = weights[0], weights[0], weights[1:]
		}
	}
	return rows
}
