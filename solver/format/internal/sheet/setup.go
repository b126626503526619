package sheet

import (
	"fmt"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// setupSheet is the name under which a set-up appears in faults.
const setupSheet = "set-up"

// addSetup reads a set-up's depots and vehicles as lists beside the stops, so that loads, skills and
// hours are matched to them as in one workbook.
func (r *reader) addSetup() bool {
	if r.opts.Setup == nil {
		return true
	}
	in := r.setupOutline()
	w := newWriter(in)
	ok := r.addTable(laidOut(setupSheet, upTo(in.Depots()), w.depotColumns(upTo(in.Depots()))), columns.Depots)
	if in.Fleet == nil {
		return ok
	}
	for _, c := range r.orders.columns {
		named := func(skill string) bool { return skillKey(skill) == skillKey(c.Subject()) }
		if c.Is(columns.Ignore) && !c.Chosen && c.Flags() && slices.ContainsFunc(in.Skills, named) {
			c.Role = columns.Needs
		}
	}
	return r.addTable(laidOut(setupSheet, upTo(len(in.Fleet)), w.vehicleColumns()), columns.Fleet) && ok
}

// setupOutline returns as much of the set-up as bears on how the stops are read.
func (r *reader) setupOutline() *vrp.Instance {
	setup := r.opts.Setup
	in := &vrp.Instance{Coordinates: setup.Coordinates, ClockTimes: setup.ClockTimes, LoadKinds: setup.LoadKinds, Skills: setup.Skills}
	var depots []vrp.Node
	for k := range setup.Depots() {
		node := setup.Node(k)
		depot := vrp.Node{Name: setup.NodeName(k), X: node.X, Y: node.Y, Window: node.Window}
		if r.choices[keySwap] == "true" { // it is read back with the swap that is meant for the stops
			depot.X, depot.Y = depot.Y, depot.X
		}
		depots = append(depots, depot)
	}
	in.Nodes, in.OtherDepots = depots[:1], depots[1:]
	for k := range setup.Fleet {
		whole := setup.VehicleType(k)
		t := vrp.NewVehicleType(whole.Name)
		t.Capacity, t.Start, t.End, t.Shift, t.Skills = whole.Capacity, whole.Start, whole.Start, whole.Shift, whole.Skills
		in.Fleet = append(in.Fleet, t)
	}
	return in
}

func (r *reader) addTable(table grid.Table, schema *columns.Schema) bool {
	var rows []grid.Row
	for values := range table.Rows {
		row := grid.Row{Number: len(rows) + 1}
		for column, value := range values {
			if cell := cellOf(value, column); cell.Text != "" {
				row.Cells = append(row.Cells, cell)
			}
		}
		rows = append(rows, row)
	}
	sheet := grid.Sheet{Name: table.Name, Rows: func(yield func(grid.Row, error) bool) {
		for _, row := range rows {
			if row.Cells = slices.Clone(row.Cells); !yield(row, nil) {
				return
			}
		}
	}}
	return r.addList(&tab{Sheet: sheet, head: rows, schema: schema, header: findHeader(rows[:1], schema)})
}

func cellOf(value any, column int) grid.Cell {
	switch value := value.(type) {
	case nil:
		return grid.Cell{}
	case float64:
		return grid.Cell{Text: text.Number(value), Column: column, Kind: grid.Number}
	}
	return grid.Cell{Text: cleanName(fmt.Sprint(value)), Column: column}
}

// replacedBySetup reports whether a sheet lists depots or vehicles, which a set-up has already given.
func (r *reader) replacedBySetup(t *tab) bool {
	return r.opts.Setup != nil && (t.schema == columns.Depots || t.schema == columns.Fleet)
}

// takeSetupSettings overrides the rules that a sheet may state. Of a set-up's own, only the capacity
// of alike vehicles is needed here, to match the amounts to.
func (r *reader) takeSetupSettings(overridden map[columns.Role]vrp.Override) {
	setup := r.opts.Setup
	if setup == nil {
		return
	}
	for _, role := range settingRoles {
		if role != columns.Title && role != columns.Metric {
			overridden[role] = vrp.NoLimit
		}
	}
	if setup.Fleet != nil {
		return
	}
	w := writer{Instance: setup}
	for kind := range setup.Kinds() {
		column := columns.Stops.Describe(w.kindTitle("Vehicle capacity", kind))
		r.settings = append(r.settings, setting{cellOf(setup.Capacities()[kind], 0), column, place{sheet: setupSheet}})
	}
}

// dropDepotRows leaves out the rows that stand for a depot, since a set-up has given those.
func (r *reader) dropDepotRows(rows []*entry, strength claim) {
	var dropped []*entry
	for _, e := range r.stops {
		k := slices.IndexFunc(r.depots, e.repeats)
		isMarked := strength == marked && !e.hasAmounts() && !e.markedAsStop() && slices.Contains(rows, e)
		switch {
		case k >= 0:
		case !isMarked:
			continue
		case len(r.depots) == 1 && !e.hasPlace():
			k = 0
		default:
			r.warn("The depot in %s is not used: it is not one of the saved depots.", e)
		}
		dropped = append(dropped, e)
		if k >= 0 && e.fills(columns.ID) { // a distance table may go by it
			r.depots[k].list, r.depots[k].row = e.list, e.row
		}
	}
	r.removeStops(dropped)
}

// setupPassesMidnight reports whether a set-up's depot or shift is open into the next day.
func (t *timetable) setupPassesMidnight() bool {
	return t.opts.Setup != nil && slices.ContainsFunc(t.spans, func(s *span) bool {
		return s.bounding && s.to.Clock && s.to.Minutes > day
	})
}
