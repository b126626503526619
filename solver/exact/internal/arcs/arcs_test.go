package arcs_test

import (
	"math"
	"testing"

	"milkrun/solver/exact/internal/arcs"
	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
)

func checkSettled(t *testing.T, seed uint64, state incumbent.State, optimum float64) {
	t.Helper()
	if math.IsInf(optimum, 1) != state.Infeasible || !state.Infeasible && (!state.Optimal() || state.Cost > optimum+incumbent.Slack(optimum)) {
		t.Fatalf("seed %d: ended with %+v, and the optimum is %v", seed, state, optimum)
	}
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	for seed := range uint64(2000) {
		in := vrptest.Random(seed, 1+int(seed%7))
		optimum := vrptest.Optimum(in)
		best := incumbent.New(in, func(state incumbent.State) {
			if state.Bound > optimum+incumbent.Slack(optimum) {
				t.Errorf("seed %d: the bound %v is above the optimum %v", seed, state.Bound, optimum)
			}
		})
		search := arcs.NewSearch(cutshort.After(int(seed%11)*3), in, best)
		if seed%3 == 0 {
			search.MaxBytes = 0
		}
		threads := 1 + int(seed%2)
		for checks := range int(seed % 5 * 3) {
			if err := search.Run(cutshort.After(checks), threads); err != nil {
				t.Fatal(err)
			}
		}
		if err := search.Run(t.Context(), threads); err != nil {
			t.Fatal(err)
		}
		checkSettled(t, seed, best.State(), optimum)
	}
}
