package templates

import (
	"fmt"
	"strconv"

	"milkrun/internal/bidi"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
)

const sheetsPerPage = 50

// SheetsPage is the drivers' sheets of a plan.
type SheetsPage struct {
	RunPage
	// Route picks one sheet by its number. With 0, PageNumber picks a page of them all.
	Route, PageNumber int
	// Alone hides the rest of the plan, for a link that shares one route.
	Alone bool
	// Driver is not nil for a driver's link, which shows one Route.
	Driver *DriverLink
}

func (p SheetsPage) title() string {
	title := bidi.Isolate(p.Title())
	switch {
	case p.Route > 0:
		return fmt.Sprintf("Route %d · %s", p.Route, title)
	case p.Driver != nil:
		return "Your route · " + title
	}
	return "Driver sheets · " + title
}

// tables lists the downloads that have the sheets' columns, for the date on the sheets.
func (p SheetsPage) tables() (files []Download) {
	for _, file := range p.Downloads {
		if !p.Alone && (file.Extension == ".xlsx" || file.Extension == ".csv") {
			file.URL += "?day=" + p.Dispatch.Day
			files = append(files, file)
		}
	}
	return files
}

// shown returns the indexes of the routes on the page, as a range.
func (p SheetsPage) shown() (from, to int, paging Paging) {
	if p.Route > 0 {
		r := plans.Find(p.Result.Routes, p.Route)
		return r, r + 1, Paging{Page: 1}
	}
	return pageOf(p.PageNumber, sheetsPerPage, len(p.Result.Routes), "&day="+p.Dispatch.Day)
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
		Coordinates: in.Coordinates, Metric: in.Metric, Unit: in.Unit, Roads: in.Roads, LoadKinds: in.LoadKinds,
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
		ID: fmt.Sprint("map-", p.number(r)), Label: fmt.Sprint("Map of route ", p.number(r)), Instance: own, Short: true, Unnumbered: true,
		FleetPlan: vrp.FleetPlan{route}, Colours: []draw.Colour{p.colour(r)},
		Names: draw.NamesOf(p.Result.Routes[r : r+1]),
	}
	if r < len(p.Roads.Lines) {
		picture.Roads, picture.FitRoads = p.Roads.Lines[r:r+1], true
	}
	return picture
}

// navigationURL opens directions to a place: in the phone's map app if it has one, else on the web.
func navigationURL(node *vrp.Node) string {
	degrees := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	return "https://www.google.com/maps/dir/?api=1&travelmode=driving&destination=" + degrees(node.Y) + "%2C" + degrees(node.X)
}
