package remedy

import (
	"math"
	"slices"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
)

// with returns a copy of the instance with one setting changed. A value of 0 lifts a limit.
func with(in *vrp.Instance, setting sweep.Setting, value float64) *vrp.Instance {
	changed := *in
	switch setting {
	case sweep.Vehicles:
		changed.Vehicles = int(value)
	case sweep.RouteLength:
		changed.MaxRouteLength = value
	case sweep.RouteDuration:
		changed.MaxRouteDuration = value
	case sweep.Capacity:
		changed.Capacity = value
	}
	return &changed
}

// lifted returns a value at which the setting rules nothing out.
func lifted(in *vrp.Instance, setting sweep.Setting) float64 {
	if setting != sweep.Capacity {
		return 0
	}
	delivery, pickup := in.Totals()
	return max(in.Capacity, math.Ceil(delivery+pickup))
}

// decimalsOf returns 0 where every plan needs a whole value, and else as many as are shown.
func decimalsOf(in *vrp.Instance, setting sweep.Setting) int {
	fractional := func(value float64) bool { return value != math.Trunc(value) }
	whole := false
	switch setting {
	case sweep.Vehicles:
		whole = true
	case sweep.Capacity:
		whole = !slices.ContainsFunc(in.Nodes, func(node vrp.Node) bool { return fractional(node.Delivery) || fractional(node.Pickup) })
	case sweep.RouteLength:
		whole = in.Metric == vrp.EuclideanRounded || in.Metric == vrp.Matrix &&
			!slices.ContainsFunc(in.Distances, func(row []float64) bool { return slices.ContainsFunc(row, fractional) })
	case sweep.RouteDuration:
	}
	if whole {
		return 0
	}
	return phrase.Decimals(setting.Of(in))
}
