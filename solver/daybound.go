package solver

import (
	"context"
	"slices"

	"milkrun/solver/exact"
	"milkrun/solver/internal/diagnose"
	"milkrun/solver/vrp"
)

// boundQuickly raises the bound on the longest day by what needs no search: the work that the
// vehicles share, and the limits that the quick checks rule out.
func (e *evening) boundQuickly(ctx context.Context) {
	ctx, cancel := withShareOfTime(ctx, 0.1)
	defer cancel()
	if len(e.plan) == 0 {
		return
	}
	work := e.leastDriving(ctx)
	for _, stop := range e.atHand.Nodes[1:] {
		if !stop.Optional {
			work += stop.Service
		}
	}
	e.bound = max(e.bound, work/float64(e.atHand.FleetLimit())-vrp.Tolerance)
	for open := e.longest; open-e.bound > e.step() && ctx.Err() == nil; {
		if day := (e.bound + open) / 2; len(diagnose.Causes(ctx, e.within(day))) > 0 {
			e.bound = day
		} else {
			open = day
		}
	}
}

// leastDriving returns a driving time that the routes of any plan take together.
func (e *evening) leastDriving(ctx context.Context) float64 {
	in := e.atHand
	costIsLength := !e.in.Features().Has(vrp.VehicleCosts | vrp.OptionalStops)
	if costIsLength && in.Durations == nil && e.cheapest.LowerBound != nil {
		return *e.cheapest.LowerBound * in.Pace()
	}
	// In this copy a plan costs its length, or its driving time where a table gives that.
	driving := *in
	driving.Nodes, driving.Fleet, driving.MaxRouteLength = slices.Clone(in.Nodes), slices.Clone(in.Fleet), 0
	for stop := range driving.Nodes {
		driving.Nodes[stop].SkipCost = 0
	}
	for k := range driving.Fleet {
		t := &driving.Fleet[k]
		t.FixedCost, t.DistanceCost, t.TimeCost, t.MaxRouteLength = 0, 1, 0, 0
	}
	if in.Durations == nil {
		return exact.QuickBound(ctx, &driving) * in.Pace()
	}
	driving.Metric, driving.Distances = vrp.Matrix, in.Durations
	return exact.QuickBound(ctx, &driving)
}
