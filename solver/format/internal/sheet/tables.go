package sheet

import (
	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// network is the nodes that a table must match.
type network struct {
	in      *vrp.Instance
	keys    [][]string      // that may stand for the names: IDs and order numbers
	nameAt  func(int) place // where a node is named
	numbers *numbers        // nil outside a spreadsheet
}

// tables reads the distances and durations between an instance's nodes.
type tables struct {
	*report
	network

	distances, durations *matrix
	refused              bool // a table was found and could not be read
	strangers            sample
	unmatched            map[string]bool // the names in strangers
}

// Amend applies to an instance from another format what a spreadsheet's would get: a swap of
// the coordinates, and the distance table in a second file.
func Amend(in *vrp.Instance, opts Options) *preview.Preview {
	r, file := newReport(opts.Choices), opts.Distances
	if len(opts.Fleet)+len(opts.Depots) > 0 || r.choices[keyDepot] != "" {
		r.fault(place{}, "a depot, or a second file of vehicles or depots, goes only with a spreadsheet; put them in the file itself")
	}
	if r.choices[keySwap] == "true" {
		r.note(swapped)
		for i := range in.NodeCount() {
			node := in.Node(i)
			node.X, node.Y = node.Y, node.X
		}
	}
	r.readTables(network{in: in, nameAt: func(int) place { return place{} }}, nil, file)
	if r.sortFaults(); len(r.Faults) == 0 {
		r.Instance = in
	}
	return r.Preview
}

// readTables looks in the second file, or else in the other sheets. It reports whether the
// distances come from a table.
func (r *report) readTables(stops network, sheets []grid.Sheet, file []byte) bool {
	t := tables{report: r, network: stops, unmatched: map[string]bool{}}
	if len(file) > 0 {
		if len(sheets) > 0 {
			r.note("The distance table comes from the second file, so none was looked for in the first.")
		}
		sheets = r.open(file, secondFile)
		t.refused = sheets == nil
	}
	var skipped sample
	for _, sheet := range sheets {
		if t.readSheet(sheet, len(file) > 0 && len(sheets) == 1) {
			continue
		}
		if mentions(sheet.Name, "vehicles", "shipments") && r.choices[keyFleet] != "ignore" && !sheet.Hidden {
			r.warn("The sheet %s is not used: a list of vehicles needs a Capacity or a Count, and one of shipments From and To.", text.Quote(sheet.Name))
		} else {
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
	case at < 0 && (certain || named && namesDistances(sheet.Name)):
		t.notATable(sheet.Name)
	case at < 0 || !certain && findHeader(head[:at+1], columns.Stops).hasPlaces():
		return false
	case t.in.Stops() > vrp.MaxMatrixStops:
		t.refuse(place{sheet: sheet.Name}, "%d stops is past the limit of %d stops with a distance table", t.in.Stops(), vrp.MaxMatrixStops)
	default:
		if pairs, ok := asPairHeader(head[at]); ok && (len(head) == at+1 || !opensSquare(head[at])) {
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
