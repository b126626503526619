// Package nodeorder goes between the order in which a file lists its nodes and that of an instance,
// which has the first depot, then the stops, then the other depots.
package nodeorder

import (
	"slices"

	"milkrun/solver/vrp"
)

// DepotsFirst lists the nodes in the order in which files are written.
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

// Arrange moves row and column k of a file's table to node order[k]. A table of the wrong
// shape stays as it is, for Validate to name its fault.
func Arrange(table [][]float64, order []int) {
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
