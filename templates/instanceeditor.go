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
// number, and added stops take the numbers after those.
type InstanceEditor struct {
	ID string
	// Original has the rules of From in force.
	Original, Revised *vrp.Instance
	// From is the run that planning again starts from, if there is one, and Plan what is left of its plan.
	From *Run
	Plan vrp.Plan
	// Numbers holds each row's number in Revised, or -1 if it was removed.
	Numbers []int
	// Cell returns the text of a cell, and Name what a row is called.
	Cell func(row int, column string) string
	Name func(row int) string
	// Tabled says that distances come from a table, and do not follow from places.
	Tabled bool
	Faults []CellFault
	Form   Form
	// Find narrows the table to names that hold it. Show turns to the page with that row, if above 0.
	Find             string
	PageNumber, Show int
}

// CellFault says why a cell cannot be used.
type CellFault struct {
	Row             int
	Column, Message string
}

type editorColumn struct {
	key, label string
	// stopsOnly columns mean nothing for the depot.
	stopsOnly bool
}

const rowsPerPage = 100

func (e InstanceEditor) url() string { return "/instances/" + e.ID + "/edit" }

func (e InstanceEditor) columns() []editorColumn {
	columns := []editorColumn{{key: "delivery", label: "Drop", stopsOnly: true}, {key: "pickup", label: "Collect", stopsOnly: true}}
	if !e.Tabled && e.Original.Coordinates == vrp.Geographic {
		columns = append(columns, editorColumn{key: "y", label: "Latitude"}, editorColumn{key: "x", label: "Longitude"})
	} else if !e.Tabled {
		columns = append(columns, editorColumn{key: "x", label: "X"}, editorColumn{key: "y", label: "Y"})
	}
	return append(columns,
		editorColumn{key: "service", label: "Service", stopsOnly: true},
		editorColumn{key: "opens", label: "Opens"}, editorColumn{key: "closes", label: "Closes"})
}

func (e InstanceEditor) added(row int) bool { return row >= len(e.Original.Nodes) }

func (e InstanceEditor) removed(row int) bool { return e.Numbers[row] == diff.None }

// rows returns the rows to list: the added ones, which stand on every page, and a page of the rest.
func (e InstanceEditor) rows() (rows []int, paging Paging) {
	var found []int
	for row := range e.Numbers {
		if !e.added(row) && strings.Contains(strings.ToLower(e.Name(row)), strings.ToLower(e.Find)) {
			found = append(found, row)
		} else if e.added(row) && !e.removed(row) {
			rows = append(rows, row)
		}
	}
	slices.Reverse(rows)
	if at := slices.Index(found, e.Show); e.Show > 0 && at >= 0 {
		e.PageNumber = at/rowsPerPage + 1
	}
	from, to, paging := pageOf(e.PageNumber, rowsPerPage, len(found), "")
	return append(rows, found[from:to]...), paging
}

func (e InstanceEditor) changes() []stopChange {
	stops := diff.Stops{InB: e.Numbers[:len(e.Original.Nodes)], InA: make([]int, len(e.Revised.Nodes))}
	for row, number := range e.Numbers {
		if !e.removed(row) {
			stops.InA[number] = row
			if e.added(row) {
				stops.InA[number] = diff.None
			}
		}
	}
	return stopChanges(e.Original, e.Revised, stops)
}

// Stops is what a large map fetches once it is zoomed in.
func (e InstanceEditor) Stops() [][3]any { return e.picture().Stops() }

func (e InstanceEditor) picture() draw.Map {
	m := draw.Map{
		ID: "map", Instance: e.Revised, Plan: e.Plan, SameScale: []*vrp.Instance{e.Original},
		StopsURL: e.url() + "/stops.json", Unnumbered: true,
	}
	for _, change := range e.changes() {
		if change.stop > 0 {
			m.Marked = append(m.Marked, change.stop)
		}
	}
	return m
}

func (e InstanceEditor) neighbours() []ui.Option {
	choices := []ui.Option{{Text: "Choose a stop"}}
	for node := range e.Original.Nodes {
		choices = append(choices, ui.Option{Value: fmt.Sprint(node), Text: e.Name(node)})
	}
	return choices
}

func (e InstanceEditor) describe(fault CellFault) string {
	place := e.Name(fault.Row)
	for _, column := range e.columns() {
		if column.key == fault.Column {
			place += ", " + column.label
		}
	}
	return place + ": " + fault.Message + "."
}

func (e InstanceEditor) mapHint() string {
	switch {
	case e.Tabled:
		return "Distances come from a table, so stops cannot be moved. Click one to find its row."
	case e.Revised.Stops() > draw.MaxPinned:
		return "Zoom in until the names show, then drag a stop to move it."
	default:
		return "Drag a stop to move it, or click it to find its row."
	}
}

func (e InstanceEditor) totals() string {
	delivery, pickup := e.Revised.Totals()
	return fmt.Sprintf("%s to drop · %s to collect · needs %s or more", ui.Number(delivery), ui.Number(pickup),
		ui.Count(e.Revised.MinVehicles(), "vehicle"))
}

func cellID(row int, column string) string { return fmt.Sprintf("cell-%d-%s", row, column) }
