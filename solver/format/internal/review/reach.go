package review

import "milkrun/solver/vrp"

// trips is a set of the cells of a table.
type trips struct {
	size, count int
	members     []bool // made with the first
}

func newTrips(nodes int) *trips { return &trips{size: nodes} }

func (t *trips) has(from, to int) bool { return t.count > 0 && t.members[from*t.size+to] }

func (t *trips) add(from, to int) (isNew bool) {
	if t.has(from, to) {
		return false
	}
	if t.members == nil {
		t.members = make([]bool, t.size*t.size)
	}
	t.members[from*t.size+to] = true
	t.count++
	return true
}

func (t *trips) each(visit func(from, to int)) {
	for cell, member := range t.members {
		if member {
			visit(cell/t.size, cell%t.size)
		}
	}
}

// checkReach names the stops that no chain of roads joins to the depots.
func (r reviewer) checkReach(closed *trips) {
	var starts, ends []int
	open := false
	for _, t := range r.in.VehicleTypes() {
		starts, ends = append(starts, r.in.DepotNode(t.Start)), append(ends, r.in.DepotNode(t.End))
		open = open || t.Open
	}
	reached := r.reachable(starts, closed.has)
	leftAgain := r.reachable(ends, func(i, j int) bool { return closed.has(j, i) })
	const advice = "Correct the table, or remove the stop."
	if cutOff := r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && !reached[i] }); cutOff != nil {
		r.warn("No vehicle can reach %s, since no road in the table leads there. %s", r.list(cutOff), advice)
	}
	deadEnds := r.where(func(i int, _ *vrp.Node) bool { return r.in.IsStop(i) && reached[i] && !leftAgain[i] })
	if deadEnds != nil && !open {
		r.warn("No vehicle can reach its depot from %s, since no road in the table leads back. %s", r.list(deadEnds), advice)
	}
}

func (r reviewer) reachable(queue []int, closed func(from, to int) bool) []bool {
	reached := make([]bool, r.in.NodeCount())
	for ; len(queue) > 0; queue = queue[1:] {
		for stop := 1; stop <= r.in.Stops(); stop++ {
			if !reached[stop] && !closed(queue[0], stop) {
				reached[stop], queue = true, append(queue, stop)
			}
		}
	}
	return reached
}
