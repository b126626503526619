package draw

import (
	"cmp"
	"fmt"
	"slices"

	"milkrun/solver/vrp"
	"milkrun/templates/internal/geo"
	"milkrun/templates/ui"
)

// maxLoadSteps is the most steps of a load chart that can be pointed at; more would be slivers.
const maxLoadSteps = 200

// loads is the chart of one kind of load along a route. Each step is the leg after leaving a depot
// or a stop, and all are equally wide, so that stops close together stay visible.
type loads struct {
	in                 *vrp.Instance
	kind               int
	capacity, top      float64
	steps              []vrp.Visit
	onBoard, toDeliver []float64
	peak               int // the step with most on board
	open               bool
}

// loadCharts returns a chart for each kind of load that the route carries, or else for the first.
func loadCharts(in *vrp.Instance, route vrp.PlannedRoute) (charts []loads) {
	vehicle := in.VehicleOf(route)
	steps := slices.DeleteFunc(in.Visits(route), func(visit vrp.Visit) bool {
		return visit.Kind == vrp.Resting || visit.Kind == vrp.Returning
	})
	for kind := range in.Kinds() {
		if chart := newLoads(in, &vehicle, steps, kind); chart.most() > 0 {
			charts = append(charts, chart)
		}
	}
	if len(charts) == 0 {
		return []loads{newLoads(in, &vehicle, steps, 0)}
	}
	return charts
}

func newLoads(in *vrp.Instance, vehicle *vrp.VehicleType, steps []vrp.Visit, kind int) loads {
	l := loads{in: in, kind: kind, capacity: vehicle.Capacity[kind], steps: steps, open: vehicle.Open}
	l.onBoard, l.toDeliver = make([]float64, len(steps)), make([]float64, len(steps))
	ahead := 0.0
	for k, step := range slices.Backward(steps) {
		l.onBoard[k], l.toDeliver[k] = step.Load[kind], ahead
		if step.Kind == vrp.Serving {
			ahead += in.Nodes[step.Node].Deliveries()[kind]
		} else {
			ahead = 0
		}
	}
	l.peak = slices.Index(l.onBoard, slices.Max(l.onBoard))
	l.top = cmp.Or(max(l.capacity, l.most()), 1)
	return l
}

func (l loads) most() float64 { return l.onBoard[l.peak] }

func (l loads) amount(value float64) string { return ui.KindAmount(l.in, l.kind, value) }

// area outlines the steps of amounts in a box of 100 by 100.
func (l loads) area(amounts []float64) string {
	points := []geo.Point{{X: 0, Y: 100}}
	for k, amount := range amounts {
		y := 100 * l.down(amount)
		points = append(points, geo.Point{X: 100 * l.across(float64(k)), Y: y}, geo.Point{X: 100 * l.across(float64(k+1)), Y: y})
	}
	return linePath(append(points, geo.Point{X: 100, Y: 100})...)
}

func (l loads) across(step float64) float64 { return step / float64(len(l.steps)) }

func (l loads) down(amount float64) float64 { return 1 - amount/l.top }

func (l loads) overloaded() bool { return l.most() > l.capacity+vrp.Tolerance }

func (l loads) describe(step int) string {
	load, toDeliver := l.onBoard[step], l.toDeliver[step]
	return fmt.Sprintf("Leaving %s: %s on board, %s to deliver and %s picked up",
		l.in.NodeLabel(l.steps[step].Node), l.amount(load), l.amount(toDeliver), l.amount(load-toDeliver))
}

func (l loads) summary() string {
	return fmt.Sprintf("Load chart: the peak is %s of %s, on leaving %s",
		l.amount(l.most()), l.amount(l.capacity), l.in.NodeLabel(l.steps[l.peak].Node))
}

// peakOnLeft decides the ends at which the labels of peak and capacity stand, clear of each other.
func (l loads) peakOnLeft() bool { return l.across(float64(l.peak)+0.5) <= 0.5 }

// peakLabelDown keeps the peak's label off the capacity line: if the two are close, it stands above both.
func (l loads) peakLabelDown() float64 {
	if down := l.down(l.most()); down > 0.25 {
		return down
	}
	return 0
}
