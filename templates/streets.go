package templates

import (
	"fmt"
	"math"
	"time"

	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// StreetsPage shows the extract in use, takes another, and lists the places that people have given.
type StreetsPage struct {
	Form    Form
	Extract *Extract // nil without one
	Name    string
	// Fixed is set where the operator names the extract, and TrafficFixed where they name the traffic.
	Fixed, TrafficFixed, HasOSRM bool
	MaxBytes                     int
	// Preparing names the file that is being prepared, if any.
	Preparing, Stage string
	Share            float64
	// Trouble says why the last file was refused.
	Trouble    string
	Traffic    float64
	Places     []RememberedPlace
	PlaceCount int
}

// Extract describes a street map.
type Extract struct {
	Bytes                       int64
	Date                        time.Time
	Streets, Houses, Kilometres int
	West, South, East, North    float64
}

// RememberedPlace is where someone said that an address is.
type RememberedPlace struct {
	Address  string
	Lon, Lat float64
	At       time.Time
}

func (e Extract) about() string {
	about := ui.Number(max(math.Round(float64(e.Bytes)/1e5)/10, 0.1)) + " MB"
	if !e.Date.IsZero() {
		about += ", as mapped on " + e.Date.Format("2 January 2006")
	}
	return about
}

// picture is a map with nothing on it but the streets.
func (e Extract) picture() draw.Map {
	corners := []vrp.Node{{X: e.West, Y: e.South}, {X: e.East, Y: e.North}}
	area := &vrp.Instance{Coordinates: vrp.Geographic, Nodes: corners}
	return draw.Map{ID: "extract-map", Label: "The street map", Instance: area, NamesOnly: true}
}

func (p StreetsPage) trafficField() ui.Field {
	field := p.Form.field("traffic", "Driving takes this many times as long as on clear roads", "")
	if !p.Form.Values.Has("traffic") {
		field.Value = vrp.FormatNumber(p.Traffic)
	}
	field.Hint = "1.25 adds a quarter. It holds for what is measured from now on."
	return field
}

func latLon(lat, lon float64) string { return fmt.Sprintf("%.5f, %.5f", lat, lon) }
