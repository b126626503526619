package draw

import (
	"math"
	"strconv"

	"milkrun/templates/internal/geo"
	"milkrun/templates/ui"
)

// Chart is a line chart, such as cost and bound over time.
type Chart struct {
	// Label describes the chart to those who cannot see it.
	Label  string
	Series []Series
	// Bands shade ranges of X.
	Bands []Band
	// XUnit follows each figure on the X axis, such as " s".
	XUnit string
	// FromZero starts the X axis at 0.
	FromZero bool
	// XTicks are the places to label on the X axis, instead of round ones.
	XTicks []float64
	Tall   bool
}

// Series is one line, with its points in the order of X.
type Series struct {
	Name   string
	Colour Colour
	Points []Point
	Dashed bool
	// Steps holds each value until the next point.
	Steps bool
}

// Point is a value on a line. With a Title it gets a dot, and with a URL too the dot is a link.
type Point struct {
	X, Y       float64
	Title, URL string
}

// Band is a named range of X.
type Band struct {
	From, To float64
	Name     string
}

type axis struct {
	low, high, step float64
	chosen          []float64
}

func (c Chart) axes() (x, y axis) {
	x, y = axis{low: math.Inf(1), high: math.Inf(-1)}, axis{low: math.Inf(1), high: math.Inf(-1)}
	if c.FromZero {
		x.include(0)
	}
	x.chosen = c.XTicks
	for _, tick := range c.XTicks {
		x.include(tick)
	}
	for _, band := range c.Bands {
		x.include(band.From)
		x.include(band.To)
	}
	for _, series := range c.Series {
		for _, p := range series.Points {
			x.include(p.X)
			y.include(p.Y)
		}
	}
	x.settle()
	y.settle()
	y.low, y.high = math.Floor(y.low/y.step)*y.step, math.Ceil(y.high/y.step)*y.step
	return x, y
}

func (a *axis) include(value float64) { a.low, a.high = min(a.low, value), max(a.high, value) }

// settle gives an axis with one value, or none, some width, and picks the step between its ticks.
func (a *axis) settle() {
	if a.low > a.high {
		a.low, a.high = 0, 1
	}
	if a.high-a.low <= 1e-6*math.Abs(a.high) {
		room := math.Abs(a.high) / 20
		if room == 0 {
			room = 1
		}
		a.low, a.high = max(a.low-room, min(a.low, 0)), a.high+room
	}
	a.step = roundStep((a.high - a.low) / 4)
}

func (a *axis) share(value float64) float64 { return (value - a.low) / (a.high - a.low) }

func (a *axis) ticks() (ticks []float64) {
	if a.chosen != nil {
		return a.chosen
	}
	for k := math.Ceil(a.low/a.step - 1e-9); k <= a.high/a.step+1e-9; k++ {
		ticks = append(ticks, k*a.step)
	}
	return ticks
}

// label writes a tick with as many digits as tell it from the next, and millions as M.
func (a *axis) label(tick float64) string {
	suffix, step := "", a.step
	if a.high >= 1e6 && step >= 1e3 {
		suffix, step, tick = "M", step/1e6, tick/1e6
	}
	if step >= 1 || a.chosen != nil {
		return ui.Number(tick) + suffix
	}
	return strconv.FormatFloat(math.Abs(tick), 'f', int(math.Ceil(-math.Log10(step)-1e-9)), 64) + suffix
}

// roundStep returns the first of 1, 2, 5, 10, 20 and so on, or their fractions, that is at least size.
func roundStep(size float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(size)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= size {
			return factor * power
		}
	}
	return 10 * power
}

func (s Series) line(x, y axis) string {
	var points []geo.Point
	for k, p := range s.Points {
		at := geo.Point{X: 100 * x.share(p.X), Y: 100 * (1 - y.share(p.Y))}
		if s.Steps && k > 0 {
			points = append(points, geo.Point{X: at.X, Y: points[len(points)-1].Y})
		}
		points = append(points, at)
	}
	return linePath(points...)
}

func (s Series) dash() string {
	if s.Dashed {
		return "5 6"
	}
	return dashes[0]
}
