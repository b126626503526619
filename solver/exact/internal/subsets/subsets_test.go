package subsets

import (
	"math"
	"testing"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
)

func TestAgreesWithExhaustiveSearch(t *testing.T) {
	for seed := range uint64(3000) {
		in := vrptest.Random(seed, 1+int(seed%6))
		best := incumbent.New(in, nil)
		Solve(t.Context(), in, best)
		got, want := best.State(), vrptest.Optimum(in)
		if !got.Settled() || got.Infeasible != math.IsInf(want, 1) || math.Abs(got.Cost-want) > 1e-9 || got.Bound > want+1e-9 {
			t.Fatalf("seed %d: %+v, want %g", seed, got, want)
		}
	}
}

func BenchmarkLargest(b *testing.B) {
	for seed := uint64(0); b.Loop(); seed++ {
		in := vrptest.Random(seed%50, MaxStops)
		Solve(b.Context(), in, incumbent.New(in, nil))
	}
}
