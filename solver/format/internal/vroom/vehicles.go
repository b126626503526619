package vroom

import "milkrun/solver/vrp"

const defaultProfile = "car"

var vehicleKeys = []string{
	"id", "description", "profile", "start", "start_index", "end", "end_index", "capacity", "time_window",
	"max_distance", "max_travel_time", "speed_factor",
}

// vehicle is in metres and seconds.
type vehicle struct {
	start, end                           site
	profile                              string
	capacity, maxDistance, maxTravelTime float64
	speedFactor                          float64
	hours                                vrp.Window
	hasHours                             bool
}

func (r *reader) readVehicles() {
	for i := range r.List() {
		v := r.vehicle()
		if i == 0 {
			r.fleet = v
		}
		switch {
		case !v.start.located && !v.start.inMatrix, !v.end.located && !v.end.inMatrix:
			r.Failf(`an open route is not supported; give "start" and "end" the same place`)
		case v.start.inMatrix && v.end.inMatrix && v.start.index != v.end.index, v.start.located && v.end.located && v.start.lonLat != v.end.lonLat:
			r.Failf(`an "end" that differs from "start" is not supported; routes return to the depot`)
		case v.start != r.fleet.start:
			r.Failf(`its "start" differs from the first vehicle's, and more than one depot is not supported`)
		}
		if key := v.difference(r.fleet); key != "" {
			r.Failf("its %q differs from the first vehicle's, and vehicles that are not alike are not supported", key)
		}
		r.vehicles++
	}
}

func (v vehicle) difference(first vehicle) (key string) {
	switch {
	case v.capacity != first.capacity:
		return "capacity"
	case v.profile != first.profile:
		return "profile"
	case v.maxDistance != first.maxDistance:
		return "max_distance"
	case v.maxTravelTime != first.maxTravelTime:
		return "max_travel_time"
	case v.speedFactor != first.speedFactor:
		return "speed_factor"
	case v.hours != first.hours || v.hasHours != first.hasHours:
		return "time_window"
	}
	return ""
}

func (r *reader) vehicle() vehicle {
	v := vehicle{profile: defaultProfile, speedFactor: 1}
	for key := range r.Object() {
		switch key {
		case "start":
			r.location(&v.start)
		case "end":
			r.location(&v.end)
		case "start_index":
			r.index(&v.start)
		case "end_index":
			r.index(&v.end)
		case "profile":
			v.profile = r.Text()
		case "capacity":
			v.capacity = r.amount()
		case "time_window":
			v.hours, v.hasHours = r.window(), true
		case "max_distance":
			v.maxDistance = r.positive()
		case "max_travel_time":
			v.maxTravelTime = r.positive()
		case "speed_factor":
			v.speedFactor = r.positive()
		default:
			r.otherVehicleKey(key)
		}
	}
	return v
}

func (r *reader) otherVehicleKey(key string) {
	switch key {
	case "id", "description", "type", "skills": // skills bind only through jobs, which may have none
		r.Skip()
	case "breaks":
		r.refuseAny("breaks are not supported")
	case "steps":
		r.refuseAny("steps are not supported; give a starting plan with the run")
	case "max_tasks":
		r.Failf("a limit on the stops of a route is not supported")
	case "costs":
		for cost := range r.Object() {
			if r.Amount() != 0 && cost != "per_hour" && cost != "per_km" {
				r.Failf("this cost is not supported; a plan minimises its total length")
			}
			r.note("The vehicles' costs by the hour or kilometre are not used: a plan minimises its total length.")
		}
	default:
		r.UnknownKey(key, vehicleKeys)
	}
}

func (r *reader) positive() float64 {
	value := r.Amount()
	if value == 0 {
		r.Failf("must be above 0")
	}
	return value
}
