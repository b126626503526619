package vroom

import (
	"errors"
	"slices"

	"milkrun/solver/format/internal/review"
	"milkrun/solver/vrp"
)

type costs struct{ fixed, perHour, perKM, perTaskHour float64 }

func (r *reader) readCosts(c *costs) {
	for key := range r.Object() {
		switch key {
		case "fixed":
			c.fixed = r.Amount()
		case "per_hour":
			c.perHour = r.Amount()
		case "per_km":
			c.perKM = r.Amount()
		case "per_task_hour":
			c.perTaskHour = r.Amount()
		default:
			r.UnknownKey(key, []string{"fixed", "per_hour", "per_km", "per_task_hour"})
		}
	}
}

// settleCosts prices the routes where the costs can change the plan: with a fixed cost, or with
// vehicles that differ. VROOM's hour is one of driving alone, so it is a cost of the length.
func (r *reader) settleCosts() error {
	first := r.vehicles[0].costs
	if first.fixed == 0 && !slices.ContainsFunc(r.vehicles, func(v vehicle) bool { return v.costs != first }) {
		if first != (costs{perHour: secondsPerHour}) {
			r.note("The vehicles' costs by the hour or kilometre are the same for all, so a plan minimises its total length.")
		}
		return nil
	}
	hoursPerLength := r.meanPace() / 60
	for k := range r.vehicles {
		v := &r.vehicles[k]
		switch t, c := &v.asType, v.costs; {
		case c.perTaskHour != first.perTaskHour:
			return errors.New(v.label() + ", costs, per_task_hour: it differs from the first vehicle's, which is not supported")
		case r.in.Unit == "" && (c.perHour != secondsPerHour || c.perKM != 0):
			return errors.New(v.label() + `, costs: per_hour and per_km do not go with a matrix of "costs"`)
		case r.in.Unit == "":
			t.FixedCost = c.fixed
		case r.in.Unit == "s" && c.perKM > 0:
			return errors.New(v.label() + `, costs, per_km: it needs a matrix of "distances"`)
		case r.in.Unit == "s":
			t.FixedCost, t.DistanceCost = c.fixed, c.perHour/secondsPerHour
		default:
			t.FixedCost, t.DistanceCost = c.fixed, c.perHour*hoursPerLength+c.perKM*r.metresPerLength()/1000
		}
		if v.costs.perHour > 0 && r.metresPerLength() > 0 {
			r.note("The cost of an hour's driving was turned into a cost of the length, at the mean speed.")
		}
	}
	if first.perTaskHour > 0 {
		r.note("per_task_hour is the same for all vehicles, and is not counted in the cost.")
	}
	return nil
}

// meanPace returns the minutes that a unit of length takes on average.
func (r *reader) meanPace() float64 {
	if r.in.Durations == nil {
		return r.in.Pace()
	}
	tooLong, tooSlow := review.NoRoadFrom(r.in.Distances), review.NoRoadFrom(r.in.Durations)
	minutes, length := 0.0, vrp.Tolerance
	for i, row := range r.in.Durations {
		for j, duration := range row {
			if distance := r.in.Distances[i][j]; distance < tooLong && duration < tooSlow {
				minutes, length = minutes+duration, length+distance
			}
		}
	}
	return minutes / length
}
