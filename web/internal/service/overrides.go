package service

import (
	"flag"

	"milkrun/solver/vrp"
)

// OverrideFields names the overrides as forms, queries and JSON bodies do.
func OverrideFields(o *vrp.Overrides) map[string]*vrp.Override {
	return map[string]*vrp.Override{
		"capacity": &o.Capacity, "vehicles": &o.Vehicles,
		"max_route_length": &o.MaxRouteLength, "max_route_duration": &o.MaxRouteDuration,
	}
}

// SettingFields is OverrideFields for the overrides that are about time.
func SettingFields(o *vrp.Overrides) map[string]flag.Value {
	return map[string]flag.Value{
		"speed": &o.Speed, "margin": &o.Margin, "leave_early": &o.LeaveEarly, "even_workloads": &o.EvenWorkloads,
	}
}
