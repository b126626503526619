package vroom

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const (
	secondsPerDay = 24 * 60 * 60
	// firstTimestamp, in 1973, parts seconds since 1970 from seconds since the start of a plan.
	firstTimestamp = 1e8
	usualKPH       = 40
)

func (r *reader) instance() (*vrp.Instance, error) {
	switch {
	case len(r.jobs) == 0:
		return nil, errors.New("jobs: there are no stops; an instance needs a depot and at least one stop")
	case r.vehicles == 0:
		return nil, errors.New("vehicles: there are none, so there is no depot")
	}
	depot := job{site: r.fleet.start}
	if r.fleet.hasHours {
		depot.Window = &r.fleet.hours
	}
	all := slices.Insert(r.jobs, 0, depot)
	in := &vrp.Instance{Capacity: r.fleet.capacity, Vehicles: r.vehicles}
	unlocated := slices.IndexFunc(all, func(j job) bool { return !j.located })
	for _, j := range all {
		if j.Service /= 60; unlocated < 0 {
			j.X, j.Y, in.Coordinates = j.lonLat[0], j.lonLat[1], vrp.Geographic
		}
		in.Nodes = append(in.Nodes, j.Node)
	}
	if delivery, pickup := in.Totals(); in.Capacity+delivery+pickup == 0 {
		in.Capacity = 1 // VROOM needs none where nothing is carried
	}
	r.windowsToMinutes(in)
	if len(r.profiles) > 0 {
		return in, r.useMatrices(in, all)
	}
	if unlocated >= 0 {
		return nil, fmt.Errorf(`%s: it has no coordinates, and there are no "matrices"`, label(unlocated))
	}
	in.Metric, in.Unit, in.MaxRouteLength = vrp.Haversine, "km", r.fleet.maxDistance/1000
	if r.fleet.speedFactor != 1 {
		in.Speed = usualKPH * r.fleet.speedFactor
	}
	r.note("The file has no matrices, so lengths are in kilometres and times in minutes. A plan minimises distance, where VROOM minimises time.")
	return in, r.limitTravelTime(in)
}

func label(node int) string {
	if node == 0 {
		return "vehicles item 1"
	}
	return fmt.Sprint("jobs item ", node)
}

// windowsToMinutes counts timestamps from the midnight before the first of them.
func (r *reader) windowsToMinutes(in *vrp.Instance) {
	first := math.Inf(1)
	for _, node := range in.Nodes {
		if node.Window != nil {
			first = min(first, node.Window.Earliest)
		}
	}
	origin := 0.0
	if first >= firstTimestamp && in.HasWindows() {
		origin = math.Floor(first/secondsPerDay) * secondsPerDay
		r.note("The time windows are timestamps, and are shown as times of day in UTC.")
	}
	for _, node := range in.Nodes {
		if w := node.Window; w != nil {
			w.Earliest, w.Latest, in.ClockTimes = (w.Earliest-origin)/60, (w.Latest-origin)/60, true
		}
	}
}

// limitTravelTime keeps max_travel_time where it is the same as a limit on a route's duration.
func (r *reader) limitTravelTime(in *vrp.Instance) error {
	if r.fleet.maxTravelTime == 0 {
		return nil
	}
	if slices.ContainsFunc(in.Nodes[1:], func(n vrp.Node) bool { return n.Service > 0 || n.Window != nil }) {
		return errors.New("vehicles, max_travel_time: a limit on driving time alone is not supported beside service times or windows; " +
			"use max_distance, or the vehicle's time_window")
	}
	in.MaxRouteDuration = r.fleet.maxTravelTime / 60
	return nil
}

func (r *reader) useMatrices(in *vrp.Instance, all []job) (err error) {
	m := r.profiles[r.fleet.profile]
	switch {
	case m.durations == nil:
		return fmt.Errorf(`matrices: there are no "durations" for the profile %s`, text.Quote(r.fleet.profile))
	case in.Stops() > vrp.MaxMatrixStops:
		return fmt.Errorf("jobs: %d is past the limit of %d stops with a matrix", in.Stops(), vrp.MaxMatrixStops)
	}
	in.Metric = vrp.Matrix
	if in.Durations, err = pick(m.durations, "durations", all, 60*r.fleet.speedFactor); err != nil {
		return err
	}
	if m.distances != nil {
		in.Unit, in.MaxRouteLength = "m", r.fleet.maxDistance
		r.note("Lengths are in metres and times in minutes. A plan minimises distance, where VROOM minimises time.")
		in.Distances, err = pick(m.distances, "distances", all, 1)
		return errors.Join(err, r.limitTravelTime(in))
	}
	if r.fleet.maxDistance > 0 {
		return errors.New(`vehicles, max_distance: it needs a matrix of "distances"`)
	}
	in.Unit, in.MaxRouteLength = "s", r.fleet.maxTravelTime
	r.note("The file has durations and no distances, so a route's length is its driving time in seconds. Other times are in minutes.")
	in.Distances, err = pick(m.durations, "durations", all, r.fleet.speedFactor)
	return err
}

// pick returns the rows and columns of the depot and the jobs, in their order.
func pick(matrix [][]float64, key string, all []job, divisor float64) ([][]float64, error) {
	for i, row := range matrix {
		if len(row) != len(matrix) {
			return nil, fmt.Errorf("matrices, %s, row %d: it has %d values and needs %d", key, i+1, len(row), len(matrix))
		}
	}
	for i, j := range all {
		if !j.inMatrix || j.index >= len(matrix) {
			return nil, fmt.Errorf("%s: with matrices it needs a location_index or start_index from 0 to %d", label(i), len(matrix)-1)
		}
	}
	picked := make([][]float64, len(all))
	for i, from := range all {
		picked[i] = make([]float64, len(all))
		for k, to := range all {
			if i != k {
				picked[i][k] = matrix[from.index][to.index] / divisor
			}
		}
	}
	return picked, nil
}
