package segment

import (
	"math"

	"milkrun/solver/internal/reach"
)

// Budget is something that a route spends arc by arc, up to a limit: length, or time.
type Budget struct {
	reach.Trips
	Step  func(from, to int) float64
	Limit float64 // with the tolerance
}

// Budgets returns the budgets that have a limit.
func (r *Rules) Budgets() (budgets []Budget) {
	if r.in.MaxRouteLength > 0 {
		budgets = append(budgets, Budget{r.Lengths, r.in.Distance, reach.Ceiling(r.in.MaxRouteLength)})
	}
	if limit := r.LongestDuration(); !math.IsInf(limit, 1) {
		step := func(from, to int) float64 { return reach.Step(r.in, from, to) }
		budgets = append(budgets, Budget{r.Times, step, limit})
	}
	return budgets
}

// RoutesFor returns the fewest routes that a plan of at least some length can have. Between them they
// must hold all the amounts, all that length, and its driving time with every stop's service.
func (r *Rules) RoutesFor(length float64) int {
	const summingError = 1e-9
	busy := 0.0
	for _, node := range r.in.Nodes[1:] {
		busy += node.Service
	}
	if r.in.Durations == nil {
		busy += length * r.in.Pace()
	}
	routes := max(length/reach.Ceiling(r.in.LengthLimit()), busy/r.LongestDuration()) * (1 - summingError)
	return max(r.in.MinVehicles(), int(math.Ceil(min(routes, math.MaxInt32))))
}

// TightestBudget returns the budget of which round trips to the stops take the largest share. It
// reports false if there is none that a route could come near.
func (r *Rules) TightestBudget() (tightest Budget, limited bool) {
	most := 1.0 // together they must pass the limit, or with the triangle inequality no route does
	for _, budget := range r.Budgets() {
		share := 0.0
		for stop := 1; stop <= r.in.Stops(); stop++ {
			share += budget.Round(stop) / budget.Limit
		}
		if share > most {
			tightest, limited, most = budget, true, share
		}
	}
	return tightest, limited
}
