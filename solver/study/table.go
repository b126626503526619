package study

import (
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// Table compares the methods, with a row for each case.
type Table struct {
	Rows      []Row
	Summaries []Summary // by method
}

// Row is one case.
type Row struct {
	Name      string
	Stops     int
	Reference *float64 // the shortest plan of any method
	Proved    bool     // the reference is proved shortest
	Cells     []Cell   // by method
}

// Cell is one run.
type Cell struct {
	Method  solver.Method
	Result  *vrp.Result // nil until it has run
	RD      *float64    // against the row's reference; nil without a plan
	Printed *float64    // as quoted from the paper
}

// Summary is one method over all cases.
type Summary struct {
	Method              solver.Method
	Runs, Plans, Proofs int
	MeanRD              *float64 // over the runs that have one
	MeanSeconds         float64
}

// RD returns the paper's relative deviation of a cost from a reference, in percent. It is not known
// when only the reference is 0.
func RD(cost, reference float64) (percent float64, known bool) {
	if reference == 0 {
		return 0, cost == 0
	}
	return 100 * (cost - reference) / reference, true
}

// NewTable takes results by case and then in the order of Methods. Any may be nil or left off.
func NewTable(cases []Case, results [][]*vrp.Result) Table {
	var table Table
	for c, one := range cases {
		own := make([]*vrp.Result, len(Methods()))
		if c < len(results) {
			copy(own, results[c])
		}
		table.Rows = append(table.Rows, newRow(one, own))
	}
	for m, method := range Methods() {
		table.Summaries = append(table.Summaries, summarise(table.Rows, m, method))
	}
	return table
}

func newRow(c Case, results []*vrp.Result) Row {
	row := Row{Name: c.Name, Stops: c.Instance.Stops()}
	for _, result := range results {
		if result != nil && result.Cost != nil {
			row.Proved = row.Proved || result.Status == vrp.Optimal
			if row.Reference == nil || *result.Cost < *row.Reference {
				row.Reference = result.Cost
			}
		}
	}
	for m, method := range Methods() {
		cell := Cell{Method: method, Result: results[m]}
		if printed, quoted := c.Printed[method]; quoted {
			cell.Printed = &printed
		}
		if cell.Result != nil && cell.Result.Cost != nil {
			if rd, known := RD(*cell.Result.Cost, *row.Reference); known {
				cell.RD = &rd
			}
		}
		row.Cells = append(row.Cells, cell)
	}
	return row
}

func summarise(rows []Row, column int, method solver.Method) Summary {
	summary := Summary{Method: method}
	sumRD, withRD := 0.0, 0.0
	for _, row := range rows {
		cell := row.Cells[column]
		if cell.Result == nil {
			continue
		}
		summary.Runs++
		summary.MeanSeconds += (cell.Result.Seconds - summary.MeanSeconds) / float64(summary.Runs)
		if cell.Result.Cost != nil {
			summary.Plans++
		}
		if cell.Result.Status == vrp.Optimal {
			summary.Proofs++
		}
		if cell.RD != nil {
			sumRD, withRD = sumRD+*cell.RD, withRD+1
			summary.MeanRD = new(sumRD / withRD)
		}
	}
	return summary
}
