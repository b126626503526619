package native

import (
	"bufio"
	"slices"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// DepotsFirst lists the nodes in the order of a file's tables.
func DepotsFirst(in *vrp.Instance) []int {
	order := make([]int, 0, in.NodeCount())
	for depot := range in.Depots() {
		order = append(order, in.DepotNode(depot))
	}
	for stop := 1; stop <= in.Stops(); stop++ {
		order = append(order, stop)
	}
	return order
}

// toNodeOrder moves the rows and columns of a file's table to their nodes. A table of the wrong
// shape stays as it is, for Validate to name its fault.
func toNodeOrder(table [][]float64, order []int) {
	misshapen := func(row []float64) bool { return len(row) != len(order) }
	if slices.IsSorted(order) || len(table) != len(order) || slices.ContainsFunc(table, misshapen) {
		return
	}
	written := make([]float64, len(order))
	for i, row := range slices.Clone(table) {
		copy(written, row)
		for j, node := range order {
			row[node] = written[j]
		}
		table[order[i]] = row
	}
}

func (in writer) table(out *bufio.Writer, key string, rows [][]float64) {
	if rows == nil {
		return
	}
	order := DepotsFirst(in.Instance)
	line := []byte(",\n  \"" + key + "\": [")
	for i, row := range rows {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(line, "\n    ["...)
		for j, value := range row {
			if j > 0 {
				line = append(line, ',')
			}
			if in.Depots() > 1 {
				value = rows[order[i]][order[j]]
			}
			line = text.AppendNumber(line, value)
		}
		_, _ = out.Write(append(line, ']'))
		line = line[:0]
	}
	_, _ = out.Write(append(line, "\n  ]"...))
}
