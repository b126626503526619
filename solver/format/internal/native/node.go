package native

import (
	"fmt"
	"math"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var nodeKeys = []string{"name", "x", "y", "lat", "lon", "delivery", "pickup", "service", "window"}

// node reads the depot or a stop, and says which kind of coordinates it has.
func (r *reader) node() (node vrp.Node, placed vrp.Coordinates) {
	var x, y, lat, lon bool
	for key := range r.Object() {
		switch key {
		case "name":
			node.Name = r.Label()
		case "x":
			node.X, x = r.Number(), true
		case "y":
			node.Y, y = r.Number(), true
		case "lon":
			node.X, lon = r.Number(), true
		case "lat":
			node.Y, lat = r.Number(), true
		case "delivery":
			node.Delivery = r.Amount()
		case "pickup":
			node.Pickup = r.Amount()
		case "service":
			node.Service = r.Amount()
		case "window":
			ends := r.Pair("[earliest, latest]", r.windowEnd)
			node.Window = &vrp.Window{Earliest: ends[0], Latest: ends[1]}
		case "lng": // nearer to "lon" in meaning than in spelling
			r.UnknownKey(key, []string{"lon"})
		case "demand":
			r.UnknownKey(key, []string{"delivery"})
		default:
			r.UnknownKey(key, nodeKeys)
		}
	}
	switch {
	case (x || y) && (lat || lon):
		r.Failf("give x and y, or lat and lon, but not both")
	case x != y:
		r.Failf("x and y go together, and one is missing")
	case lat != lon:
		r.Failf("lat and lon go together, and one is missing")
	case x:
		placed = vrp.Planar
	case lat:
		placed = vrp.Geographic
	}
	return node, placed
}

// windowEnd reads a number, a clock time, or null for an open end.
func (r *reader) windowEnd(latest bool) float64 {
	if r.Null() {
		if latest {
			return math.Inf(1)
		}
		return 0
	}
	if r.Peek() != '"' {
		return r.Amount()
	}
	written := r.Text()
	minutes, ok := text.ParseClock(written)
	if !ok {
		r.Failf(`%s is not a time; write a number without quotes, or a clock time such as "08:30"`, text.Quote(written))
	}
	r.in.ClockTimes = true
	return minutes
}

func (r *reader) label(i int) string {
	switch name := r.in.Nodes[i].Name; {
	case i == 0:
		return "depot"
	case name != "":
		return fmt.Sprintf("stop %d (%s)", i, text.Quote(name))
	}
	return fmt.Sprintf("stop %d", i)
}
