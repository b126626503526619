package study_test

import (
	"context"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver"
	"milkrun/solver/highs"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/study"
	"milkrun/solver/vrp"
)

func cases(t *testing.T, seed int64) []study.Case {
	t.Helper()
	all, err := study.Cases(seed)
	if err != nil {
		t.Fatal(err)
	}
	return all
}

func TestCasesFollowThePaperAndTheSeed(t *testing.T) {
	bySize, quoted := map[int]int{}, 0
	for _, c := range cases(t, 0) {
		bySize[len(c.Instance.Nodes)]++
		quoted += len(c.Printed)
		if result, err := solver.Solve(t.Context(), c.Instance, solver.Options{Method: solver.Nearest}); err != nil || result.Cost == nil {
			t.Errorf("%s has no plan: %v", c.Name, err)
		}
	}
	if want := map[int]int{14: 2, 7: 4, 9: 4, 11: 4, 13: 4, 15: 4}; !cmp.Equal(bySize, want) || quoted != 4 {
		t.Errorf("got sizes %v and %d quoted costs", bySize, quoted)
	}
	if !cmp.Equal(cases(t, 5), cases(t, 5)) || cmp.Equal(cases(t, 5), cases(t, 6)) {
		t.Error("the cases do not follow the seed")
	}
}

func TestTableOfPartlyMissingResults(t *testing.T) {
	run := func(status vrp.Status, cost, seconds float64) *vrp.Result {
		return &vrp.Result{Status: status, Cost: &cost, Seconds: seconds}
	}
	table := study.NewTable(cases(t, 0)[:3], [][]*vrp.Result{
		{run(vrp.Feasible, 150, 1), {Status: vrp.Unknown}, nil, run(vrp.Optimal, 100, 2)},
		{run(vrp.Feasible, 220, 3), run(vrp.Feasible, 200, 0)},
	})
	// Nearest is 50% above 100 and 10% above 200.
	want := []study.Summary{
		{Method: solver.Nearest, Runs: 2, Plans: 2, MeanRD: new(30.0), MeanSeconds: 2},
		{Method: solver.FisherJaikumar, Runs: 2, Plans: 1, MeanRD: new(0.0)},
		{Method: solver.Paper},
		{Method: solver.Auto, Runs: 1, Plans: 1, Proofs: 1, MeanRD: new(0.0), MeanSeconds: 2},
	}
	if diff := cmp.Diff(want, table.Summaries); diff != "" {
		t.Error(diff)
	}
	if rows := table.Rows; !rows[0].Proved || rows[1].Proved || rows[2].Reference != nil || *rows[0].Cells[0].Printed != 1228 {
		t.Errorf("got %+v", rows)
	}
	if _, known := study.RD(1, 0); known {
		t.Error("a deviation from 0 is known")
	}
}

func TestRunKeepsWhatWasFinishedWhenStopped(t *testing.T) {
	if err := highs.Available(); err != nil {
		t.Skip(err)
	}
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	small := cases(t, 0)[2:4]
	table, err := study.Run(ctx, small, solver.Options{TimeLimit: solver.MaxTimeLimit, Iterations: 2000}, func(done, _ int, _ study.Case, _ solver.Method) {
		if done == 5 {
			stop()
		}
	})
	if err != nil || table.Summaries[0].Runs != 2 || table.Summaries[1].Runs != 1 {
		t.Fatalf("got %+v, %v", table.Summaries, err)
	}
	optimum := vrptest.Optimum(small[0].Instance)
	for _, cell := range table.Rows[0].Cells[2:] {
		if cell.Method == solver.Paper && cell.Result.Status != vrp.Optimal || *cell.Result.Cost > optimum+vrp.Tolerance {
			t.Errorf("%s: got %+v, and the optimum is %v", cell.Method, cell.Result, optimum)
		}
	}
}
