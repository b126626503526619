// Package templates holds the dashboard's pages. They get view data and do no I/O. The parts that
// pages share are in ui, and the maps and charts in draw.
package templates

import (
	"cmp"
	"fmt"

	"github.com/a-h/templ"

	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// MapFile draws a result as an SVG file that stands alone.
func MapFile(in *vrp.Instance, result vrp.Result) templ.Component {
	return RoadMapFile(in, result, nil)
}

// RoadMapFile is MapFile with each route's line along the roads, as in draw.Map.
func RoadMapFile(in *vrp.Instance, result vrp.Result, roads [][][2]float64) templ.Component {
	summary := verdictOf(in, result)
	if result.Cost != nil {
		totals := "Total length " + ui.DistanceText(*cmp.Or(result.Length, result.Cost), ui.Unit(in))
		if goalOf(in).priced {
			totals += " and cost " + ui.Number(realCost(in, result.Routes, result.Unserved))
		}
		totals += " with " + ui.Count(len(result.Routes), "vehicle")
		if len(result.Unserved) > 0 {
			totals += fmt.Sprintf(", %d left out (hollow)", len(result.Unserved))
		}
		summary = fmt.Sprintf("%s. %s. %s.", totals, summary, ui.DistanceKind(in))
	}
	legend := make([]string, len(result.Routes))
	for r, route := range result.Routes {
		name := fmt.Sprint("Route ", r+1)
		if route.Vehicle != "" {
			name += fmt.Sprintf(" (%.20s)", route.Vehicle)
		}
		legend[r] = name + ": " + ui.Count(len(route.Stops), "stop") + ", " + ui.DistanceText(route.Length, ui.Unit(in))
	}
	picture := draw.Map{
		Instance: in, FleetPlan: result.FleetPlan(), Roads: roads, LeftOut: result.Unserved, Marked: stopsAtFault(result),
	}
	return picture.File(cmp.Or(in.Name, "Plan"), summary, legend)
}
