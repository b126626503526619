package sheet

import (
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
)

// index finds nodes by the labels of a table.
type index struct {
	nodes     map[string]int // by nameKey
	spellings map[string]int // met so far, since a table repeats each thousands of times
	labels    []string
	repeats   map[int]int // the first node with the label of a later one
}

func newIndex(labels []string) *index {
	x := &index{nodes: map[string]int{}, spellings: map[string]int{}, labels: labels, repeats: map[int]int{}}
	for i, label := range labels {
		if first, repeated := x.nodes[nameKey(label)]; repeated && label != "" {
			x.repeats[i] = first
		} else if label != "" {
			x.nodes[nameKey(label)] = i
		}
	}
	return x
}

// find returns a label's node, or -1.
func (x *index) find(cell grid.Cell) int {
	if node, known := x.spellings[cell.Text]; known {
		return node
	}
	node, known := x.nodes[nameKey(display(cell))]
	if !known {
		node = -1
	}
	x.spellings[cell.Text] = node
	return node
}

func (x *index) matches(labels []grid.Cell) int {
	found := make([]int, len(labels))
	for i, label := range labels {
		found[i] = x.find(label)
	}
	slices.Sort(found)
	return len(slices.DeleteFunc(slices.Compact(found), func(node int) bool { return node < 0 }))
}

// indexFor matches by name, or by ID if more of the labels are IDs. Several orders of one customer
// share the customer's distances. It returns nil after a fault.
func (t *tables) indexFor(labels []grid.Cell) *index {
	names := make([]string, t.in.NodeCount())
	for i := range names {
		names[i] = t.in.NodeName(i)
	}
	best := newIndex(names)
	for _, keys := range t.keys {
		if byKey := newIndex(keys); byKey.matches(labels) > best.matches(labels) {
			best = byKey
		}
	}
	var shared sample
	for node := range names {
		first, repeated := best.repeats[node]
		if !repeated {
			continue
		}
		if a, b := t.in.Node(first), t.in.Node(node); a.X == b.X && a.Y == b.Y && a.Address == b.Address {
			shared.add(text.Quote(best.labels[node]))
			continue
		}
		other := "an earlier stop"
		if row := t.nameAt(first).row; row > 0 {
			other = "row " + text.Number(float64(row))
		}
		t.refuse(t.nameAt(node), "the name %s is repeated from %s, so the distance table cannot tell them apart; give each its own name or ID",
			text.Quote(best.labels[node]), other)
	}
	if shared.count < len(best.repeats) {
		return nil
	}
	if shared.count > 0 {
		t.note("Rows with one name are taken to be at one place in the distance table: %s.", shared)
	}
	return best
}
