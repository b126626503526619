package relax_test

import (
	"math"
	"testing"

	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
)

func TestBoundsAgainstExhaustiveSearch(t *testing.T) {
	var quick, raised, solvable float64
	for seed := range uint64(150) {
		in := vrptest.Random(seed, 1+int(seed%7))
		optimum := vrptest.Optimum(in)
		whole, cut := incumbent.New(in, nil), incumbent.New(in, nil)
		if err := relax.Raise(t.Context(), in, whole); err != nil {
			t.Fatal(err)
		}
		if err := relax.Raise(cutshort.After(int(seed/2)), in, cut); err != nil {
			t.Fatal(err)
		}
		bounds := []float64{relax.Quick(t.Context(), in), whole.State().Bound, relax.Quick(cutshort.After(int(seed%50)), in), cut.State().Bound}
		for k, bound := range bounds {
			if !(bound >= 0 && bound <= optimum) || math.IsInf(bound, 1) {
				t.Fatalf("seed %d: bound %d is %v, and the optimum %v", seed, k, bound, optimum)
			}
		}
		if optimum > 0 && !math.IsInf(optimum, 1) {
			quick, raised, solvable = quick+bounds[0]/optimum, raised+bounds[1]/optimum, solvable+1
		}
	}
	t.Log(quick/solvable, raised/solvable, solvable)
	if quick < 0.9*solvable || raised < 0.95*solvable {
		t.Errorf("the bounds average %.3f and %.3f of the optimum", quick/solvable, raised/solvable)
	}
}
