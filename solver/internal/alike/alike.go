// Package alike restates an instance for the methods that know only alike vehicles making one trip
// from one depot: exactly where that can be done, and else as a relaxation whose bounds still hold.
package alike

import (
	"errors"
	"fmt"
	"math"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/vrp"
)

// Check names the rules that a method for alike vehicles lacks, or returns nil.
func Check(in *vrp.Instance, method string) error {
	if lacking := in.Features().Names(); len(lacking) > 0 {
		return fmt.Errorf("method: %s does not know %s; use auto", method, phrase.List(lacking))
	}
	if in.FleetLimit() == 0 && in.Stops() > 0 {
		return errors.New("fleet: it has no vehicle to plan with")
	}
	return nil
}

// Plain returns an instance that passes Check with its one vehicle type at the top level.
func Plain(in *vrp.Instance) *vrp.Instance {
	if len(in.Fleet) == 0 {
		return in
	}
	plain, t := *in, in.VehicleType(0)
	plain.Fleet = nil
	plain.Capacity, plain.MaxRouteLength, plain.MaxRouteDuration = t.Capacity[0], t.MaxRouteLength, t.MaxRouteDuration
	if t.Count < vrp.Unlimited {
		plain.Vehicles = in.FleetLimit()
	}
	return &plain
}

// WholeCosts reports whether every plan's cost is a whole number, so that a bound may be rounded up.
func WholeCosts(in *vrp.Instance) bool {
	fractional := func(value float64) bool { return value != math.Trunc(value) }
	for _, t := range in.VehicleTypes() {
		if fractional(t.FixedCost) || fractional(t.DistanceCost) || t.TimeCost != 0 {
			return false
		}
	}
	for stop := range in.Nodes {
		if fractional(in.Nodes[stop].SkipCost) {
			return false
		}
	}
	for from, row := range in.Distances {
		for to, distance := range row {
			if from != to && fractional(distance) {
				return false
			}
		}
	}
	return in.Metric == vrp.Matrix || in.Metric == vrp.EuclideanRounded
}
