package sheet

import (
	"slices"
	"strconv"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// written is a column of a list that Tables lays out. Its value is that of a node, a vehicle type or
// a shipment, by number.
type written struct {
	title  string
	wanted bool
	value  func(i int) any
}

// writer lays one instance out.
type writer struct {
	*vrp.Instance
	labels  []string // by which tables and shipments name the nodes
	byID    bool
	minutes string // ends the header of a time that may be a plain number
}

// Tables lays an instance out so that it reads back the same: the stops, with the settings on their
// first row, and then any depots, vehicles, shipments, distances and durations.
func Tables(in *vrp.Instance) []grid.Table {
	w := newWriter(in)
	stops, depots := make([]int, len(in.Nodes)), make([]int, in.Depots())
	for i := range stops {
		stops[i] = i
	}
	for k := range depots {
		depots[k] = in.DepotNode(k)
	}
	apart := in.Depots() > 1 || in.Fleet != nil
	if apart {
		stops = stops[1:]
	}
	tables := []grid.Table{laidOut("Stops", stops, slices.Concat(w.stopColumns(stops), w.settingColumns(stops[0])))}
	if apart {
		tables = append(tables, laidOut("Depots", depots, w.depotColumns(depots)))
	}
	if in.Fleet != nil {
		tables = append(tables, laidOut("Vehicles", upTo(len(in.Fleet)), w.vehicleColumns()))
	}
	if in.Shipments != nil {
		tables = append(tables, laidOut("Shipments", upTo(len(in.Shipments)), w.shipmentColumns()))
	}
	for i := range tables[1:] {
		tables[i+1].Titled = true
	}
	if corner := "Distances"; in.Distances != nil {
		if isLength(in.Unit) {
			corner += " (" + in.Unit + ")"
		}
		tables = append(tables, square("Distances", corner, w.labels, in.Distances))
	}
	if in.Durations != nil {
		tables = append(tables, square("Durations", "Durations (min)", w.labels, in.Durations))
	}
	return tables
}

func newWriter(in *vrp.Instance) *writer {
	w := &writer{Instance: in, labels: make([]string, in.NodeCount()), minutes: minutesMark(in)}
	for i := range w.labels {
		w.labels[i] = in.NodeName(i)
	}
	// Names that are repeated, or that read as something else, cannot head a table.
	nameless := func(s vrp.Shipment) bool { return in.Nodes[s.From].Name == "" || in.Nodes[s.To].Name == "" }
	w.byID = (in.Distances != nil || in.Durations != nil || in.Shipments != nil) &&
		(len(newIndex(w.labels).repeats) > 0 || slices.ContainsFunc(w.labels, unfitLabel) || slices.ContainsFunc(in.Shipments, nameless))
	for i := range w.labels {
		if w.byID {
			w.labels[i] = "N" + strconv.Itoa(i)
		}
	}
	return w
}

func unfitLabel(label string) bool {
	folded := vocab.Fold(label)
	_, isSubtotal := subtotalOf(label)
	return folded == "" || parse.ReadNumber(grid.Cell{Text: label}).Valid() || isCorner(label) || isTotalLabel(label) || isSubtotal ||
		columns.Stops.Describe(label).Exact() && folded != "depot"
}

func upTo(count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

func laidOut(name string, rows []int, all []written) grid.Table {
	all = slices.DeleteFunc(all, func(c written) bool { return !c.wanted })
	return grid.Table{Name: name, Rows: func(yield func([]any) bool) {
		cells := make([]any, len(all))
		for k, c := range all {
			cells[k] = grid.Heading(c.title)
		}
		for at := 0; yield(cells) && at < len(rows); at++ {
			for k, c := range all {
				cells[k] = c.value(rows[at])
			}
		}
	}}
}

// optional is a column that is written only if some row has a value for it. Others have nil.
func optional(title string, rows []int, value func(i int) any) written {
	return written{title, slices.ContainsFunc(rows, func(i int) bool { return value(i) != nil }), value}
}

// unless returns nil in place of a value that goes without saying.
func unless[T comparable](usual, value T) any {
	if value == usual {
		return nil
	}
	return value
}

func square(name, corner string, labels []string, values [][]float64) grid.Table {
	return grid.Table{Name: name, Rows: func(yield func([]any) bool) {
		row := []any{grid.Heading(corner)}
		for _, label := range labels {
			row = append(row, grid.Heading(label))
		}
		for i := 0; yield(row) && i < len(values); i++ {
			row[0] = grid.Heading(labels[i])
			for j, value := range values[i] {
				row[j+1] = value
			}
		}
	}}
}
