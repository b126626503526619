package templates

import (
	"fmt"
	"strconv"

	"milkrun/solver/vrp"
	"milkrun/templates/draw"
)

const sheetsPerPage = 50

// SheetsPage is the drivers' sheets of a plan.
type SheetsPage struct {
	RunPage
	// Route, counted from 1, picks one sheet. With 0, PageNumber picks a page of them all.
	Route, PageNumber int
	// Alone hides the rest of the plan, for a link that shares one route.
	Alone bool
}

func (p SheetsPage) title() string {
	if p.Route > 0 {
		return fmt.Sprintf("Route %d · %s", p.Route, p.Title())
	}
	return "Driver sheets · " + p.Title()
}

// shown returns the indexes of the routes on the page, as a range.
func (p SheetsPage) shown() (from, to int, paging Paging) {
	if p.Route > 0 {
		return p.Route - 1, p.Route, Paging{Page: 1}
	}
	return pageOf(p.PageNumber, sheetsPerPage, len(p.Result.Routes), "")
}

// routeMap draws a route from a copy of its own places, numbered in order, so that nothing of the
// other routes is in the page: not even their extent.
func (p SheetsPage) routeMap(r int) draw.Map {
	in, route := p.Instance, p.Result.Routes[r].Planned()
	vehicle := in.VehicleOf(route)
	depot := func(index int) vrp.Node {
		node := *in.Node(in.DepotNode(index))
		node.Name = in.NodeName(in.DepotNode(index))
		return node
	}
	own := &vrp.Instance{
		Coordinates: in.Coordinates, Metric: in.Metric, Unit: in.Unit, LoadKinds: in.LoadKinds,
		Nodes: []vrp.Node{depot(vehicle.Start)}, Fleet: []vrp.VehicleType{{Open: vehicle.Open}},
	}
	if !vehicle.Open && vehicle.End != vehicle.Start {
		own.OtherDepots, own.Fleet[0].End = []vrp.Node{depot(vehicle.End)}, 1
	}
	route = route.Renumbered(func(stop int) int {
		node, number := in.Nodes[stop], len(own.Nodes)
		node.Name = strconv.Itoa(number)
		own.Nodes = append(own.Nodes, node)
		return number
	})
	picture := draw.Map{
		ID: fmt.Sprint("map-", r+1), Label: fmt.Sprint("Map of route ", r+1), Instance: own, Short: true, Unnumbered: true,
		FleetPlan: vrp.FleetPlan{route}, Colours: []draw.Colour{draw.RouteColour(r, len(p.Result.Routes))},
	}
	if r < len(p.Roads.Lines) {
		picture.Roads = p.Roads.Lines[r : r+1]
	}
	return picture
}

// navigationURL opens directions to a place: in the phone's map app if it has one, else on the web.
func navigationURL(node *vrp.Node) string {
	degrees := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	return "https://www.google.com/maps/dir/?api=1&travelmode=driving&destination=" + degrees(node.Y) + "%2C" + degrees(node.X)
}
