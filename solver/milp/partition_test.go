package milp_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/generate"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/milp"
	"milkrun/solver/vrp"
)

// sequences lists every order of up to so many distinct stops, valid or not.
func sequences(stops, longest int) [][]int {
	all := [][]int{{}}
	for k := 0; k < len(all); k++ {
		for stop := 1; stop <= stops && len(all[k]) < longest; stop++ {
			if !slices.Contains(all[k], stop) {
				all = append(all, append(slices.Clone(all[k]), stop))
			}
		}
	}
	return all
}

func TestPartitionOfAllRoutesIsTheOptimum(t *testing.T) {
	needEngine(t)
	routes := append(sequences(6, 6), []int{1, 1}, []int{0, 2}, []int{7}, []int{-1})
	for seed := range *seeds {
		in := vrptest.Random(seed, 6)
		var start vrp.Plan
		if seed%2 == 1 {
			start = poorPlan(in)
		}
		plan, proved, err := milp.Partition(t.Context(), in, routes, start)
		cost := math.Inf(1)
		if evaluation := vrp.Evaluate(in, plan); evaluation.Valid() {
			cost = evaluation.Cost
		}
		if optimum := vrptest.Optimum(in); err != nil || !proved || !same(cost, optimum) {
			t.Errorf("seed %d: got %v of length %v, proved %v, %v; the optimum is %v", seed, plan, cost, proved, err, optimum)
		}
	}
}

func TestPartitionOfManyRoutesMatchesDynamicProgramming(t *testing.T) {
	needEngine(t)
	const stops = 14
	routes := sequences(stops, 4)
	for seed := range int64(3) {
		in, err := generate.Random(generate.Options{Stops: stops, Seed: seed, Capacity: 400, Vehicles: vrp.NoLimit, MaxRouteLength: vrp.NoLimit})
		if err != nil {
			t.Fatal(err)
		}
		lengths := map[int]float64{}
		for _, route := range routes[1:] {
			set := 0
			for _, stop := range route {
				set |= 1 << (stop - 1)
			}
			if measured, valid := vrp.EvaluateRoute(in, route); valid && (lengths[set] == 0 || measured.Length < lengths[set]) {
				lengths[set] = measured.Length
			}
		}
		shortest := append([]float64{0}, slices.Repeat([]float64{math.Inf(1)}, 1<<stops-1)...)
		for part, length := range lengths {
			for set := part; set < len(shortest); set = (set + 1) | part {
				shortest[set] = min(shortest[set], shortest[set^part]+length)
			}
		}
		plan, proved, err := milp.Partition(t.Context(), in, routes, nil)
		if got, want := vrp.Evaluate(in, plan), shortest[len(shortest)-1]; err != nil || !proved || !got.Valid() || !same(got.Cost, want) {
			t.Errorf("seed %d: got %v, proved %v, %v; want %v", seed, got.Cost, proved, err, want)
		}
	}
}

func TestPartitionOutOfTimeKeepsTheStart(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	start := vrp.Plan{{4, 5, 9, 12, 13, 1}, {2, 3, 10, 6, 7, 8, 11}}
	plan, proved, err := milp.Partition(ctx, example("paper-1", 3, 0), sequences(13, 2), start)
	if err != nil || proved || !cmp.Equal(plan, start) {
		t.Errorf("got %v, proved %v, %v", plan, proved, err)
	}
}
