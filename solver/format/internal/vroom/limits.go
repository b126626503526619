package vroom

import (
	"errors"
	"slices"

	"milkrun/solver/vrp"
)

// settleLimits keeps max_travel_time where it is the same as a limit on a route's length or duration.
func (r *reader) settleLimits() error {
	in, busy := &r.in, r.stopsTakeTime()
	for k := range r.vehicles {
		v := &r.vehicles[k]
		t, minutes := &v.asType, v.maxTravelTime/60
		t.MaxStops = v.maxTasks
		if v.maxDistance > 0 && r.metresPerLength() == 0 {
			return errors.New(v.label() + `, max_distance: it needs a matrix of "distances", and none of "costs"`)
		} else if v.maxDistance > 0 {
			t.MaxRouteLength = v.maxDistance / r.metresPerLength()
		}
		switch {
		case minutes == 0:
		case in.Unit == "s":
			t.MaxRouteLength = v.maxTravelTime
		case !busy && v.rest == nil:
			t.MaxRouteDuration = minutes
		case in.Durations == nil:
			t.MaxRouteLength = min(t.LengthLimit(), minutes/in.Pace())
			r.note("max_travel_time was turned into the length driven in that time at %s km/h.", vrp.FormatNumber(r.kph()))
		default:
			return errors.New(v.label() + ", max_travel_time: a limit on driving time alone is not supported beside " +
				`service times, windows or breaks if the request also has max_distance, per_km or a matrix of "costs"`)
		}
	}
	return nil
}

// stopsTakeTime reports whether a route can take longer than its driving, even without a break.
func (r *reader) stopsTakeTime() bool {
	for k := range r.tasks {
		if windows := r.tasks[k].windows; r.in.Nodes[k+1].Service > 0 || windows != nil && !slices.Contains(windows, vrp.Always()) {
			return true
		}
	}
	return false
}

// needsLengthsInSeconds reports whether only a limit on the length can hold some max_travel_time, and
// nothing else needs the distances.
func (r *reader) needsLengthsInSeconds() bool {
	busy := r.stopsTakeTime()
	limitsDriving := func(v vehicle) bool { return v.maxTravelTime > 0 && (busy || v.rest != nil) }
	countsMetres := func(v vehicle) bool { return v.maxDistance > 0 || v.costs.perKM > 0 }
	return slices.ContainsFunc(r.vehicles, limitsDriving) && !slices.ContainsFunc(r.vehicles, countsMetres)
}

// metresPerLength is 0 where lengths are not distances.
func (r *reader) metresPerLength() float64 {
	switch r.in.Unit {
	case "km":
		return 1000
	case "m":
		return 1
	}
	return 0
}
