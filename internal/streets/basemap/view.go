package basemap

import (
	"math"

	"github.com/paulmach/orb"

	"milkrun/internal/streets/earth"
)

// View is an area at a scale. Web Mercator flattens the globe into a unit square, with north at 0.
type View struct {
	Left, Top     float64 // in the unit square
	Scale         float64 // pixels to the unit
	Width, Height float64 // in pixels
	// Only, if not nil, is the area beyond which nothing is drawn.
	Only *earth.Box
	// Taken are the pixels that will be drawn over, where no name is put.
	Taken []orb.Bound
}

// Valid reports whether a view can be drawn.
func (v View) Valid() bool {
	const largest, deepest = 8192, 256 << 26
	return math.Abs(v.Left) <= 1e3 && math.Abs(v.Top) <= 1e3 && v.Scale >= 16 && v.Scale <= deepest &&
		v.Width > 0 && v.Width <= largest && v.Height > 0 && v.Height <= largest
}

// pixel returns where a place is drawn.
func (v View) pixel(p earth.Point) orb.Point {
	const lastLatitude = 85.06
	lon, lat := p.Degrees()
	sine := math.Sin(min(max(lat, -lastLatitude), lastLatitude) * math.Pi / 180)
	x, y := lon/360+0.5, 0.5-math.Log((1+sine)/(1-sine))/(4*math.Pi)
	return orb.Point{(x - v.Left) * v.Scale, (y - v.Top) * v.Scale}
}

func (v View) place(p orb.Point) earth.Point {
	x, y := v.Left+p.X()/v.Scale, v.Top+p.Y()/v.Scale
	return earth.At(min(max(360*x-180, -180), 180), math.Atan(math.Sinh(math.Pi*(1-2*y)))*180/math.Pi)
}

// frame returns the pixels that may be drawn on, and the same area on the globe.
func (v View) frame() (orb.Bound, earth.Box) {
	frame := orb.Bound{Max: orb.Point{v.Width, v.Height}}
	if v.Only != nil {
		low, high := v.pixel(v.Only.Min), v.pixel(v.Only.Max)
		frame.Min = orb.Point{max(0, low.X()), max(0, high.Y())}
		frame.Max = orb.Point{min(v.Width, high.X()), min(v.Height, low.Y())}
	}
	return frame, earth.Around(v.place(frame.Min), v.place(frame.Max))
}

// metresPerPixel is true at the middle of a box.
func (v View) metresPerPixel(box earth.Box) float64 {
	const equator = 40_075_017
	_, lat := box.Centre().Degrees()
	return equator * math.Cos(lat*math.Pi/180) / v.Scale
}
