// Package linear holds a mixed-integer linear program with named rows and columns, so that one
// formulation can be both solved and written to a file.
package linear

import (
	"fmt"
	"math"

	"milkrun/solver/highs"
)

// Sense says how a row's sum compares with its right-hand side.
type Sense string

// The senses.
const (
	AtMost  Sense = "<="
	AtLeast Sense = ">="
	Equal   Sense = "="
)

// None stands for a column that the program does not need, because its value would be 0.
const None = -1

// Sum is a linear expression in which each column appears at most once.
type Sum []highs.Term

// Add appends the same multiple of each column.
func (s *Sum) Add(factor float64, columns ...int) {
	for _, column := range columns {
		if factor != 0 && column != None {
			*s = append(*s, highs.Term{Index: column, Value: factor})
		}
	}
}

// Of returns the plain sum of columns.
func Of(columns ...int) Sum {
	var sum Sum
	sum.Add(1, columns...)
	return sum
}

// Row returns the sum as a constraint for the engine.
func (s Sum) Row(sense Sense, side float64) highs.Row {
	row := highs.Row{Lower: side, Upper: side, Terms: s}
	if sense == AtMost {
		row.Lower = math.Inf(-1)
	}
	if sense == AtLeast {
		row.Upper = math.Inf(1)
	}
	return row
}

// Program minimises the cost of its columns. No column is below 0.
type Program struct {
	Notes   []string // for readers of the file
	Columns []highs.Column

	columnNames []string
	rows        []row
}

type row struct {
	name  string
	sum   Sum
	sense Sense
	side  float64
}

// Name joins a stem and its indices, as in X_3_4_1.
func Name(stem string, indices ...int) string {
	for _, index := range indices {
		stem += fmt.Sprintf("_%d", index)
	}
	return stem
}

// Integer adds a column of whole numbers from 0 to upper, and returns its index.
func (p *Program) Integer(name string, cost, upper float64) int {
	return p.add(name, highs.Column{Cost: cost, Upper: upper, Integer: true})
}

// Continuous adds a column without a cost, and returns its index.
func (p *Program) Continuous(name string, lower, upper float64) int {
	return p.add(name, highs.Column{Lower: lower, Upper: upper})
}

func (p *Program) add(name string, column highs.Column) int {
	p.Columns, p.columnNames = append(p.Columns, column), append(p.columnNames, name)
	return len(p.Columns) - 1
}

// Require adds a row.
func (p *Program) Require(name string, sum Sum, sense Sense, side float64) {
	p.rows = append(p.rows, row{name, sum, sense, side})
}

// Rows returns the rows for the engine.
func (p *Program) Rows() []highs.Row {
	rows := make([]highs.Row, len(p.rows))
	for k, r := range p.rows {
		rows[k] = r.sum.Row(r.sense, r.side)
	}
	return rows
}
