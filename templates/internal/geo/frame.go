// Package geo lays out maps: it projects places onto a picture, finds positions for instances that
// have only distances, and places labels.
package geo

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// Point is a position. In a picture, Y grows downwards.
type Point struct{ X, Y float64 }

// The longer side of a picture, and the room left around the stops for their labels.
const (
	side   = 1000.0
	margin = 80.0
)

// mercatorLimit is the latitude at which street maps end.
const mercatorLimit = 85.05112878

// Frame maps coordinates onto a picture: a flat position p is drawn at (p - Origin) * Scale.
// Latitude and longitude are first flattened by Web Mercator into the unit square, which keeps
// shapes and lines up with street map tiles.
type Frame struct {
	Width, Height float64
	Origin        Point
	Scale         float64
	Coordinates   vrp.Coordinates
	middle        float64 // the longitude around which places are kept together
}

// Fit returns the frame that shows all the places.
func Fit(coordinates vrp.Coordinates, places []Point) Frame {
	frame := Frame{Coordinates: coordinates}
	if len(places) == 0 {
		places = []Point{{}}
	}
	if coordinates == vrp.Geographic {
		frame.middle = middleLongitude(places)
	}
	low := frame.flatten(places[0])
	high := low
	for _, place := range places {
		p := frame.flatten(place)
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	span := max(high.X-low.X, high.Y-low.Y)
	if coordinates == vrp.Geographic {
		span = max(span, 1e-5) // a few streets
	} else if span < 1e-12 {
		span = 1
	}
	frame.Scale = (side - 2*margin) / span
	frame.Width = math.Round(max((high.X-low.X)*frame.Scale+2*margin, side/2))
	frame.Height = math.Round(max((high.Y-low.Y)*frame.Scale+2*margin, side/2))
	frame.Origin = Point{
		(low.X + high.X - frame.Width/frame.Scale) / 2,
		(low.Y + high.Y - frame.Height/frame.Scale) / 2,
	}
	return frame
}

// Project returns where a place, given as in vrp.Node, is drawn.
func (f Frame) Project(place Point) Point {
	p := f.flatten(place)
	return Point{(p.X - f.Origin.X) * f.Scale, (p.Y - f.Origin.Y) * f.Scale}
}

// UnitLength returns how long one unit of the picture is at its centre: in km for real places.
func (f Frame) UnitLength() float64 {
	if f.Coordinates != vrp.Geographic {
		return 1 / f.Scale
	}
	centre := f.Origin.Y + f.Height/2/f.Scale
	return 2 * math.Pi * vrp.EarthRadius / math.Cosh(math.Pi*(1-2*centre)) / f.Scale
}

func (f Frame) flatten(place Point) Point {
	if f.Coordinates != vrp.Geographic {
		return Point{place.X, -place.Y}
	}
	longitude := f.middle + math.Remainder(place.X-f.middle, 360)
	latitude := max(-mercatorLimit, min(place.Y, mercatorLimit)) * math.Pi / 180
	return Point{longitude/360 + 0.5, 0.5 - math.Asinh(math.Tan(latitude))/(2*math.Pi)}
}

// middleLongitude returns the meridian opposite the widest gap between places, so that a round
// across the date line stays in one piece.
func middleLongitude(places []Point) float64 {
	longitudes := make([]float64, len(places))
	for i, place := range places {
		longitudes[i] = place.X
	}
	west, east := slices.Min(longitudes), slices.Max(longitudes)
	widest, middle := 360-(east-west), (west+east)/2
	if widest >= 180 {
		return middle
	}
	slices.Sort(longitudes)
	for i := 1; i < len(longitudes); i++ {
		if gap := longitudes[i] - longitudes[i-1]; gap > widest {
			widest, middle = gap, longitudes[i]-gap/2+180
		}
	}
	return middle
}

// Places returns the coordinates of the depots and stops, or a schematic layout if there are none.
func Places(in *vrp.Instance) []Point {
	if in.Coordinates == vrp.NoCoordinates {
		return schematic(in)
	}
	places := make([]Point, in.NodeCount())
	for i := range places {
		places[i] = Point{in.Node(i).X, in.Node(i).Y}
	}
	return places
}
