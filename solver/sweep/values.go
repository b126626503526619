package sweep

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"milkrun/solver/vrp"
)

// MaxPoints is the most values that one sweep may have.
const MaxPoints = 50

// Range describes the values of a sweep.
type Range struct{ From, To, Step float64 }

// Values lists From, each Step after it, and To. The smallest comes first, which is the order to
// solve them in: each run then starts from the plan before it, and cannot end with a longer one.
func (s Setting) Values(r Range) ([]float64, error) {
	figures := errors.Join(s.checkFigure("from", r.From), s.checkFigure("to", r.To), s.checkFigure("step", r.Step))
	if err := errors.Join(s.Check(), figures); err != nil {
		return nil, err
	}
	from, to := min(r.From, r.To), max(r.From, r.To)
	switch steps := math.Ceil((to-from)/r.Step - 1e-9); {
	case from == to:
		return nil, errors.New("to: it is the same as from, and a sweep needs at least two values")
	case steps >= MaxPoints:
		return nil, fmt.Errorf("step: it gives %.0f values, past the limit of %d a sweep; take a larger step",
			steps+1, MaxPoints)
	}
	values := []float64{from}
	for k := 1; k < MaxPoints; k++ {
		if value := tidy(from + float64(k)*r.Step); values[len(values)-1] < value && value < to-1e-9*r.Step {
			values = append(values, value)
		}
	}
	return append(values, to), nil
}

func (s Setting) checkFigure(name string, value float64) error {
	switch {
	case !(value > 0 && value <= vrp.MaxValue):
		return fmt.Errorf("%s: it must be a number above 0 and at most %g", name, vrp.MaxValue)
	case s == Vehicles && value != math.Trunc(value):
		return fmt.Errorf("%s: %g is not a whole number of vehicles", name, value)
	}
	return nil
}

// Suggest is SuggestFleet for bare lists of stops.
func (s Setting) Suggest(in *vrp.Instance, plan vrp.Plan) Range {
	return s.SuggestFleet(in, plan.FleetPlan())
}

// SuggestFleet returns a handful of round values across the range where the setting is likely to matter.
// plan is a good plan for the instance, or nil.
func (s Setting) SuggestFleet(in *vrp.Instance, plan vrp.FleetPlan) Range {
	const points = 8
	floor := s.floor(in)
	used := s.Need(vrp.EvaluateFleet(in, plan).Routes)
	if s == Vehicles {
		to := min(max(used+2, floor+3), max(float64(in.Stops()), floor+1))
		return Range{From: floor, To: to, Step: math.Ceil((to - floor) / points)}
	}
	centre := s.Of(in)
	switch {
	case s != Capacity && used > 0 && (centre == 0 || centre > 1.5*used):
		centre = 0.85 * used // a limit above what the plan uses changes nothing
	case centre == 0:
		centre = 1.5 * floor
	}
	from := max(floor, 0.75*centre)
	to := min(max(1.25*centre, 1.4*from, 1e-3), vrp.MaxValue/2)
	from = min(from, to/1.4)
	step := roundStep((to - from) / points)
	return Range{From: tidy(max(math.Floor(from/step), 1) * step), To: tidy(math.Ceil(to/step) * step), Step: step}
}

// floor returns a value below which a plan is unlikely.
func (s Setting) floor(in *vrp.Instance) (floor float64) {
	if s == Vehicles {
		return float64(max(min(in.MinVehicles(), in.Stops()), 1))
	}
	const enoughTypes = 8
	types, trips := in.VehicleTypes(), 1
	types = types[:min(len(types), enoughTypes)]
	for _, t := range types {
		trips = max(trips, t.MaxTrips)
	}
	for stop := 1; stop < len(in.Nodes); stop++ {
		least := math.Inf(1)
		for _, t := range types {
			alone, _ := vrp.EvaluateFleetRoute(in, vrp.PlannedRoute{Vehicle: t.Name, Stops: []int{stop}})
			least = min(least, s.Need([]vrp.Route{alone}))
		}
		floor = max(floor, least)
	}
	if delivery, pickup := in.Totals(); s == Capacity {
		floor = max(floor, max(delivery, pickup)/float64(max(in.FleetLimit()*trips, 1)))
	}
	return floor
}

// roundStep rounds up to 1, 2 or 5 times a power of ten.
func roundStep(step float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(step))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= step {
			return tidy(factor * power)
		}
	}
	return tidy(10 * power)
}

// tidy hides the noise in 0.1 + 0.2.
func tidy(value float64) float64 {
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 14, 64), 64)
	return value
}
