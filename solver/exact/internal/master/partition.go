package master

import (
	"context"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/highs"
	"milkrun/solver/vrp"
)

// Partition solves the master as a MIP over the routes that it has, and returns a bound on plans
// made of them that is at most cutoff. It hands each plan that it finds to offer, and gives up after
// maxNodes. Load must come next.
func (m *Master) Partition(
	ctx context.Context, cutoff float64, maxNodes int, offer func(vrp.FleetPlan),
) (bound float64, err error) {
	found := func(values []float64, _ float64) {
		var routes []network.Route
		for k, route := range m.routes {
			if values[1+k] > 0.5 {
				routes = append(routes, route)
			}
		}
		offer(m.net.Plan(routes))
	}
	m.model.SetColumnBounds([]int{0}, []float64{0}, []float64{0})
	m.model.SetInteger(span(0, m.model.Columns()), true)
	solution, err := m.model.Solve(ctx, highs.Options{
		Cutoff: new(cutoff * m.scale), NodeLimit: maxNodes, NoHeuristics: true, OnSolution: found,
	})
	if solution.Values != nil {
		found(solution.Values, solution.Objective)
	}
	return solution.Bound / m.scale, err
}
