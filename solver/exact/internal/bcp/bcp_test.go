package bcp

import (
	"math"
	"testing"

	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
)

func TestQuick(t *testing.T) {
	for seed := range uint64(200) {
		in := vrptest.Random(seed, 2+int(seed%11))
		net := network.New(in)
		ref := incumbent.New(in, nil)
		subsets.Solve(t.Context(), net, ref)
		want := ref.State().Cost
		best := incumbent.New(in, nil)
		err := Solve(t.Context(), net, best, Options{NoListing: seed%3 > 0, NoCuts: seed%5 == 0, NoNeighbours: seed%7 == 0})
		got := best.State()
		if err != nil || !got.Settled() || got.Infeasible != math.IsInf(want, 1) || math.Abs(got.Cost-want) > 1e-6 || got.Bound > want+1e-6 {
			t.Errorf("seed %d: %+v, want %g, %v", seed, got, want, err)
		}
	}
}
