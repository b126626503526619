package sweep

import (
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Point is one value of a sweep. All points of a sweep differ in that value alone.
type Point struct {
	Value  float64
	Result *vrp.Result // nil until its run has one
}

// Finding is what all the points together establish for one value.
type Finding struct {
	Value      float64
	Status     vrp.Status
	Cost       *float64
	LowerBound *float64
	// Source is the index of the point whose result has the plan, or else the proof that there is
	// none. It is the point's own index unless another knows better, and -1 if none knows either.
	Source int
}

// Curve returns a Finding for each point, in the same order. Neither its costs nor its bounds rise
// as the value grows.
func (s Setting) Curve(points []Point) []Finding {
	curve := make([]Finding, len(points))
	for k, point := range points {
		curve[k] = s.finding(points, point.Value, k)
	}
	return curve
}

// Seed is SeedFleet with only the stops of the plan.
func (s Setting) Seed(points []Point, value float64) (start vrp.Plan, knownBound float64) {
	plan, knownBound := s.SeedFleet(points, value)
	return plan.Stops(), knownBound
}

// SeedFleet returns the FleetStart and KnownBound for a run at a value, from the points solved so far.
func (s Setting) SeedFleet(points []Point, value float64) (start vrp.FleetPlan, knownBound float64) {
	known := s.finding(points, value, 0)
	if known.LowerBound != nil {
		knownBound = *known.LowerBound
	}
	if known.Cost != nil {
		return points[known.Source].Result.FleetPlan(), knownBound
	}
	for _, point := range points {
		if point.Result == nil {
			continue
		}
		for _, fix := range point.Result.Fixes {
			if fix.Setting == string(s) && fix.Vehicle+fix.Kind == "" && fix.Value <= value {
				return fix.Start(), knownBound
			}
		}
	}
	return nil, knownBound
}

// finding settles ties in favour of the point at index own.
func (s Setting) finding(points []Point, value float64, own int) Finding {
	found := Finding{Value: value, Status: vrp.Unknown, Source: -1}
	disproof := -1
	for offset := range points {
		k := (own + offset) % len(points)
		result := points[k].Result
		if result == nil {
			continue
		}
		admitted := result.Cost != nil && s.Need(result.Routes) <= value+vrp.Tolerance
		if admitted && (found.Cost == nil || *result.Cost < *found.Cost) {
			found.Status, found.Cost, found.Source = vrp.Feasible, result.Cost, k
		}
		if points[k].Value < value || result.LockedRoutes > 0 {
			continue
		}
		if result.LowerBound != nil && (found.LowerBound == nil || *result.LowerBound > *found.LowerBound) {
			found.LowerBound = result.LowerBound
		}
		if result.Status == vrp.Infeasible && disproof < 0 {
			disproof = k
		}
	}
	switch {
	case found.Cost == nil && disproof >= 0:
		return Finding{Value: value, Status: vrp.Infeasible, Source: disproof}
	case found.Cost != nil && found.LowerBound != nil && *found.LowerBound >= *found.Cost-incumbent.Slack(*found.Cost):
		found.Status, found.LowerBound = vrp.Optimal, found.Cost
	}
	return found
}
