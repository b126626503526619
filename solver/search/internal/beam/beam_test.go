package beam_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/solver/internal/vrptest"
	"milkrun/solver/search/internal/beam"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

func reducedCost(route vrp.Route, prices []float64, stops []int) float64 {
	reduced := route.Length
	for _, stop := range stops {
		reduced -= prices[stop]
	}
	return reduced
}

// bestSingle returns the least reduced cost of a valid route with one stop.
func bestSingle(in *vrp.Instance, prices []float64) float64 {
	least := math.Inf(1)
	for stop := 1; stop <= in.Stops(); stop++ {
		if route, valid := vrp.EvaluateRoute(in, []int{stop}); valid {
			least = min(least, reducedCost(route, prices, []int{stop}))
		}
	}
	return least
}

func TestRoutesAreValidBelowTheLimitAndInOrder(t *testing.T) {
	const below, rounding = 5, 1e-6
	longer := 0
	for seed := range uint64(200) {
		in, random := vrptest.Random(seed, 4+int(seed%9)), rand.New(rand.NewPCG(seed, 1))
		prices := make([]float64, len(in.Nodes))
		for stop := range prices {
			prices[stop] = 2 * random.Float64() * in.Distance(0, stop)
		}
		model := rules.NewModel(in)
		query := beam.Query{Vehicle: model.Vehicles[0], Prices: prices, Width: 4, Count: 30, Below: below}
		var costs []float64
		for _, found := range beam.New(model).Routes(&query) {
			stops := found.Stops()
			route, valid := vrp.EvaluateRoute(in, stops)
			if !valid || !found.Valid || len(slices.Compact(slices.Sorted(slices.Values(stops)))) < len(stops) {
				t.Fatalf("seed %d: %v breaks a rule", seed, stops)
			}
			cost := reducedCost(route, prices, stops)
			if cost > below+rounding || len(costs) > 0 && cost < costs[len(costs)-1]-rounding {
				t.Fatalf("seed %d: %v costs %v, after %v", seed, stops, cost, costs)
			}
			costs = append(costs, cost)
		}
		single := bestSingle(in, prices)
		if single < below-rounding && (len(costs) == 0 || costs[0] > single+rounding) {
			t.Fatalf("seed %d: one stop alone costs %v, and the routes %v", seed, single, costs)
		}
		if len(costs) > 0 && costs[0] < single-rounding {
			longer++
		}
	}
	if longer < 50 {
		t.Errorf("a longer route was the best only %d times", longer)
	}
}
