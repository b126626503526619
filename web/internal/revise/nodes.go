package revise

import (
	"slices"
	"strconv"

	"milkrun/solver/vrp"
)

type row struct {
	vrp.Node
	depot bool
	// In a table, it lies so far beyond a node of the original.
	near   int
	beyond float64
}

// readNodes sets the depots and stops, and returns their rows in the order of their new numbers.
func (r *Revision) readNodes() (kept []row) {
	r.startRows()
	r.Numbers = slices.Repeat([]int{Gone}, len(r.rows))
	var stops, otherDepots []int
	for _, k := range r.Nodes.kept() {
		r.read(k)
		if k > 0 && r.rows[k].depot {
			otherDepots = append(otherDepots, k)
		} else {
			stops = append(stops, k)
		}
	}
	nodes := make([]vrp.Node, 0, len(r.rows))
	for number, k := range slices.Concat(stops, otherDepots) {
		r.Numbers[k], nodes, kept = number, append(nodes, r.rows[k].Node), append(kept, r.rows[k])
	}
	r.Instance.Nodes, r.Instance.OtherDepots = nodes[:len(stops):len(stops)], nil
	if len(otherDepots) > 0 {
		r.Instance.OtherDepots = nodes[len(stops):]
		r.checkDepots(append([]int{0}, otherDepots...))
	}
	return kept
}

// startRows gives every row its old values. A node without a name goes by its number, so when
// numbers shift it takes the old one as its name.
func (r *Revision) startRows() {
	in := r.original
	taken, stopsShift, depotsShift := map[string]bool{}, false, false
	for k := range in.NodeCount() {
		stopsShift = stopsShift || in.IsStop(k) && k < in.Stops() && r.Nodes.Removed(k)
		depotsShift = depotsShift || !in.IsStop(k) && r.Nodes.Removed(k)
	}
	for k := range in.NodeCount() {
		node := *in.Node(k)
		if in.IsStop(k) && stopsShift || !in.IsStop(k) && depotsShift {
			node.Name = in.NodeName(k)
		}
		node.SetDeliveries(r.keptAmounts(node.Deliveries()))
		node.SetPickups(r.keptAmounts(node.Pickups()))
		r.rows, taken[node.Name] = append(r.rows, row{Node: node, depot: !in.IsStop(k), near: k}), true
	}
	for k := in.NodeCount(); k < r.Nodes.Rows(); k++ {
		added, stem := row{Node: vrp.Node{X: in.Nodes[0].X, Y: in.Nodes[0].Y}}, "New stop "
		if r.Nodes.Cell(k, "kind") == "depot" {
			added.depot, stem = true, "New depot "
		}
		added.Name = freeName(stem, 1, taken)
		r.rows = append(r.rows, added)
	}
	for k := range r.rows {
		if r.rows[k].depot {
			r.Depots = append(r.Depots, k)
		}
	}
}

// freeName takes the first name of a stem and a number that is not taken.
func freeName(stem string, number int, taken map[string]bool) string {
	for taken[stem+strconv.Itoa(number)] {
		number++
	}
	name := stem + strconv.Itoa(number)
	taken[name] = true
	return name
}

// checkDepots refuses two of one name, since vehicles name theirs.
func (r *Revision) checkDepots(rows []int) {
	if len(rows) > vrp.MaxDepots {
		r.Nodes.fault(rows[vrp.MaxDepots], "name", "that is past the limit of %d depots", vrp.MaxDepots)
	}
	seen := map[string]bool{}
	for _, k := range rows {
		name := r.Instance.NodeName(r.Numbers[k])
		if seen[name] {
			r.Nodes.fault(k, "name", "another depot has that name")
		}
		seen[name] = true
	}
}

// Name returns what a row of the depots and stops is called.
func (r *Revision) Name(row int) string {
	if name := r.rows[row].Name; name != "" {
		return name
	}
	return r.original.NodeName(row)
}
