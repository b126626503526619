package sheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// written is a column of the list of stops that Tables lays out.
type written struct {
	title  string
	wanted bool
	value  func(i int, node vrp.Node) any
}

// Tables lays an instance out so that it reads back the same: the stops, with the settings on the
// depot's row, and then any distances and durations.
func Tables(in *vrp.Instance) []grid.Table {
	labels := make([]string, len(in.Nodes))
	for i := range labels {
		labels[i] = in.NodeName(i)
	}
	// Names that are repeated, or that read as something else, cannot head a table.
	byID := (in.Distances != nil || in.Durations != nil) && (len(newIndex(labels).repeats) > 0 || slices.ContainsFunc(labels, unfitLabel))
	if byID {
		for i := range labels {
			labels[i] = "N" + strconv.Itoa(i)
		}
	}
	id := written{"ID", byID, func(i int, _ vrp.Node) any { return labels[i] }}
	columns := slices.DeleteFunc(slices.Concat([]written{id}, stopColumns(in), settingColumns(in)), func(c written) bool { return !c.wanted })
	tables := []grid.Table{{Name: "Stops", Rows: func(yield func([]any) bool) {
		for i := -1; i < len(in.Nodes); i++ {
			row := make([]any, len(columns))
			for k, c := range columns {
				if row[k] = grid.Heading(c.title); i >= 0 {
					row[k] = c.value(i, in.Nodes[i])
				}
			}
			if !yield(row) {
				return
			}
		}
	}}}
	if corner := "Distances"; in.Distances != nil {
		if kmPer[in.Unit] > 0 {
			corner += " (" + in.Unit + ")"
		}
		tables = append(tables, square("Distances", corner, labels, in.Distances))
	}
	if in.Durations != nil {
		tables = append(tables, square("Durations", "Durations (min)", labels, in.Durations))
	}
	return tables
}

func unfitLabel(label string) bool {
	folded := fold(label)
	return folded == "" || readNumber(grid.Cell{Text: label}).valid() || among(strings.Join(bare(label), ""), "distances durations") ||
		matchHeader(label).role != roleIgnore && folded != "depot"
}

func stopColumns(in *vrp.Instance) []written {
	geographic, planar, windows := in.Coordinates == vrp.Geographic, in.Coordinates == vrp.Planar, in.HasWindows()
	// The unit keeps small numbers from being taken for hours or for Excel times.
	minutes := " (min)"
	if in.ClockTimes && !slices.ContainsFunc(in.Nodes, func(n vrp.Node) bool {
		earliest, latest := n.Hours()
		_, plainStart := clockOrNumber(in, earliest).(float64)
		_, plainEnd := clockOrNumber(in, latest).(float64)
		return plainStart || plainEnd
	}) {
		minutes = ""
	}
	return []written{
		{"Name", true, func(_ int, n vrp.Node) any { return n.Name }},
		{"Type", true, func(i int, _ vrp.Node) any { return [...]string{"depot", "stop"}[min(i, 1)] }},
		{"Latitude", geographic, func(_ int, n vrp.Node) any { return n.Y }},
		{"Longitude", geographic, func(_ int, n vrp.Node) any { return n.X }},
		{"x", planar, func(_ int, n vrp.Node) any { return n.X }},
		{"y", planar, func(_ int, n vrp.Node) any { return n.Y }},
		{"Delivery", true, func(_ int, n vrp.Node) any { return n.Delivery }},
		{"Pickup", true, func(_ int, n vrp.Node) any { return n.Pickup }},
		{"Service time (min)", slices.ContainsFunc(in.Nodes, func(n vrp.Node) bool { return n.Service != 0 }), func(_ int, n vrp.Node) any { return n.Service }},
		{"Window start" + minutes, windows, func(_ int, n vrp.Node) any {
			if n.Window == nil {
				return nil
			}
			return clockOrNumber(in, n.Window.Earliest)
		}},
		{"Window end" + minutes, windows, func(_ int, n vrp.Node) any {
			_, latest := n.Hours()
			return clockOrNumber(in, latest)
		}},
	}
}

func clockOrNumber(in *vrp.Instance, minutes float64) any {
	if math.IsInf(minutes, 1) {
		return nil
	}
	if back, ok := text.ParseClock(text.Clock(minutes)); in.ClockTimes && ok && back == minutes {
		return text.Clock(minutes)
	}
	return minutes
}

func settingColumns(in *vrp.Instance) []written {
	onDepot := func(title string, wanted bool, value any) written {
		return written{title, wanted, func(i int, _ vrp.Node) any { return [...]any{value, nil}[min(i, 1)] }}
	}
	speed := in.Speed
	if in.Coordinates == vrp.Geographic && in.Distances != nil && in.Durations == nil && in.Unit != "km" {
		speed = cmp.Or(speed, usualKPH) // or reading would fit the speed to the unit
	}
	return []written{
		onDepot("Vehicle capacity", true, in.Capacity),
		onDepot("Vehicles", in.Vehicles > 0, in.Vehicles),
		onDepot("Max route length", in.MaxRouteLength > 0, in.MaxRouteLength),
		onDepot("Max route duration", in.MaxRouteDuration > 0, in.MaxRouteDuration),
		onDepot("Speed", speed > 0, speed),
		onDepot("Metric", in.Metric == vrp.EuclideanRounded, string(in.Metric)),
		onDepot("Instance name", in.Name != "", in.Name),
	}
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
