package milp

import (
	"context"
	"slices"

	"milkrun/solver/highs"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Partition returns the shortest plan made of the given routes and those of start, which may be
// nil. Routes that are not valid are skipped. A valid start is never made longer, even if ctx ends
// first. proved says that these routes make no shorter plan or, if plan is nil, none at all.
func Partition(
	ctx context.Context, in *vrp.Instance, routes [][]int, start vrp.Plan,
) (plan vrp.Plan, proved bool, err error) {
	if err := alike.Check(in, "set partitioning"); err != nil {
		return nil, false, err
	}
	best := incumbent.New(in, nil)
	best.Offer(start.FleetPlan())
	candidates := candidatesOf(ctx, in, slices.Concat([][]int(start), routes))
	if ctx.Err() != nil || len(candidates) == 0 {
		return best.State().Plan.Stops(), ctx.Err() == nil, nil //nolint:nilerr // running out of time is no failure
	}
	solution, err := solvePartition(ctx, in, candidates)
	for k, value := range solution.Values {
		if value > 0.5 {
			plan = append(plan, candidates[k].stops)
		}
	}
	valid := best.Offer(plan.FleetPlan())
	proved = solution.Status == highs.Infeasible || solution.Status == highs.Optimal && valid
	return best.State().Plan.Stops(), proved && err == nil, unlessEnded(ctx, err)
}

// solvePartition solves the program in which row 0 counts the routes and row i serves stop i once.
func solvePartition(ctx context.Context, in *vrp.Instance, candidates []candidate) (highs.Solution, error) {
	engine, err := highs.New(ctx)
	if err != nil {
		return highs.Solution{}, err
	}
	defer engine.Close()
	rows := slices.Repeat([]highs.Row{{Lower: 1, Upper: 1}}, len(in.Nodes))
	rows[0] = highs.Row{Lower: float64(min(in.MinVehicles(), in.FleetLimit())), Upper: float64(in.FleetLimit())}
	columns := make([]highs.Column, len(candidates))
	for k, route := range candidates {
		columns[k] = highs.Column{Cost: route.length, Upper: 1, Integer: true, Terms: []highs.Term{{Value: 1}}}
		for _, stop := range route.stops {
			columns[k].Terms = append(columns[k].Terms, highs.Term{Index: stop, Value: 1})
		}
	}
	scaleCosts(columns)
	engine.AddRows(rows...)
	engine.AddColumns(columns...)
	return engine.Solve(ctx, highs.Options{NoPresolve: true})
}
