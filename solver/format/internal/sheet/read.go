// Package sheet reads a planner's spreadsheet as an instance, and writes one. It goes on past a fault
// so that all are reported at once, says what it skips or assumes, and asks where a column or a cell
// can be read in two ways.
package sheet

import (
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Options add to what a spreadsheet says.
type Options struct {
	Overrides     vrp.Overrides
	Choices       map[string]string
	Distances     []byte // a second file with a distance table
	Fleet, Depots []byte // second files with vehicles, depots or both
	Locate        func([]preview.Address)
	Setup         *vrp.Instance // without stops; its depots and vehicles take the place of the file's
	Rows          bool          // fill the preview's Rows
}

// reader reads the lists of one instance.
type reader struct {
	*report
	opts Options
	// orders is the list of stops. The others are nil if there is none.
	orders, vehicles, depotList, shipments *list
	others                                 []grid.Sheet // that may hold distances or durations
	stops, depots                          []*entry
	settings                               []setting
	kinds                                  []kind
	skills                                 map[string]int // by skillKey
	limitUnits                             []limitUnit
	speedInKPH                             bool
	in                                     vrp.Instance
}

// ReadText reads a CSV file or pasted cells. The instance has yet to be validated.
func ReadText(source text.Decoded, opts Options) *preview.Preview {
	r := reader{report: newReport(opts.Choices), opts: opts}
	return r.read("csv", r.openText(source, ""))
}

// ReadWorkbook is ReadText for an .xlsx file.
func ReadWorkbook(data []byte, opts Options) *preview.Preview {
	r := reader{report: newReport(opts.Choices), opts: opts}
	return r.read("xlsx", r.open(data, ""))
}

func (r *reader) read(format string, sheets []grid.Sheet) *preview.Preview {
	r.Spreadsheet, r.Format = true, format
	if sheets != nil && r.readLists(sheets) {
		r.readInstance()
	}
	r.sortFaults()
	r.show()
	if len(r.Faults) == 0 {
		r.Instance = &r.in
	}
	return r.Preview
}

func (r *reader) readInstance() {
	r.skills = map[string]int{}
	r.findSettings()
	r.orders.doubtDeliveries()
	r.orders.takeUnitFromTitle()
	r.matchKinds()
	for _, l := range r.lists() {
		l.reportColumns()
	}
	r.orders.checkAmountColumns()
	r.stops = r.orders.entries
	if r.depotList != nil {
		r.depots = r.depotList.entries
	}
	given := r.givenDepot()
	r.readPlaces(given)
	r.readAmounts()
	if len(r.stops) > 0 {
		r.findDepots(given)
	}
	if !r.checkCount() {
		return
	}
	r.readFleet()
	r.readWindows()
	r.warnOfRemarks()
	r.readService()
	r.readSettings()
	r.readFleetTimes()
	r.readNeeds()
	r.readShipments()
	r.nameKinds()
	r.addNodes()
	r.settleMetric(r.readTables(r.network(), r.others, r.opts.Distances))
	r.readPriorities()
}

func (r *reader) lists() []*list {
	return slices.DeleteFunc([]*list{r.orders, r.depotList, r.vehicles, r.shipments}, func(l *list) bool { return l == nil })
}

// nodes returns the entries in the order of the instance's nodes.
func (r *reader) nodes() []*entry {
	first := min(len(r.depots), 1)
	return slices.Concat(r.depots[:first], r.stops, r.depots[first:])
}

func (r *reader) addNodes() {
	r.in.Nodes = make([]vrp.Node, 0, 1+len(r.stops))
	for i, e := range r.nodes() {
		if i <= len(r.stops) {
			r.in.Nodes = append(r.in.Nodes, e.Node)
		} else {
			r.in.OtherDepots = append(r.in.OtherDepots, e.Node)
		}
	}
}

func (r *reader) network() network {
	nodes := r.nodes()
	n := network{in: &r.in, numbers: &r.orders.numbers, nameAt: func(i int) place { return nodes[i].nameAt() }}
	for _, role := range []columns.Role{columns.ID, columns.Order} {
		keys := make([]string, len(nodes))
		for i, e := range nodes {
			if keys[i] = cleanName(display(e.cell(role))); keys[i] == "" && !r.in.IsStop(i) {
				keys[i] = r.in.NodeName(i)
			}
		}
		n.keys = append(n.keys, keys)
	}
	return n
}

func (r *reader) checkCount() bool {
	switch at := r.orders.placeIn(0, nil); {
	case len(r.stops) == 0:
		r.fault(at, "there are no stops; a sheet needs a header, a row for the depot and at least one for a stop")
	case len(r.stops) > vrp.MaxStops:
		r.fault(at, "the sheet is past the limit of %d stops", vrp.MaxStops)
	case len(r.depots) > vrp.MaxDepots:
		r.fault(r.depots[vrp.MaxDepots].nameAt(), "it is past the limit of %d depots", vrp.MaxDepots)
	default:
		return true
	}
	return false
}
