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
	summary := Verdict(result)
	if result.Cost != nil {
		summary = fmt.Sprintf("Total length %s with %s. %s. %s.", ui.DistanceText(*result.Cost, ui.Unit(in)),
			ui.Count(len(result.Routes), "vehicle"), summary, ui.DistanceKind(in))
	}
	legend := make([]string, len(result.Routes))
	for r, route := range result.Routes {
		legend[r] = fmt.Sprintf("Route %d: %s, %s", r+1,
			ui.Count(len(route.Stops), "stop"), ui.DistanceText(route.Length, ui.Unit(in)))
	}
	picture := draw.Map{Instance: in, Plan: result.Plan(), Roads: roads, Marked: stopsAtFault(result)}
	return picture.File(cmp.Or(in.Name, "Plan"), summary, legend)
}
