package baseline

import (
	"context"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/subinstance"
	"milkrun/solver/search"
	"milkrun/solver/vrp"
)

// tours returns short valid routes that serve a cluster, or nil if the search finds none.
func tours(ctx context.Context, in *vrp.Instance, cluster []int, vehicles int) (routes vrp.Plan, err error) {
	const stepsPerStop = 100
	alone := subinstance.Of(in, func(stop int) bool { return slices.Contains(cluster, stop) })
	alone.In.Vehicles = vehicles
	best := incumbent.New(alone.In, nil)
	err = search.New(ctx, alone.In, best, nil, 0).Run(ctx,
		search.Effort{Threads: 1, Iterations: stepsPerStop * len(cluster)})
	return subinstance.Renumber(best.State().Plan, alone.Original).Stops(), err
}
