package arcs_test

import (
	"math"
	"testing"

	"milkrun/solver/exact/internal/arcs"
	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func checkSettled(t *testing.T, seed uint64, state incumbent.State, optimum float64) {
	t.Helper()
	if math.IsInf(optimum, 1) != state.Infeasible || !state.Infeasible && (!state.Optimal() || state.Cost > optimum+incumbent.Slack(optimum)) {
		t.Fatalf("seed %d: ended with %+v, and the optimum is %v", seed, state, optimum)
	}
}

// solveInFits stops the search at many points of its work before it lets it finish.
func solveInFits(t *testing.T, seed uint64, in *vrp.Instance, optimum float64) (nodes int) {
	t.Helper()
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
	return search.Nodes()
}

func TestAgainstExhaustiveSearch(t *testing.T) {
	for seed := range uint64(1000) {
		in := vrptest.Random(seed, 1+int(seed/6%6))
		solveInFits(t, seed, in, vrptest.Optimum(in))
	}
}

func optimumBySubsets(t *testing.T, in *vrp.Instance) float64 {
	t.Helper()
	best := incumbent.New(in, nil)
	if subsets.Solve(t.Context(), in, best); !best.State().Settled() {
		t.Fatal("the reference did not finish")
	}
	return best.State().Cost
}

// At this size the LP lacks some links and the trees are deep.
func TestAgainstDynamicProgramming(t *testing.T) {
	nodes := 0
	for seed := range uint64(50) {
		in := vrptest.Random(seed, 10+int(seed%3))
		nodes += solveInFits(t, seed, in, optimumBySubsets(t, in))
	}
	if nodes < 300 {
		t.Errorf("only %d nodes, so branching is hardly tested", nodes)
	}
}

func TestCostsOfAnySize(t *testing.T) {
	for seed := range uint64(200) {
		in := vrptest.Random(seed, 6)
		if in.Metric != vrp.Matrix {
			continue
		}
		in.MaxRouteLength, in.MaxRouteDuration = 0, 0
		for from, row := range in.Distances {
			in.Nodes[from].Window = nil
			for to := range row {
				if row[to] *= []float64{1e-4, 1, 1e9}[seed%3]; seed%3 == 1 && (from+to)%3 == 0 {
					row[to] = 1e9 // a closed road, as people write it
				}
			}
		}
		solveInFits(t, seed, in, vrptest.Optimum(in))
	}
}
