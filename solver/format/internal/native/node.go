package native

import (
	"math"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var nodeKeys = []string{
	"name", "x", "y", "lat", "lon", "delivery", "pickup", "service", "window", "windows", "needs", "skip_cost",
	"address", "phone", "notes", "order", "details",
}

// meantKeys are nearer to a known key in meaning than in spelling.
var meantKeys = map[string]string{
	"lng": "lon", "demand": "delivery", "skills": "needs", "prize": "skip_cost", "penalty": "skip_cost", "id": "name",
}

const maxDetails = 256

func (r *reader) readDepots(key string) {
	if len(r.depots) > 0 {
		r.Failf(`give "depot" or "depots", but not both`)
	}
	add := func() {
		node, placed := r.node(0)
		r.depots, r.depotCoordinates = append(r.depots, node), append(r.depotCoordinates, placed)
	}
	if key == "depot" {
		add()
		return
	}
	for range r.ListUpTo(vrp.MaxDepots, "depots") {
		add()
	}
}

func (r *reader) readStops() {
	for i := range r.ListUpTo(vrp.MaxStops, "stops") {
		node, placed := r.node(i + 1)
		r.in.Nodes, r.stopCoordinates = append(r.in.Nodes, node), append(r.stopCoordinates, placed)
	}
}

// node reads the stop of that number, or a depot for 0, and says which kind of coordinates it has.
func (r *reader) node(stop int) (node vrp.Node, placed vrp.Coordinates) {
	var given place
	for key := range r.Object() {
		switch key {
		case "name":
			isNumber := r.Peek() != '"'
			if node.Name = r.Label(); isNumber && stop > 0 {
				r.numberNamed[node.Name] = stop
			}
		case "x":
			node.X, given.x = r.Number(), true
		case "y":
			node.Y, given.y = r.Number(), true
		case "lon":
			node.X, given.lon = r.Number(), true
		case "lat":
			node.Y, given.lat = r.Number(), true
		case "delivery":
			node.SetDeliveries(r.amounts(&r.plainAmount))
		case "pickup":
			node.SetPickups(r.amounts(&r.plainAmount))
		case "service":
			node.Service = r.Amount()
		case "window", "windows":
			r.windows(key, &node)
		case "needs":
			node.Needs = r.skills()
		case "skip_cost":
			node.Optional, node.SkipCost = true, r.Amount()
		default:
			r.forDriver(key, &node)
		}
	}
	return node, r.coordinates(given)
}

func (r *reader) forDriver(key string, node *vrp.Node) {
	switch key {
	case "address":
		node.Address = r.Label()
	case "phone":
		node.Phone = r.Label()
	case "notes":
		node.Notes = r.Label()
	case "order":
		node.Order = r.Label()
	case "details":
		if details := r.details(); details != nil {
			node.Details = &details
		}
	default:
		known := nodeKeys
		if meant, found := meantKeys[key]; found {
			known = []string{meant}
		}
		r.UnknownKey(key, known)
	}
}

// details reads an object of labels and texts, or a list of such objects, in which a label can repeat.
func (r *reader) details() (details []vrp.Detail) {
	add := func() {
		for label := range r.Object() {
			details = append(details, vrp.Detail{Label: strings.Clone(label), Text: r.Label()})
		}
		if len(details) > maxDetails {
			r.Failf("past the limit of %d details", maxDetails)
		}
	}
	if r.Peek() != '[' {
		add()
		return details
	}
	for range r.List() {
		add()
	}
	return details
}

func (r *reader) windows(key string, node *vrp.Node) {
	if node.Window != nil {
		r.Failf(`give "window" or "windows", but not both`)
	}
	if key == "window" {
		node.Window = new(r.window())
		return
	}
	var windows []vrp.Window
	for range r.ListUpTo(vrp.MaxWindows, "windows a stop") {
		windows = append(windows, r.window())
	}
	node.SetWindows(windows)
}

func (r *reader) window() vrp.Window {
	ends := r.Pair("[earliest, latest]", r.windowEnd)
	if r.in.ClockTimes && ends[1] < ends[0] && ends[0] < text.MinutesPerDay {
		r.Failf(`it closes at %s, before it opens at %s; for the next day, write "%s"`,
			text.Clock(ends[1]), text.Clock(ends[0]), text.Clock(ends[1]+text.MinutesPerDay))
	}
	return vrp.Window{Earliest: ends[0], Latest: ends[1]}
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
