package remedy

import (
	"math"
	"slices"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/vrp"
)

// need returns the least value that admits a plan, which is valid for the instance.
func (c change) need(in *vrp.Instance, plan vrp.FleetPlan) (need float64) {
	for _, route := range vrp.EvaluateFleet(in, plan).Routes {
		if c.vehicle != "" && route.Vehicle != c.vehicle {
			continue
		}
		if c.rule == vrp.TooManyRoutes || c.rule == vrp.TooManyOfType {
			need++
		} else {
			need = max(need, c.needOfRoute(in, route))
		}
	}
	return need
}

func (c change) needOfRoute(in *vrp.Instance, route vrp.Route) (need float64) {
	switch c.rule {
	case vrp.OverCapacity:
		for _, visit := range in.Visits(route.Planned()) {
			need = max(need, visit.Load[c.kind])
		}
	case vrp.MissingSkill:
		for _, stop := range route.Stops {
			need = max(need, float64(in.Nodes[stop].Needs>>c.skill&1))
		}
	default:
		need = map[vrp.Rule]float64{
			vrp.TooManyTrips: float64(len(route.Reloads) + 1), vrp.TooManyStops: float64(len(route.Stops)),
			vrp.OutsideShift: route.Times[len(route.Times)-1], vrp.TooLong: route.Length,
			vrp.TakesTooLong: route.Duration,
		}[c.rule]
	}
	return need
}

// decimals returns 0 where every plan needs a whole value, and else as many as are shown.
func (c change) decimals(in *vrp.Instance) int {
	hasFraction := func(values []float64) bool {
		return slices.ContainsFunc(values, func(value float64) bool { return value != math.Trunc(value) })
	}
	whole := true
	switch c.rule {
	case vrp.OverCapacity:
		whole = !hasFraction(c.amounts(in))
	case vrp.TooLong:
		whole = in.Metric == vrp.EuclideanRounded || in.Metric == vrp.Matrix &&
			!slices.ContainsFunc(in.Distances, hasFraction)
	case vrp.OutsideShift:
		whole = in.ClockTimes
	case vrp.TakesTooLong:
		whole = false
	}
	if whole {
		return 0
	}
	return phrase.Decimals(c.of(in))
}
