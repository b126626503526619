// Package templates holds the dashboard's pages. They get view data and do no I/O. The parts that
// pages share are in ui, and the maps and charts in draw.
package templates

import (
	"cmp"
	"fmt"

	"github.com/a-h/templ"

	"milkrun/internal/bidi"
	"milkrun/internal/plans"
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
	if hasLooseBound(in, result) {
		summary = goalOf(in).unproved()
	}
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
		route.Driver, route.Vehicle = fmt.Sprintf("%.12s", route.Driver), fmt.Sprintf("%.16s", route.Vehicle)
		name := plans.Title(plans.Number(result.Routes, r), route)
		legend[r] = name + ": " + ui.Count(len(route.Stops), "stop") + ", " + ui.DistanceText(route.Length, ui.Unit(in))
	}
	picture := draw.Map{
		Instance: in, FleetPlan: result.FleetPlan(), Roads: roads, LeftOut: result.Unserved, Marked: stopsAtFault(result),
		Names: draw.NamesOf(result.Routes), FitRoads: true,
	}
	return picture.File(cmp.Or(bidi.Isolate(in.Name), "Plan"), summary, legend)
}
