package service

import "milkrun/solver/vrp"

// OverrideFields names the overrides as forms, queries and JSON bodies do.
func OverrideFields(o *vrp.Overrides) map[string]*vrp.Override {
	return map[string]*vrp.Override{
		"capacity": &o.Capacity, "vehicles": &o.Vehicles,
		"max_route_length": &o.MaxRouteLength, "max_route_duration": &o.MaxRouteDuration,
	}
}
