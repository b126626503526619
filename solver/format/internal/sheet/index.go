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
	repeats   [][2]int
}

func newIndex(labels []string) *index {
	x := &index{nodes: map[string]int{}, spellings: map[string]int{}, labels: labels}
	for i, label := range labels {
		if first, repeated := x.nodes[nameKey(label)]; repeated && label != "" {
			x.repeats = append(x.repeats, [2]int{first, i})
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

// indexFor matches by name, or by ID if more of the labels are IDs. It returns nil after a fault.
func (t *tables) indexFor(labels []grid.Cell) *index {
	names := make([]string, len(t.in.Nodes))
	for i := range names {
		names[i] = t.in.NodeName(i)
	}
	matches := func(x *index) int {
		found := make([]int, len(labels))
		for i, label := range labels {
			found[i] = x.find(label)
		}
		slices.Sort(found)
		return len(slices.DeleteFunc(slices.Compact(found), func(node int) bool { return node < 0 }))
	}
	best := newIndex(names)
	if byID := newIndex(t.ids); matches(byID) > matches(best) {
		best = byID
	}
	for _, pair := range best.repeats {
		first := t.nameAt(pair[0])
		other := "an earlier stop"
		if first.row > 0 {
			other = "row " + text.Number(float64(first.row))
		}
		t.refuse(t.nameAt(pair[1]), "the name %s is repeated from %s, so the distance table cannot tell them apart; give each its own name or ID",
			text.Quote(best.labels[pair[1]]), other)
	}
	if len(best.repeats) > 0 {
		return nil
	}
	return best
}
