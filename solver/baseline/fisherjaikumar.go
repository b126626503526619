package baseline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/search"
	"milkrun/solver/vrp"
)

const maxAssignedStops = 500

// CheckFisherJaikumar says why FisherJaikumar cannot take an instance, or returns nil.
func CheckFisherJaikumar(in *vrp.Instance) error {
	if in.Stops() > maxAssignedStops {
		return fmt.Errorf("method: %d stops are past fisher-jaikumar's limit of %d; use auto or nearest", in.Stops(), maxAssignedStops)
	}
	return nil
}

// FisherJaikumar picks a seed stop for each vehicle, assigns the other stops to the seeds by a MILP,
// and finds a tour for each cluster. It starts with the fewest vehicles that the totals allow, adds
// more until every cluster has a valid tour, and offers that plan to best.
func FisherJaikumar(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	if err := CheckFisherJaikumar(in); err != nil {
		return err
	}
	for vehicles := in.MinVehicles(); vehicles <= in.FleetLimit() && ctx.Err() == nil; {
		plan, failed, err := clusterAndRoute(ctx, in, vehicles)
		if err != nil && !errors.Is(err, ctx.Err()) {
			return err
		}
		if best.Offer(plan) {
			break
		}
		vehicles += max(1, min(failed/2, in.FleetLimit()-vehicles))
	}
	return nil
}

// clusterAndRoute assigns again with less work for each seed whose cluster has no valid tour. It
// tries hardest when no vehicle is left to add. failed counts such clusters in the last try.
func clusterAndRoute(ctx context.Context, in *vrp.Instance, vehicles int) (plan vrp.Plan, failed int, err error) {
	tries := 3
	if vehicles == in.FleetLimit() {
		tries = 30
	}
	model, err := newAssignment(ctx, in, seeds(in, vehicles))
	if err != nil {
		return nil, 0, err
	}
	defer model.engine.Close()
	for ; tries > 0 && ctx.Err() == nil; tries-- {
		clusters, err := model.solve(ctx)
		if clusters == nil {
			return nil, failed, err
		}
		plan, failed = nil, 0
		for seed, cluster := range clusters {
			stops, err := tour(ctx, in, cluster)
			if err != nil {
				return nil, 0, err
			}
			if plan = append(plan, stops); stops == nil {
				model.lighten(seed, cluster)
				failed++
			}
		}
		if failed == 0 {
			return plan, 0, nil
		}
	}
	return nil, failed, nil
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

// tour returns a short valid route through a cluster, or nil if the search finds none.
func tour(ctx context.Context, in *vrp.Instance, cluster []int) ([]int, error) {
	const stepsPerStop = 100
	nodes := append([]int{0}, cluster...)
	alone := *in
	alone.Vehicles, alone.Nodes = 1, pick(in.Nodes, nodes)
	alone.Distances, alone.Durations = subTable(in.Distances, nodes), subTable(in.Durations, nodes)
	best := incumbent.New(&alone, nil)
	err := search.New(ctx, &alone, best, nil, 0).Run(ctx, search.Effort{Threads: 1, Iterations: stepsPerStop * len(cluster)})
	if plan := best.State().Plan; plan != nil {
		return pick(nodes, plan[0]), err
	}
	return nil, err
}

func subTable(table [][]float64, nodes []int) [][]float64 {
	if table == nil {
		return nil
	}
	rows := pick(table, nodes)
	for k, row := range rows {
		rows[k] = pick(row, nodes)
	}
	return rows
}

func pick[T any](from []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, index := range indices {
		picked[k] = from[index]
	}
	return picked
}
