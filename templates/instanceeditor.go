package templates

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/internal/diff"
	"milkrun/templates/ui"
)

// InstanceEditor is an instance with the changes made so far. A row is a node of the original by its
// number, and added depots and stops take the numbers after those.
type InstanceEditor struct {
	ID string
	// Original has the rules of From in force.
	Original, Revised *vrp.Instance
	// From is the run that planning again starts from, if there is one, and Plan what is left of its plan.
	From *Run
	Plan vrp.Plan
	// FleetPlan takes the place of Plan unless it is nil.
	FleetPlan vrp.FleetPlan
	// RouteNames gives its routes their colours.
	RouteNames []draw.Name
	// Numbers holds each row's number in Revised, or -1 if it was removed.
	Numbers []int
	// Depots lists the rows that are depots, in order.
	Depots []int
	// Cell returns the text of a cell, Name what a row is called, and StopLabel how a shipment names it.
	Cell            func(row int, column string) string
	Name, StopLabel func(row int) string
	// Fleet, Kinds and Shipments are the other tables.
	Fleet, Kinds, Shipments EditedTable
	// FleetOpen unfolds them even for alike vehicles.
	FleetOpen bool
	// Tabled says that distances come from a table, and do not follow from places.
	Tabled bool
	// Clock says that times are typed as times of day.
	Clock  bool
	Faults []CellFault
	Form   Form
	// Find narrows the table to names that hold it. Show turns to the page with that row, if above 0.
	Find             string
	PageNumber, Show int
	// Following is the plan that re-planning follows, if any. Released names its locks that the changes break.
	Following *Following
	Released  []string
	// Setup is set where a set-up is edited, which has no stops.
	Setup *Setup
}

// EditedTable is the vehicle types, the kinds of load or the shipments in the instance editor.
type EditedTable struct {
	// Rows counts them all. Those from Originals on were added.
	Rows, Originals int
	Removed         func(row int) bool
	Cell            func(row int, column string) string
}

// CellFault says why a cell cannot be used.
type CellFault struct {
	Row             int
	Column, Message string
	// Table is "fleet", "kinds" or "shipments", or empty for the depots and stops.
	Table string
}

const rowsPerPage = 100

func (e InstanceEditor) url() string {
	if e.Setup != nil {
		return e.Setup.editURL()
	}
	return "/instances/" + e.ID + "/edit"
}

// placed reports whether the table has columns for coordinates.
func (e InstanceEditor) placed() bool {
	return !e.Tabled && e.Original.Coordinates != vrp.NoCoordinates
}

func (e InstanceEditor) added(row int) bool { return row >= e.Original.NodeCount() }

func (e InstanceEditor) removed(row int) bool { return e.Numbers[row] == diff.None }

func (e InstanceEditor) isDepot(row int) bool { return row == 0 || slices.Contains(e.Depots, row) }

func (e InstanceEditor) matches(name string) bool {
	return strings.Contains(strings.ToLower(name), strings.ToLower(e.Find))
}

// rows returns the rows to list: the added ones, which stand on every page, and a page of the rest
// with the depots first.
func (e InstanceEditor) rows() (rows []int, paging Paging) {
	var depots, stops []int
	for row := range e.Numbers {
		switch {
		case e.added(row) && !e.removed(row):
			rows = append(rows, row)
		case e.added(row) || !e.matches(e.Name(row)):
		case e.Original.IsStop(row):
			stops = append(stops, row)
		default:
			depots = append(depots, row)
		}
	}
	slices.Reverse(rows)
	found := slices.Concat(depots, stops)
	if at := slices.Index(found, e.Show); e.Show > 0 && at >= 0 {
		e.PageNumber = at/rowsPerPage + 1
	}
	from, to, paging := pageOf(e.PageNumber, rowsPerPage, len(found), "")
	return append(rows, found[from:to]...), paging
}

func (e InstanceEditor) pairs() diff.Stops {
	stops := diff.Stops{
		A: e.Original, InB: e.Numbers[:e.Original.NodeCount()],
		B: e.Revised, InA: make([]int, e.Revised.NodeCount()),
	}
	for row, number := range e.Numbers {
		if !e.removed(row) {
			stops.InA[number] = row
			if e.added(row) {
				stops.InA[number] = diff.None
			}
		}
	}
	return stops
}

// Stops is what a large map fetches once it is zoomed in.
func (e InstanceEditor) Stops() [][3]any { return e.picture().Stops() }

func (e InstanceEditor) picture() draw.Map {
	m := draw.Map{
		ID: "map", Instance: e.Revised, Plan: e.Plan, FleetPlan: e.FleetPlan, SameScale: []*vrp.Instance{e.Original},
		Names: e.RouteNames, StopsURL: e.url() + "/stops.json", Unnumbered: true,
	}
	for _, change := range stopChanges(e.pairs()) {
		if change.stop > 0 && e.Setup == nil {
			m.Marked = append(m.Marked, change.stop)
		}
	}
	return m
}

func (e InstanceEditor) neighbours() []ui.Option {
	choices := []ui.Option{{Text: "Choose a stop"}}
	for node := range e.Original.NodeCount() {
		choices = append(choices, ui.Option{Value: fmt.Sprint(node), Text: e.Name(node)})
	}
	return choices
}

func (e InstanceEditor) describe(fault CellFault) string {
	table := map[string]func() editorTable{
		"": e.stopTable, "fleet": e.fleetTable, "kinds": e.kindTable, "shipments": e.shipmentTable,
	}[fault.Table]()
	place := table.rowName(fault.Row)
	for _, column := range slices.Concat(table.columns, table.more(fault.Row)) {
		if column.key == fault.Column {
			place += ", " + column.title()
		}
	}
	return place + ": " + fault.Message + "."
}

func (e InstanceEditor) mapHint() string {
	switch {
	case e.Setup != nil:
		return "Drag a depot to move it, or type its place."
	case e.Tabled:
		return "Distances come from a table, so stops cannot be moved. Click one to find its row."
	case e.Revised.Stops() > draw.MaxPinned:
		return "Zoom in until the names show, then drag a stop to move it."
	default:
		return "Drag a stop to move it, or click it to find its row."
	}
}

func (e InstanceEditor) totals() string {
	in := e.Revised
	delivery, pickup := totalsOf(in)
	text := ui.AmountsText(in, delivery) + " to drop · " + ui.AmountsText(in, pickup) + " to collect"
	if !hasOneCapacity(in) || in.VehicleType(0).Capacity[0] == 0 {
		return text
	}
	return text + " · needs " + ui.Count(in.MinVehicles(), "vehicle") + " or more"
}

// fleetShown reports whether the vehicles stand open, as they do unless they are all alike.
func (e InstanceEditor) fleetShown() bool {
	return e.FleetOpen || e.Setup != nil || len(e.Original.Fleet) > 0 || len(e.Original.Shipments) > 0
}
