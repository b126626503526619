// Package subsets settles small instances under every rule and with no engine, by dynamic programming
// over sets of stops in the manner of Held and Karp (1962): first each vehicle type's cheapest valid
// route through every set, then the cheapest way to split the stops into such sets.
package subsets

import (
	"context"
	"math"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// MaxStops is the most that Solve takes. Each further stop triples the time.
const MaxStops = 15

// Takes reports whether an instance is small enough for Solve.
func Takes(in *vrp.Instance) bool {
	const maxRoutes = 1 << 19
	return in.Stops() <= MaxStops && len(reach.Vehicles(in))<<in.Stops() <= maxRoutes
}

// Solve leaves best unsettled only if ctx ends, if its tables outgrow their memory, or if the
// cheapest plan passes a limit by a hair more than the tolerance.
func Solve(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) {
	sets := newStopSets(in)
	var tables []*routeTable
	for _, vehicle := range reach.Vehicles(in) {
		table := listRoutes(ctx, in, vehicle, sets)
		if table == nil {
			return
		}
		tables = append(tables, table)
	}
	// Counting vehicles multiplies the work, and there are often enough anyway. So a limit is taken up
	// only once the cheapest plan breaks it.
	for s := newSplitter(ctx, in, tables); ; {
		plan, cost, complete := s.cheapest()
		if !complete {
			return
		}
		if math.IsInf(cost, 1) {
			best.ProveInfeasible()
			return
		}
		best.Offer(plan)
		best.RaiseBound(cost)
		if !s.countWhatRanOut(plan) {
			return
		}
	}
}
