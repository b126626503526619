// Package draw holds the SVG components: the map, load charts, gauges and line charts. They use no
// style attributes, so that they pass a strict content security policy.
//
// Elements carry data-route (counted from 1) and data-stop. Within an element marked data-linked,
// pointing at one lights up all that match.
package draw

import (
	"cmp"
	"slices"

	"milkrun/solver/vrp"
	"milkrun/templates/internal/geo"
)

// MaxPinned is the most stops that get an element each. Larger maps draw a route's stops as one
// path, and load names from StopsURL once they are zoomed in.
const MaxPinned = 400

// Map is a picture of an instance, with or without a plan.
type Map struct {
	// ID is unique on the page. A map that is swapped for one of the same ID keeps its view.
	ID string
	// Label describes the map to those who cannot see it.
	Label    string
	Instance *vrp.Instance
	// Plan may be nil, leave stops out or have empty routes.
	Plan vrp.Plan
	// FleetPlan takes the place of Plan unless it is nil. Its vehicles say which depots a route uses.
	FleetPlan vrp.FleetPlan
	// LeftOut stops are drawn hollow.
	LeftOut []int
	// Names has one entry a route. By default, routes are counted from 1 and have no driver.
	Names []Name
	// Colours has one entry a route. By default, a route has the colour of its number.
	Colours []Colour
	// Roads has, for each route, its line along the roads as longitude and latitude. A route
	// without one is drawn straight.
	Roads [][][2]float64
	// FitRoads widens the area from the stops to all of Roads, for a map that is printed.
	FitRoads bool
	// Legs are drawn on top of the routes.
	Legs []Leg
	// Marked stops get a ring.
	Marked []int
	// SameScale lists the instances of the maps beside this one, so that all show the same area.
	// Those with another kind of coordinates, or none, are passed over.
	SameScale []*vrp.Instance
	// ZoomGroup makes maps of the same name zoom and pan together.
	ZoomGroup string
	// StopsURL answers with Stops as JSON.
	StopsURL string
	// Faint draws the routes pale, as a background to Legs.
	Faint bool
	// Short makes the map less tall.
	Short bool
	// Unnumbered leaves out the routes' numbers.
	Unnumbered bool
	// NamesOnly keeps the amounts out of the stops' tooltips, and NoDepot draws node 0 as a stop.
	// Both are for a file that is only partly read.
	NamesOnly, NoDepot bool
	// Sketch halves the size of a large map by leaving out the dots on its routes, for live updates.
	Sketch bool
}

// Leg is a line from one node to another.
type Leg struct {
	From, To int
	Colour   Colour
	Dashed   bool
}

// Stops lists the first depot and each stop as its position on the map, across and down, and its name.
func (m Map) Stops() [][3]any {
	_, points := m.project()
	stops := make([][3]any, len(m.Instance.Nodes))
	for i, p := range points[:len(stops)] {
		stops[i] = [3]any{float32(p.X), float32(p.Y), m.Instance.NodeLabel(i)}
	}
	return stops
}

func (m Map) project() (geo.Frame, []geo.Point) {
	points := geo.Places(m.Instance)
	shown := slices.Clip(points)
	for _, other := range m.SameScale {
		if other != m.Instance && other.Coordinates == m.Instance.Coordinates && other.Coordinates != vrp.NoCoordinates {
			shown = append(shown, geo.Places(other)...)
		}
	}
	if m.FitRoads {
		for _, place := range slices.Concat(m.Roads...) {
			shown = append(shown, geo.Point{X: place[0], Y: place[1]})
		}
	}
	frame := geo.Fit(m.Instance.Coordinates, shown)
	for i, place := range points {
		points[i] = frame.Project(place)
	}
	return frame, points
}

func (m Map) routeCount() int {
	if m.FleetPlan != nil {
		return len(m.FleetPlan)
	}
	return len(m.Plan)
}

func (m Map) colour(route int) Colour {
	if route < len(m.Colours) {
		return m.Colours[route]
	}
	return Colour(m.name(route).Number - 1)
}

func (m Map) label() string {
	return cmp.Or(m.Label, "Map of the stops")
}

func (m Map) projection() string {
	switch m.Instance.Coordinates {
	case vrp.Geographic:
		return "mercator"
	case vrp.Planar:
		return "planar"
	default:
		return "schematic"
	}
}
