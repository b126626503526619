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
	own := &vrp.Instance{
		Coordinates: p.Instance.Coordinates, Metric: p.Instance.Metric, Unit: p.Instance.Unit,
		Nodes: []vrp.Node{p.Instance.Nodes[0]},
	}
	var order []int
	for k, stop := range p.Result.Routes[r].Stops {
		node := p.Instance.Nodes[stop]
		node.Name = strconv.Itoa(k + 1)
		own.Nodes, order = append(own.Nodes, node), append(order, k+1)
	}
	picture := draw.Map{
		ID: fmt.Sprint("map-", r+1), Label: fmt.Sprint("Map of route ", r+1), Instance: own,
		Plan: vrp.Plan{order}, Colours: []draw.Colour{draw.RouteColour(r, len(p.Result.Routes))}, Short: true, Unnumbered: true,
	}
	if r < len(p.Roads.Lines) {
		picture.Roads = p.Roads.Lines[r : r+1]
	}
	return picture
}

// navigationURL opens directions to a place: in the phone's map app if it has one, else on the web.
func navigationURL(node vrp.Node) string {
	degrees := func(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
	return "https://www.google.com/maps/dir/?api=1&travelmode=driving&destination=" + degrees(node.Y) + "%2C" + degrees(node.X)
}
