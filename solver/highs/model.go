package highs

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"milkrun/solver/highs/internal/wasm"
)

// Term is one coefficient. Index is a row in a Column, and a column in a Row.
type Term struct {
	Index int
	Value float64
}

// Column is a variable. A side without a bound is math.Inf.
type Column struct {
	Cost, Lower, Upper float64
	Integer            bool
	Terms              []Term // in rows that exist, each at most once
}

// Row keeps the sum of its terms between two bounds.
type Row struct {
	Lower, Upper float64
	Terms        []Term // in columns that exist, each at most once
}

// Model is an LP, or a MIP if any column is integer. Rows and columns count from 0 in the order
// added. It keeps its basis from one Solve to the next. A change that fails makes every later Solve
// return the error. It is not safe for concurrent use.
type Model struct {
	instance  *wasm.Instance // nil once closed or abandoned
	handle    wasm.Pointer
	integer   []bool // by column
	rows      int
	settings  map[string]any
	listening bool
}

// New waits for the engine as Wait does, and returns an empty Model, which must be closed.
func New(ctx context.Context) (*Model, error) {
	if err := Wait(ctx); err != nil {
		return nil, err
	}
	instance, err := shared.engine.Instantiate()
	if err != nil {
		return nil, failure(err)
	}
	m := &Model{instance: instance, handle: wasm.Pointer(instance.Call("Highs_create")), settings: map[string]any{}}
	m.set("output_flag", false)
	// With the default gaps "optimal" would be no proof.
	m.set("mip_rel_gap", 0.0)
	m.set("mip_abs_gap", 0.0)
	return m, nil
}

// Close frees the model's memory.
func (m *Model) Close() {
	if m.instance != nil {
		m.instance.Close()
		m.instance = nil
	}
}

// Columns returns the number of columns.
func (m *Model) Columns() int { return len(m.integer) }

// Rows returns the number of rows.
func (m *Model) Rows() int { return m.rows }

// AddColumns appends columns. One call with many is much faster than many calls.
func (m *Model) AddColumns(columns ...Column) {
	var block sparse
	var costs []float64
	var integers []int
	for _, column := range columns {
		block.add(column.Lower, column.Upper, column.Terms)
		costs = append(costs, column.Cost)
		if column.Integer {
			integers = append(integers, len(m.integer))
		}
		m.integer = append(m.integer, false)
	}
	m.call("Highs_addCols", len(columns), costs, block.lower, block.upper,
		len(block.values), block.starts, block.indices, block.values)
	m.SetInteger(integers, true)
}

// AddRows appends rows. One call with many is much faster than many calls.
func (m *Model) AddRows(rows ...Row) {
	var block sparse
	for _, row := range rows {
		block.add(row.Lower, row.Upper, row.Terms)
	}
	m.rows += len(rows)
	m.call("Highs_addRows", len(rows), block.lower, block.upper, len(block.values), block.starts, block.indices, block.values)
}

// DeleteColumns removes the columns, given in rising order. The rest keep their order.
func (m *Model) DeleteColumns(columns []int) {
	if !m.change("Highs_deleteColsBySet", columns) {
		return
	}
	kept := m.integer[:0]
	for column, integer := range m.integer {
		if _, deleted := slices.BinarySearch(columns, column); !deleted {
			kept = append(kept, integer)
		}
	}
	m.integer = kept
}

// DeleteRows removes the rows, given in rising order. The rest keep their order.
func (m *Model) DeleteRows(rows []int) {
	if m.change("Highs_deleteRowsBySet", rows) {
		m.rows -= len(rows)
	}
}

// SetColumnBounds gives columns[k] the bounds lower[k] and upper[k].
func (m *Model) SetColumnBounds(columns []int, lower, upper []float64) {
	m.change("Highs_changeColsBoundsBySet", columns, lower, upper)
}

// SetRowBounds gives rows[k] the bounds lower[k] and upper[k].
func (m *Model) SetRowBounds(rows []int, lower, upper []float64) {
	m.change("Highs_changeRowsBoundsBySet", rows, lower, upper)
}

// SetCosts gives columns[k] the cost costs[k].
func (m *Model) SetCosts(columns []int, costs []float64) {
	m.change("Highs_changeColsCostBySet", columns, costs)
}

// SetInteger makes the columns integer or continuous.
func (m *Model) SetInteger(columns []int, integer bool) {
	kinds := slices.Repeat([]int{flag(integer)}, len(columns))
	if len(columns) > 0 && m.call("Highs_changeColsIntegralityBySet", len(columns), columns, kinds) {
		for _, column := range columns {
			m.integer[column] = integer
		}
	}
}

func (m *Model) change(function string, indices []int, lists ...[]float64) (done bool) {
	args := []any{len(indices), indices}
	for _, list := range lists {
		if len(list) != len(indices) {
			m.fail(fmt.Errorf("%s got %d values for %d indices", function, len(list), len(indices)))
		}
		args = append(args, list)
	}
	return len(indices) > 0 && m.call(function, args...)
}

// call runs a function of the C API that returns a HighsStatus.
func (m *Model) call(function string, args ...any) (done bool) {
	const refused = -1
	if m.instance != nil && m.instance.Call(function, append([]any{m.handle}, args...)...) == refused {
		m.fail(errors.New(function + " refused its input"))
	}
	return m.instance != nil && m.instance.Err() == nil
}

func (m *Model) fail(err error) {
	if m.instance != nil {
		m.instance.Fail(err)
	}
}

// sparse gathers rows or columns in the compressed form of the C API.
type sparse struct {
	lower, upper, values []float64
	starts, indices      []int
}

func (s *sparse) add(lower, upper float64, terms []Term) {
	s.lower, s.upper = append(s.lower, lower), append(s.upper, upper)
	s.starts = append(s.starts, len(s.indices))
	for _, term := range terms {
		s.indices, s.values = append(s.indices, term.Index), append(s.values, term.Value)
	}
}

func flag(on bool) int {
	if on {
		return 1
	}
	return 0
}
