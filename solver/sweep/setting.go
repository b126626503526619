// Package sweep answers "what if": it solves one instance for a range of values of one setting. A
// larger value only loosens a rule, so a plan carries over to larger values, and a bound or a proof
// that no plan exists carries over to smaller ones.
package sweep

import (
	"fmt"

	"milkrun/solver/vrp"
)

// Setting names what a sweep varies, by its key in the instance file.
type Setting string

// The settings.
const (
	RouteLength   Setting = "max_route_length"
	RouteDuration Setting = "max_route_duration"
	Vehicles      Setting = "vehicles"
	Capacity      Setting = "capacity"
)

// Settings lists every setting.
func Settings() []Setting { return []Setting{RouteLength, RouteDuration, Vehicles, Capacity} }

// Check refuses a name that is not a setting.
func (s Setting) Check() error {
	switch s {
	case RouteLength, RouteDuration, Vehicles, Capacity:
		return nil
	}
	return fmt.Errorf("setting: %q is not max_route_length, max_route_duration, vehicles or capacity", s)
}

// Of returns the instance's own value, which is 0 for no limit. Where vehicle types differ it is the
// loosest, and a sweep gives them all the same.
func (s Setting) Of(in *vrp.Instance) (value float64) {
	if s == Vehicles {
		return float64(in.Vehicles)
	}
	for _, t := range in.VehicleTypes() {
		own := map[Setting]float64{
			RouteLength: t.MaxRouteLength, RouteDuration: t.MaxRouteDuration, Capacity: t.Capacity[0],
		}[s]
		if own == 0 && s != Capacity {
			return 0
		}
		value = max(value, own)
	}
	return value
}

// With returns the overrides with the setting at a value.
func (s Setting) With(overrides vrp.Overrides, value float64) vrp.Overrides {
	switch s {
	case RouteLength:
		overrides.MaxRouteLength = vrp.Override(value)
	case RouteDuration:
		overrides.MaxRouteDuration = vrp.Override(value)
	case Vehicles:
		overrides.Vehicles = vrp.Override(value)
	default:
		overrides.Capacity = vrp.Override(value)
	}
	return overrides
}

// Need returns the least value that admits the routes of a plan.
func (s Setting) Need(routes []vrp.Route) (need float64) {
	for _, route := range routes {
		switch {
		case len(route.Stops) == 0:
		case s == RouteLength:
			need = max(need, route.Length)
		case s == RouteDuration:
			need = max(need, route.Duration)
		case s == Vehicles:
			need++
		default:
			need = max(need, route.PeakLoad())
		}
	}
	return need
}
