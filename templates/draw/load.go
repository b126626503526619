package draw

import (
	"fmt"
	"slices"

	"milkrun/solver/vrp"
	"milkrun/templates/internal/geo"
	"milkrun/templates/ui"
)

// maxLoadSteps is the most steps of a load chart that can be pointed at; more would be slivers.
const maxLoadSteps = 200

// loads is a route's load chart worked out. Step k is the leg after leaving its k-th node, and all
// steps are equally wide, so that stops close together stay visible.
type loads struct {
	in        *vrp.Instance
	route     vrp.Route
	toDeliver []float64
	top       float64
	peak      int
}

func newLoads(in *vrp.Instance, route vrp.Route) loads {
	if len(route.Loads) == 0 {
		route.Loads = []float64{0}
	}
	l := loads{in: in, route: route, toDeliver: make([]float64, len(route.Loads))}
	for k, stop := range slices.Backward(route.Stops) {
		l.toDeliver[k] = l.toDeliver[k+1] + in.Nodes[stop].Delivery
	}
	l.top = max(in.Capacity, route.PeakLoad())
	l.peak = slices.Index(route.Loads, route.PeakLoad())
	return l
}

// area outlines the steps of amounts in a box of 100 by 100.
func (l loads) area(amounts []float64) string {
	points := []geo.Point{{X: 0, Y: 100}}
	for k, amount := range amounts {
		y := 100 * l.down(amount)
		points = append(points, geo.Point{X: 100 * l.across(float64(k)), Y: y}, geo.Point{X: 100 * l.across(float64(k+1)), Y: y})
	}
	return linePath(append(points, geo.Point{X: 100, Y: 100})...)
}

func (l loads) across(step float64) float64 { return step / float64(len(l.route.Loads)) }

func (l loads) down(amount float64) float64 { return 1 - amount/l.top }

func (l loads) node(step int) int {
	if step == 0 {
		return 0
	}
	return l.route.Stops[step-1]
}

func (l loads) overloaded() bool { return l.route.PeakLoad() > l.in.Capacity+vrp.Tolerance }

func (l loads) describe(step int) string {
	load := l.route.Loads[step]
	return fmt.Sprintf("Leaving %s: %s on board, %s to deliver and %s picked up", l.in.NodeName(l.node(step)),
		ui.Number(load), ui.Number(l.toDeliver[step]), ui.Number(load-l.toDeliver[step]))
}

func (l loads) summary() string {
	return fmt.Sprintf("Load chart: the peak is %s of %s, on leaving %s",
		ui.Number(l.route.PeakLoad()), ui.Number(l.in.Capacity), l.in.NodeName(l.node(l.peak)))
}

// peakOnLeft decides the ends at which the labels of peak and capacity stand, clear of each other.
func (l loads) peakOnLeft() bool { return l.across(float64(l.peak)+0.5) <= 0.5 }

// peakLabelDown keeps the peak's label off the capacity line: if the two are close, it stands above both.
func (l loads) peakLabelDown() float64 {
	if down := l.down(l.route.PeakLoad()); down > 0.25 {
		return down
	}
	return 0
}
