package stretch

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
