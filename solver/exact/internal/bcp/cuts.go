package bcp

import (
	"math"
	"slices"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/exact/internal/subsetrow"
)

func (w *worker) addCapacityCuts() bool {
	if w.opts.NoCuts || w.point.Artificial > master.Zero {
		return false
	}
	const worthARow = 0.02
	var rows []*master.Row
	for _, separator := range w.separators {
		for _, cut := range separator.Separate(w.ctx, w.point.Flows(), capacity.Strong, 10+w.net.Size/4) {
			if cut.Violation > worthARow {
				rows = append(rows, master.Entering(w.net.Size, cut.Stops, float64(cut.Vehicles), math.Inf(1)))
			}
		}
	}
	if len(rows) > 0 {
		w.dropIdleCuts()
		w.lp.AddRows(rows)
	}
	return len(rows) > 0
}

func (w *worker) addSubsetRows() bool {
	if w.opts.NoCuts {
		return false
	}
	found := subsetrow.Separate(w.net.Size, network.AllStops(w.point.Routes), w.point.Shares, subsetRowsPerRound)
	if len(found) == 0 {
		return false
	}
	w.dropIdleCuts()
	room := pricing.MaxSubsetRows
	for _, row := range w.lp.Rows() {
		if isSubsetRow(row) {
			room--
		}
	}
	var rows, replaced []*master.Row
	for _, cut := range found[:min(room, len(found))] {
		// A row on the same stops is broken only because it forgets too much, so the two are merged.
		for _, old := range w.lp.Rows() {
			if isSubsetRow(old) && slices.Equal(old.Subset.Members, cut.Members) {
				replaced = append(replaced, old)
				if old.Subset.Memory != nil {
					cut.Memory.AddAll(old.Subset.Memory)
				}
			}
		}
		if w.node.isEnumerated {
			cut.Memory = nil
		}
		rows = append(rows, subsetRow(cut.Members, cut.Memory))
	}
	w.lp.DropRows(func(row *master.Row) bool { return slices.Contains(replaced, row) })
	w.lp.AddRows(rows)
	return len(rows) > 0
}

// dropIdleCuts removes the cuts that the LP's optimum does not rest on.
func (w *worker) dropIdleCuts() {
	w.lp.DropRows(func(row *master.Row) bool { return !row.Branch && w.point.Duals.Rows[row] == 0 })
}

func isSubsetRow(row *master.Row) bool { return row.Subset != nil }

func subsetRow(members []int, memory *pricing.Edges) *master.Row {
	return &master.Row{Subset: &pricing.SubsetRow{Members: members, Memory: memory},
		Lower: math.Inf(-1), Upper: float64(len(members) / 2)}
}

func marked(size int, nodes ...int) []bool {
	set := make([]bool, size)
	for _, node := range nodes {
		set[node] = true
	}
	return set
}

// arcFlows returns how much the LP's optimum uses each arc.
func (w *worker) arcFlows() network.Table {
	flows := network.NewTable(w.net.Size, nil)
	for k, route := range w.point.Routes {
		for from, to := range network.Arcs(route.Stops) {
			flows[from][to] += w.point.Shares[k]
		}
	}
	return flows
}
