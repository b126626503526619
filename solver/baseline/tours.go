package baseline

import (
	"context"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/search"
	"milkrun/solver/vrp"
)

// tours returns short valid routes that serve a cluster, or nil if the search finds none.
func tours(ctx context.Context, in *vrp.Instance, cluster []int, vehicles int) (routes vrp.Plan, err error) {
	const stepsPerStop = 100
	nodes := append([]int{0}, cluster...)
	alone := *in
	alone.Vehicles, alone.Nodes = vehicles, pick(in.Nodes, nodes)
	alone.Distances, alone.Durations = subTable(in.Distances, nodes), subTable(in.Durations, nodes)
	best := incumbent.New(&alone, nil)
	err = search.New(ctx, &alone, best, nil, 0).Run(ctx, search.Effort{Threads: 1, Iterations: stepsPerStop * len(cluster)})
	for _, stops := range best.State().Plan.Stops() {
		routes = append(routes, pick(nodes, stops))
	}
	return routes, err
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
