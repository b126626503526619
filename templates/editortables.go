package templates

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"milkrun/internal/roster"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// maxShipmentRows is how many of the original's shipments the editor lists at once.
const maxShipmentRows = 50

// kindColumns returns a column for each kind of load, as package revise names them.
func (e InstanceEditor) kindColumns(key, label string) []editorColumn {
	first := editorColumn{key: key, label: label, placeholder: "0", stopsOnly: true}
	if !e.kindsShown() {
		return []editorColumn{first}
	}
	var columns []editorColumn
	for _, kind := range e.Kinds.kept() {
		column := first
		if kind > 0 {
			column.key += "-" + strconv.Itoa(kind)
		}
		column.kind, column.kindCell = e.Kinds.Cell(kind, "name"), cellID("kinds", kind, "name")
		columns = append(columns, column)
	}
	return columns
}

func (e InstanceEditor) kindsShown() bool { return e.Kinds.Rows > 1 || len(e.Original.LoadKinds) > 0 }

func (e InstanceEditor) inMinutes(label string) string {
	if ui.InMinutes(e.Original) {
		return label + " (min)"
	}
	return label
}

func (e InstanceEditor) stopTable() editorTable {
	columns := []editorColumn{{key: "name", label: "Name", entry: nameEntry}}
	if e.Setup == nil {
		columns = slices.Concat(columns, e.kindColumns("delivery", "Drop"), e.kindColumns("pickup", "Collect"))
	}
	if e.placed() && e.Original.Coordinates == vrp.Geographic {
		columns = append(columns, placeColumn("y", "Latitude"), placeColumn("x", "Longitude"))
	} else if e.placed() {
		columns = append(columns, placeColumn("x", "X"), placeColumn("y", "Y"))
	}
	if e.Setup == nil {
		columns = append(columns, editorColumn{key: "service", label: "Service", placeholder: "0", stopsOnly: true})
	}
	columns = append(columns, timeColumn("opens", "Opens"), timeColumn("closes", "Closes"))
	return editorTable{
		EditedTable: EditedTable{Rows: len(e.Numbers), Originals: e.Original.NodeCount(), Removed: e.removed, Cell: e.Cell},
		columns:     columns, more: e.moreOfNode, rowName: e.Name, isDepot: e.isDepot,
		removable: func(row int) bool { return row > 0 },
	}
}

func (e InstanceEditor) moreOfNode(row int) []editorColumn {
	columns := []editorColumn{textColumn("address", "Address", ""), textColumn("phone", "Phone", "")}
	if !e.isDepot(row) {
		windows := "Such as 840-1020"
		if e.Clock {
			windows = "Such as 14:00-17:00"
		}
		columns = append(columns, textColumn("order", "Order number", ""), textColumn("windows", "More windows", windows),
			textColumn("needs", "Needs", "Such as tail lift"),
			editorColumn{key: "skip_cost", label: "Cost if left out", placeholder: "Must be served"})
	}
	if !e.added(row) {
		for k, detail := range e.Original.Node(row).DetailList() {
			columns = append(columns, textColumn("detail-"+strconv.Itoa(k), detail.Label, ""))
		}
	}
	return append(columns, editorColumn{key: "notes", label: "Notes for the driver", entry: linesEntry})
}

func (e InstanceEditor) fleetTable() editorTable {
	columns := slices.Concat(
		[]editorColumn{{key: "name", label: "Name", entry: nameEntry}, {key: "count", label: "Count", placeholder: "Any"}},
		e.kindColumns("capacity", "Capacity"))
	if e.hasRoomForDrivers() {
		columns = append(columns, e.driversColumn())
	}
	if len(e.Depots) > 1 {
		columns = append(columns, editorColumn{key: "start", label: "Depot", entry: choiceEntry, choices: e.depotChoices()})
	}
	columns = append(columns, timeColumn("shift_start", "Shift from"), timeColumn("shift_end", "Shift to"),
		editorColumn{key: "max_trips", label: "Trips", placeholder: "1"})
	more, several := e.moreOfVehicle(), len(e.Fleet.kept()) > 1
	return editorTable{
		name: "fleet", EditedTable: e.Fleet, columns: columns, more: func(int) []editorColumn { return more },
		rowName:   func(row int) string { return cmp.Or(e.Fleet.Cell(row, "name"), fmt.Sprint("Vehicle ", row+1)) },
		removable: func(int) bool { return several },
	}
}

// hasRoomForDrivers reports whether they fit into the table. If not, they are among the rarer fields.
func (e InstanceEditor) hasRoomForDrivers() bool {
	return len(e.Depots) == 1 && len(e.Kinds.kept()) == 1
}

// driversColumn shows in grey those who drive any type that has none of its own.
func (e InstanceEditor) driversColumn() editorColumn {
	if shared := e.Revised.Drivers; len(e.Original.Fleet) > 1 && shared != nil {
		return textColumn("drivers", "Drivers", roster.JoinNames(shared))
	}
	return textColumn("drivers", "Drivers", "Such as Ann, Bo")
}

func (e InstanceEditor) moreOfVehicle() []editorColumn {
	in, length := e.Original, "Route limit"
	if unit := ui.Unit(in); unit != "" {
		length += " (" + unit + ")"
	}
	ends := []choice{{Option: ui.Option{Text: "Where it starts"}}, {Option: ui.Option{Value: "open", Text: "At its last stop"}}}
	if len(e.Depots) > 1 {
		ends = append(ends, e.depotChoices()...)
	}
	fields := []editorColumn{
		{key: "max_route_length", label: length, placeholder: "No limit"},
		{key: "max_route_duration", label: e.inMinutes("Duration limit"), placeholder: "No limit"},
		{key: "max_stops", label: "Most stops", placeholder: "No limit"},
		{key: "fixed_cost", label: "Cost of going out", placeholder: "0"},
		{key: "distance_cost", label: "Cost per " + lengthUnitName(in), placeholder: "1"},
		{key: "time_cost", label: "Cost per " + timeUnitName(in), placeholder: "0"},
		{key: "break_duration", label: e.inMinutes("Break"), placeholder: "None"},
		timeColumn("break_start", "Break starts from"),
		timeColumn("break_end", "Break starts by"),
		{key: "reload_time", label: e.inMinutes("Time to reload"), placeholder: "0"},
		{key: "end", label: "Ends", entry: choiceEntry, choices: ends},
		textColumn("skills", "Skills", "Such as tail lift"),
	}
	if e.hasRoomForDrivers() {
		return fields
	}
	return slices.Insert(fields, 0, e.driversColumn())
}

// depotChoices keeps a removed depot of the original, so that a vehicle that uses it still shows it.
func (e InstanceEditor) depotChoices() (choices []choice) {
	for _, row := range e.Depots {
		option := ui.Option{Value: strconv.Itoa(row), Text: e.Name(row)}
		if e.removed(row) {
			option.Text += " (removed)"
		}
		choices = append(choices, choice{Option: option, nameCell: cellID("", row, "name")})
	}
	return choices
}

func (e InstanceEditor) kindTable() editorTable {
	several := len(e.Kinds.kept()) > 1
	return editorTable{
		name: "kinds", EditedTable: e.Kinds, more: noMore,
		columns:   []editorColumn{textColumn("name", "Name", "Such as kg")},
		rowName:   func(row int) string { return fmt.Sprint("Kind of load ", row+1) },
		removable: func(int) bool { return several },
	}
}

func (e InstanceEditor) shipmentTable() editorTable {
	ends := []editorColumn{{key: "from", label: "From", entry: stopEntry}, {key: "to", label: "To", entry: stopEntry}}
	return editorTable{
		name: "shipments", EditedTable: e.Shipments, more: noMore,
		columns:   append(ends, e.kindColumns("amount", "Amount")...),
		rowName:   func(row int) string { return fmt.Sprint("Shipment ", row+1) },
		removable: func(int) bool { return true },
	}
}

// shipmentRows lists the shipments that are new or at fault, and the first of those whose stops are
// found. It also counts the rest.
func (e InstanceEditor) shipmentRows() (rows []int, unlisted int) {
	faulty, listed := map[int]bool{}, 0
	for _, fault := range e.Faults {
		faulty[fault.Row] = faulty[fault.Row] || fault.Table == "shipments"
	}
	for _, row := range e.Shipments.listed() {
		switch {
		case row >= e.Shipments.Originals || faulty[row]:
			rows = append(rows, row)
		case listed < maxShipmentRows && (e.matches(e.Shipments.Cell(row, "from")) || e.matches(e.Shipments.Cell(row, "to"))):
			rows, listed = append(rows, row), listed+1
		default:
			unlisted++
		}
	}
	return rows, unlisted
}
