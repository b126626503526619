package baseline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

const maxAssignedStops = 500

// CheckFisherJaikumar says why FisherJaikumar cannot take an instance, or returns nil.
func CheckFisherJaikumar(in *vrp.Instance) error {
	if err := alike.Check(in, "fisher-jaikumar"); err != nil {
		return err
	}
	if in.Stops() > maxAssignedStops {
		return fmt.Errorf("method: %d stops are past fisher-jaikumar's limit of %d; use auto or nearest",
			in.Stops(), maxAssignedStops)
	}
	return nil
}

// FisherJaikumar picks a seed stop for each vehicle, assigns the other stops to the seeds by a MILP,
// and finds a tour for each cluster. It starts with the fewest vehicles that the totals allow, adds
// more until that gives a valid plan, and offers the plan to best.
func FisherJaikumar(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	if err := CheckFisherJaikumar(in); err != nil {
		return err
	}
	in = alike.Plain(in)
	for vehicles := in.MinVehicles(); vehicles <= in.FleetLimit() && ctx.Err() == nil; vehicles++ {
		plan, err := clusterAndRoute(ctx, in, vehicles)
		if err != nil && !errors.Is(err, ctx.Err()) {
			return err
		}
		if best.Offer(plan.FleetPlan()) {
			break
		}
	}
	return nil
}

// clusterAndRoute returns a valid plan or nil. The assignment knows only of loads, so a cluster may
// have no tour within the other limits. It is then split if there are vehicles to spare. If not, the
// stops are assigned again with less work for its seed, most often when no seed is left to add.
func clusterAndRoute(ctx context.Context, in *vrp.Instance, vehicles int) (vrp.Plan, error) {
	tries := 2
	if vehicles == in.FleetLimit() {
		tries = 30
	}
	model, err := newAssignment(ctx, in, seeds(in, vehicles))
	if err != nil {
		return nil, err
	}
	defer model.engine.Close()
	for ; tries > 0 && ctx.Err() == nil; tries-- {
		clusters, err := model.solve(ctx)
		if clusters == nil {
			return nil, err
		}
		var plan vrp.Plan
		for seed, cluster := range clusters {
			routes, err := tours(ctx, in, cluster, 1)
			if routes == nil && err == nil {
				model.lighten(seed, cluster)
				routes, err = tours(ctx, in, cluster, len(cluster))
			}
			if err != nil {
				return nil, err
			}
			plan = append(plan, routes...)
		}
		if vrp.Evaluate(in, plan).Valid() {
			return plan, nil
		}
	}
	return nil, nil
}

// seeds picks stops far from the depot and from each other. It needs no coordinates.
func seeds(in *vrp.Instance, count int) []int {
	apart := make([]float64, len(in.Nodes))
	for stop := range apart {
		apart[stop] = roundTrip(in, 0, stop)
	}
	apart[0] = -1
	var picked []int
	for range count {
		seed := slices.Index(apart, slices.Max(apart))
		picked, apart[seed] = append(picked, seed), -1
		for stop := range apart {
			apart[stop] = min(apart[stop], roundTrip(in, seed, stop))
		}
	}
	return picked
}

func roundTrip(in *vrp.Instance, a, b int) float64 { return in.Distance(a, b) + in.Distance(b, a) }
