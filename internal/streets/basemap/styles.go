package basemap

import (
	"math"

	"milkrun/internal/streets/extract"
)

// style says when and how a kind is drawn. Scales are in metres to the pixel. The colours are for
// files; on pages, streets.css sets them by the class.
type style struct {
	class             string
	drawnTo, namedTo  float64 // the coarsest scales with the shape, and with its name
	metres, thinnest  float64 // a line's width on the ground, and its least in pixels
	colour, edge, dot string  // dot is a pattern of dashes
}

const always = math.MaxFloat64

var styles = [extract.Kinds]style{
	extract.Sea:          {class: "water", drawnTo: always, colour: "#cfe2f0"},
	extract.Green:        {class: "green", drawnTo: 120, colour: "#e0ecd9"},
	extract.Water:        {class: "water", drawnTo: always, colour: "#cfe2f0"},
	extract.Building:     {class: "building", drawnTo: 2.6, colour: "#e5e2db"},
	extract.Coast:        {class: "stream", drawnTo: always, thinnest: 1, colour: "#b9d4e9"},
	extract.Stream:       {class: "stream", drawnTo: 10, metres: 2, thinnest: 0.8, colour: "#b9d4e9"},
	extract.River:        {class: "river", drawnTo: 300, metres: 10, thinnest: 1.5, colour: "#cfe2f0"},
	extract.Ferry:        {class: "stream", drawnTo: 150, thinnest: 1, colour: "#b9d4e9", dot: "5 4"},
	extract.Path:         {class: "path", drawnTo: 3, thinnest: 0.8, colour: "#c9c5ba", dot: "3 2.5"},
	extract.Rail:         {class: "rail", drawnTo: 120, metres: 1.2, thinnest: 0.8, colour: "#c4c3c6"},
	extract.ServiceRoad:  {class: "minor", drawnTo: 4, namedTo: 2, metres: 3.5, thinnest: 1, colour: "#fff", edge: "#d6d3ca"},
	extract.Pedestrian:   {class: "walk", drawnTo: 12, namedTo: 4, metres: 6, thinnest: 1, colour: "#eeedf1", edge: "#d6d3ca"},
	extract.MinorRoad:    {class: "minor", drawnTo: 32, namedTo: 7, metres: 9, thinnest: 0.5, colour: "#fff", edge: "#d6d3ca"},
	extract.TertiaryRoad: {class: "tertiary", drawnTo: 90, namedTo: 13, metres: 12, thinnest: 0.8, colour: "#fff", edge: "#c9c5ba"},
	extract.MainRoad:     {class: "main", drawnTo: 300, namedTo: 18, metres: 16, thinnest: 1.2, colour: "#fdf6dd", edge: "#d8cba3"},
	extract.Motorway:     {class: "motorway", drawnTo: always, namedTo: 10, metres: 18, thinnest: 1.6, colour: "#f9e3bd", edge: "#dcbd8a"},
	extract.Quarter:      {class: "quarter", namedTo: 12},
	extract.Village:      {class: "village", namedTo: 70},
	extract.Town:         {class: "town", namedTo: always},
}

// width grows more slowly than the scale, so that roads are neither hairs from afar nor rivers close up.
func (s style) width(scale float64) float64 {
	const trueAt = 1.6 // the scale at which a line has its width on the ground
	return max(s.thinnest, s.metres/trueAt*math.Pow(trueAt/max(scale, 0.15), 0.68))
}
