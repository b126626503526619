package export

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// CSV writes a row for each visit, the depot at both ends of a route too.
func CSV(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	rows := [][]any{append(headings("Route"), visitHeadings(in)...)}
	for r, route := range result.Routes {
		for _, row := range visitRows(in, route) {
			rows = append(rows, append([]any{r + 1}, row...))
		}
	}
	return grid.WriteCSV(w, text.ASCII(in), grid.Table{Rows: slices.Values(rows)})
}

// XLSX writes a summary and a sheet for each route.
func XLSX(w io.Writer, in *vrp.Instance, result vrp.Result) error {
	tables := []grid.Table{{Name: "Summary", Rows: slices.Values(summary(in, result))}}
	for r, route := range result.Routes {
		rows := append([][]any{visitHeadings(in)}, visitRows(in, route)...)
		tables = append(tables, grid.Table{Name: fmt.Sprint("Route ", r+1), Rows: slices.Values(rows)})
	}
	return grid.WriteXLSX(w, tables...)
}

func summary(in *vrp.Instance, result vrp.Result) [][]any {
	unit := distanceUnit(in, " (%s)")
	rows := [][]any{headings(cmp.Or(in.Name, "Plan")), {headline(in, result)}, {}, {"Status", string(result.Status)}}
	if result.Cost != nil {
		rows = append(rows, []any{"Total length" + unit, rounded(*result.Cost)})
	}
	if result.LowerBound != nil {
		rows = append(rows, []any{"Lower bound" + unit, rounded(*result.LowerBound)})
	}
	rows = append(rows, []any{"Stops", in.Stops()}, []any{"Capacity", in.Capacity}, []any{"Measured by", distanceKind(in)}, []any{})
	if len(result.Routes) > 0 {
		rows = append(rows, headings("Route", "Stops", "Length"+unit, "Duration"+timeUnit(in, " (%s)"), "Delivered", "Picked up", "Peak load"))
	}
	for r, route := range result.Routes {
		route, _ = vrp.EvaluateRoute(in, route.Stops)
		rows = append(rows, []any{
			fmt.Sprint("Route ", r+1), len(route.Stops), rounded(route.Length), rounded(route.Duration),
			rounded(route.Loads[0]), rounded(route.Loads[len(route.Stops)]), rounded(route.PeakLoad()),
		})
	}
	for _, reason := range result.Reasons {
		rows = append(rows, []any{reason.Message})
	}
	for _, fix := range result.Fixes {
		rows = append(rows, []any{fix.Message})
	}
	return rows
}

func headings(titles ...string) (row []any) {
	for _, title := range titles {
		row = append(row, grid.Heading(title))
	}
	return row
}

func visitHeadings(in *vrp.Instance) []any {
	unit, time := distanceUnit(in, " (%s)"), "Time"
	if !in.ClockTimes {
		time += timeUnit(in, " (%s)")
	}
	row := headings("Order", "Stop", "Name", "Delivery", "Pickup", "Load after", "Leg"+unit, "Distance"+unit, time)
	switch in.Coordinates {
	case vrp.Geographic:
		row = append(row, headings("Latitude", "Longitude")...)
	case vrp.Planar:
		row = append(row, headings("x", "y")...)
	case vrp.NoCoordinates:
	}
	return row
}

// visitRows leaves the depot's amounts blank, so that the columns add up to the stops' totals.
func visitRows(in *vrp.Instance, route vrp.Route) (rows [][]any) {
	for order, v := range visits(in, route) {
		row := []any{order, v.node, in.NodeName(v.node), nil, nil, rounded(v.load), rounded(v.leg), rounded(v.distance), rounded(v.time)}
		node := in.Nodes[v.node]
		if v.node != 0 {
			row[3], row[4] = node.Delivery, node.Pickup
		}
		if in.ClockTimes {
			row[8] = in.FormatTime(v.time)
		}
		switch in.Coordinates {
		case vrp.Geographic:
			row = append(row, node.Y, node.X)
		case vrp.Planar:
			row = append(row, node.X, node.Y)
		case vrp.NoCoordinates:
		}
		rows = append(rows, row)
	}
	return rows
}

// rounded keeps the six decimals that comparisons go by.
func rounded(value float64) float64 { return math.Round(value*1e6) / 1e6 }
