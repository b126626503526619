package sheet

import (
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// secondFile stands for the sheet's name in faults about a second file of plain text.
const secondFile = "distance table"

// tables reads the distances and durations between an instance's nodes.
type tables struct {
	*report
	in     *vrp.Instance
	ids    []string        // of each node, if the stops have an ID column
	nameAt func(int) place // where a node is named

	distances, durations *matrix
	refused              bool // a table was found and could not be read
	strangers            sample
	unmatched            map[string]bool // the names in strangers
}

// Amend applies to an instance from another format what Read would to a spreadsheet's: a swap of
// the coordinates, and the distance table in a second file.
func Amend(in *vrp.Instance, file []byte, choices map[string]string) *preview.Preview {
	r := newReport(choices)
	if r.choices[keySwap] == "true" {
		r.note(swapped)
		for i, node := range in.Nodes {
			in.Nodes[i].X, in.Nodes[i].Y = node.Y, node.X
		}
	}
	r.readTables(in, nil, nil, file, func(int) place { return place{} })
	if r.sortFaults(); len(r.Faults) == 0 {
		r.Instance = in
	}
	return r.Preview
}

// readTables looks in the second file, or else in the other sheets. It reports whether the
// distances come from a table.
func (r *report) readTables(in *vrp.Instance, ids []string, sheets []grid.Sheet, file []byte, nameAt func(int) place) bool {
	t := tables{report: r, in: in, ids: ids, nameAt: nameAt, unmatched: map[string]bool{}}
	if len(file) > 0 {
		if len(sheets) > 0 {
			r.note("The distance table comes from the second file, so none was looked for in the first.")
		}
		sheets = r.open(file, secondFile)
		t.refused = sheets == nil
	}
	var skipped sample
	for _, sheet := range sheets {
		if !t.readSheet(sheet, len(file) > 0 && len(sheets) == 1) {
			skipped.add(text.Quote(sheet.Name))
		}
	}
	switch {
	case len(file) > 0 && t.distances == nil && t.durations == nil && !t.refused:
		t.notATable(secondFile)
	case skipped.count > 0:
		r.note("Not used: sheet %s.", skipped)
	}
	if t.strangers.count > 0 {
		r.note("In the distance table and not among the stops, so left out: %s.", t.strangers)
	}
	t.apply()
	return t.distances != nil || t.refused
}

// readSheet reports whether the sheet was empty or taken for a table.
func (t *tables) readSheet(sheet grid.Sheet, certain bool) bool {
	head, err := sheet.Head(grid.HeadRows)
	at := findTable(head)
	named, _ := measureOf(sheet.Name)
	switch {
	case err != nil && (len(head) == 0 || at < 0):
		t.refuse(place{sheet: sheet.Name}, "%v", err)
	case len(head) == 0:
	case at < 0 && (certain || named && among(fold(sheet.Name), distanceWords+" distancetable distancematrix")):
		t.notATable(sheet.Name)
	case at < 0 || !certain && findHeader(head[:at+1]).hasPlaces:
		return false
	case t.in.Stops() > vrp.MaxMatrixStops:
		t.refuse(place{sheet: sheet.Name}, "%d stops is past the limit of %d stops with a distance table", t.in.Stops(), vrp.MaxMatrixStops)
	default:
		if pairs, ok := asPairHeader(head[at]); ok && !opensSquare(head[at]) {
			t.readPairs(sheet, pairs, head[at:])
		} else if next := t.readSquare(sheet, head, at); next > 0 && !t.refused {
			t.readSheet(sheet.From(next), true)
		}
	}
	return true
}

func (t *tables) refuse(at place, format string, args ...any) {
	t.refused = true
	t.fault(at, format, args...)
}

func (t *tables) notATable(sheet string) {
	t.refuse(place{sheet: sheet}, "it is not a distance table, which is either square with the stops' names above and to the left, or has the columns From, To and Distance")
}

// index finds nodes by the labels of a table.
type index struct {
	nodes   map[string]int // by nameKey, and by each spelling met so far
	labels  []string
	repeats [][2]int
}

func newIndex(labels []string) *index {
	x := &index{nodes: map[string]int{}, labels: labels}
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
	if node, known := x.nodes[cell.Text]; known {
		return node
	}
	node, known := x.nodes[nameKey(display(cell))]
	if !known {
		return -1
	}
	if len(x.nodes) < 4*len(x.labels) {
		x.nodes[cell.Text] = node
	}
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
