package vroom

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/format/internal/review"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const (
	usualKPH = 40

	minimisesDistance = "A plan minimises distance, where VROOM minimises time."
)

type matrices struct{ distances, durations, costs [][]float64 }

func (r *reader) readProfiles() {
	for profile := range r.Object() {
		var m matrices
		for key := range r.Object() {
			switch key {
			case "distances":
				m.distances = r.Matrix()
			case "durations":
				m.durations = r.Matrix()
			case "costs":
				m.costs = r.Matrix()
			default:
				r.UnknownKey(key, []string{"distances", "durations", "costs"})
			}
		}
		r.profiles[profile] = m
	}
}

// settleTravel sets the distances and driving times, which all vehicles share.
func (r *reader) settleTravel() error {
	first := &r.vehicles[0]
	alike := map[string]bool{first.profile: true}
	for k := range r.vehicles {
		const differs = "%s: its %q differs from the first vehicle's, and vehicles that drive differently are not supported"
		v := &r.vehicles[k]
		switch {
		case !alike[v.profile] && !r.sameMatrices(v.profile, first.profile):
			return fmt.Errorf(differs, v.label(), "profile")
		case v.speedFactor != first.speedFactor:
			return fmt.Errorf(differs, v.label(), "speed_factor")
		}
		alike[v.profile] = true
	}
	if len(r.profiles) > 0 {
		return r.useMatrices(r.profiles[first.profile])
	}
	r.in.Metric, r.in.Unit = vrp.Haversine, "km"
	if r.kph() != usualKPH {
		r.in.Speed = r.kph()
	}
	if first.speedFactor != 1 {
		r.in.RoadSpeedFactor = first.speedFactor
	}
	r.note("The file has no matrices, so lengths are in kilometres and times in minutes. " + minimisesDistance)
	if first.profile == defaultProfile {
		r.note("Vehicles are taken to go at %s km/h in a straight line, unless a speed is set or the roads are measured.",
			vrp.FormatNumber(r.kph()))
	} else {
		r.note("The profile %s is taken to go at %s km/h in a straight line. Road distances are not measured for that profile.",
			text.Quote(first.profile), vrp.FormatNumber(r.kph()))
	}
	return nil
}

func (r *reader) sameMatrices(profile, other string) bool {
	a, given := r.profiles[profile]
	b := r.profiles[other]
	equal := func(a, b [][]float64) bool { return slices.EqualFunc(a, b, slices.Equal) }
	return given && equal(a.durations, b.durations) && equal(a.distances, b.distances) && equal(a.costs, b.costs)
}

// kph is the speed to assume without durations. The words are those of the profiles of VROOM's routers.
func (r *reader) kph() float64 {
	const cyclingKPH, walkingKPH = 15, 5
	first := &r.vehicles[0]
	hasWord := func(word string) bool { return strings.Contains(strings.ToLower(first.profile), word) }
	switch {
	case slices.ContainsFunc([]string{"bike", "bicycle", "cycling"}, hasWord) && !hasWord("motor"):
		return cyclingKPH * first.speedFactor
	case slices.ContainsFunc([]string{"foot", "walk", "pedestrian"}, hasWord):
		return walkingKPH * first.speedFactor
	}
	return usualKPH * first.speedFactor
}

func (r *reader) useMatrices(m matrices) (err error) {
	in, first := &r.in, &r.vehicles[0]
	switch {
	case m.durations == nil && (m.distances == nil || m.costs != nil):
		return fmt.Errorf(`matrices: there are no "durations" for the profile %s`, text.Quote(first.profile))
	case in.Stops() > vrp.MaxMatrixStops:
		return fmt.Errorf("jobs: %d is past the limit of %d stops with a matrix", in.Stops(), vrp.MaxMatrixStops)
	case m.durations != nil:
		if in.Durations, err = r.pick(m.durations, "durations", 60*first.speedFactor); err != nil {
			return err
		}
	case in.Coordinates == vrp.Geographic:
		in.Speed = r.kph() * 1000
	default:
		in.Speed = r.kph() * 1000 / 60
	}
	switch in.Metric = vrp.Matrix; {
	case m.costs != nil:
		r.note(`A route's length is its sum of the matrix of "costs". Times are in minutes.`)
		in.Distances, err = r.pick(m.costs, "costs", 1)
	case m.distances != nil && m.durations != nil && r.needsLengthsInSeconds():
		in.Unit = "s"
		r.note("To keep max_travel_time, a route's length is its driving time in seconds, and the distances are not used. " +
			"Other times are in minutes.")
		in.Distances, err = r.pick(m.durations, "durations", first.speedFactor)
	case m.distances != nil:
		in.Unit = "m"
		r.note("Lengths are in metres and times in minutes. " + minimisesDistance)
		in.Distances, err = r.pick(m.distances, "distances", 1)
	default:
		in.Unit = "s"
		r.note("The file has durations and no distances, so a route's length is its driving time in seconds. Other times are in minutes.")
		in.Distances, err = r.pick(m.durations, "durations", first.speedFactor)
	}
	if m.durations == nil {
		r.note("The file has no durations, so the vehicles are taken to drive at %s km/h.", vrp.FormatNumber(r.kph()))
	}
	return err
}

// pick returns the rows and columns of the nodes, in their order.
func (r *reader) pick(matrix [][]float64, key string, divisor float64) ([][]float64, error) {
	for i, row := range matrix {
		if len(row) != len(matrix) {
			return nil, fmt.Errorf("matrices, %s, row %d: it has %d values and needs %d", key, i+1, len(row), len(matrix))
		}
	}
	sites := r.sites()
	for _, s := range sites {
		if !s.inMatrix || s.index >= len(matrix) {
			return nil, fmt.Errorf("%s: with matrices it needs a location_index, start_index or end_index from 0 to %d",
				s.label, len(matrix)-1)
		}
	}
	picked, noRoad := make([][]float64, len(sites)), noRoadFrom(matrix)
	for i, from := range sites {
		picked[i] = make([]float64, len(sites))
		for k := range sites {
			if value := matrix[from.index][sites[k].index]; i != k && value < noRoad {
				picked[i][k] = value / divisor
			} else if i != k {
				picked[i][k] = value
			}
		}
	}
	return picked, nil
}

// noRoadFrom returns the least figure of a matrix that is no time, and so stays as it is in any unit.
func noRoadFrom(matrix [][]float64) float64 {
	const certain = 1e9
	return min(max(review.NoRoadFrom(matrix), secondsPerDay), certain)
}
