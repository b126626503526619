package solver_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"milkrun/solver"
	"milkrun/solver/generate"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

// paperExample returns the paper's first example with three vehicles.
func paperExample(limit float64) *vrp.Instance {
	in := generate.Examples()[0].Instance
	in.Vehicles, in.MaxRouteLength = 3, limit
	return in
}

func random(t *testing.T, stops int) *vrp.Instance {
	t.Helper()
	in, err := generate.Random(generate.Options{Stops: stops})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// solve allows so much time that a run ends by a proof, by itself or by being cancelled.
func solve(ctx context.Context, t *testing.T, in *vrp.Instance, opts solver.Options) vrp.Result {
	t.Helper()
	opts.TimeLimit = 5 * time.Minute
	result, err := solver.Solve(ctx, in, opts)
	if err != nil {
		t.Fatal(err)
	}
	if result.Cost != nil {
		if evaluation := vrp.EvaluateFleet(in, result.FleetPlan()); !evaluation.Valid() || evaluation.Cost != *result.Cost {
			t.Fatalf("a plan said to cost %v: %+v", *result.Cost, evaluation)
		}
	}
	return result
}

func TestAutoAgreesWithExhaustiveSearch(t *testing.T) {
	fixes := 0
	for seed := range uint64(200) {
		in := vrptest.Random(seed, 1+int(seed%6))
		want, result := vrptest.Optimum(in), solve(t.Context(), t, in, solver.Options{Threads: 1 + int(seed%2)})
		if !math.IsInf(want, 1) {
			if result.Status != vrp.Optimal || math.Abs(*result.Cost-want) > 1e-6 || *result.LowerBound != *result.Cost {
				t.Fatalf("seed %d: got %+v, want %v", seed, result, want)
			}
			continue
		}
		if result.Status != vrp.Infeasible || len(result.Reasons) == 0 {
			t.Fatalf("seed %d: got %+v, want no plan and a reason", seed, result)
		}
		fixes += len(result.Fixes)
	}
	if fixes == 0 {
		t.Errorf("only %d fixes were offered", fixes)
	}
}

func TestThePapersExampleUnderALimit(t *testing.T) {
	for limit, want := range map[float64]float64{0: 813, 420: 851, 400: 919, 380: 950} {
		if result := solve(t.Context(), t, paperExample(limit), solver.Options{}); result.Status != vrp.Optimal || *result.Cost != want {
			t.Errorf("limit %v: got %+v, want %v", limit, result, want)
		}
	}
	result := solve(t.Context(), t, paperExample(360), solver.Options{})
	k := slices.IndexFunc(result.Fixes, func(fix vrp.Fix) bool { return fix.Setting == "max_route_length" })
	if result.Status != vrp.Infeasible || k < 0 || !result.Fixes[k].Proved {
		t.Fatalf("limit 360: got %+v", result)
	}
	smallest := result.Fixes[k].Value
	if solve(t.Context(), t, paperExample(smallest), solver.Options{}).Cost == nil ||
		solve(t.Context(), t, paperExample(smallest-1), solver.Options{}).Cost != nil {
		t.Errorf("%v is not the smallest limit with a plan", smallest)
	}
}

func TestAutoProvesBeyondTheSmallestSizes(t *testing.T) {
	if result := solve(t.Context(), t, random(t, 24), solver.Options{}); result.Status != vrp.Optimal {
		t.Errorf("got %s", result.Status)
	}
}

func TestCancellingKeepsThePlanAndTheBound(t *testing.T) {
	for threads := 1; threads <= 2; threads++ {
		ctx, cancel := context.WithCancel(t.Context())
		last := solver.Progress{Cost: new(math.Inf(1))}
		result := solve(ctx, t, random(t, 600), solver.Options{Threads: threads, Progress: func(now solver.Progress) {
			if now.Cost == nil || *now.Cost > *last.Cost {
				t.Errorf("progress went from %+v to %+v", last, now)
			}
			if last = now; now.LowerBound != nil {
				cancel()
			}
		}})
		cancel()
		if gap, known := result.Gap(); result.Status != vrp.Feasible || !known || gap <= 0 || *result.Cost != *last.Cost {
			t.Errorf("got %s with a gap of %v", result.Status, gap)
		}
	}
}

func TestRunningOutOfTimeIsNotInfeasible(t *testing.T) {
	for _, method := range solver.Methods() {
		result, err := solver.Solve(t.Context(), paperExample(380), solver.Options{Method: method, TimeLimit: time.Nanosecond})
		if err != nil || result.Status == vrp.Infeasible || result.Status == vrp.Optimal || result.Cost == nil && len(result.Reasons) == 0 {
			t.Errorf("%s: got %+v, %v", method, result, err)
		}
	}
}

func TestAStartingPlanIsKeptOrMended(t *testing.T) {
	in := paperExample(420)
	best := solve(t.Context(), t, in, solver.Options{}).Plan()
	if kept := solve(t.Context(), t, in, solver.Options{Method: solver.Search, Iterations: 1, Start: best}); *kept.Cost != 851 {
		t.Errorf("851 became %v", *kept.Cost)
	}
	spoilt := vrp.Plan{{1, 1, 99}, {}, {2}, {3}, {4}, {-1, 5}}
	if mended := solve(t.Context(), t, in, solver.Options{Method: solver.Search, Start: spoilt}); mended.Cost == nil {
		t.Errorf("got %+v", mended)
	}
}

func TestLockedRoutesStayAsTheyAre(t *testing.T) {
	in, locked := paperExample(0), vrp.Plan{{4, 5, 9, 12, 13, 1}}
	result := solve(t.Context(), t, in, solver.Options{Locked: locked})
	// The paper's own plan has this route, and is 1011 long. Without the lock the optimum is 813.
	if result.Status != vrp.Optimal || result.LockedRoutes != 1 || !slices.Equal(result.Plan()[0], locked[0]) || *result.Cost > 1011 || *result.Cost <= 813 {
		t.Errorf("got %+v", result)
	}
}

func TestAFalseBoundIsWithdrawn(t *testing.T) {
	result, err := solver.Solve(t.Context(), paperExample(0), solver.Options{KnownBound: 5000})
	if err == nil || result.Status != vrp.Feasible || result.LowerBound != nil {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestCheckNamesWhatIsWrong(t *testing.T) {
	for want, opts := range map[string]solver.Options{
		`"fast" is not one of auto`: {Method: "fast"},
		"one hour":                  {TimeLimit: 2 * time.Hour},
		"threads":                   {Threads: -1},
		"locked routes: Route 1":    {Locked: vrp.Plan{{13, 12, 8, 9, 10, 3}}},
		"they use every vehicle":    {Locked: vrp.Plan{{1}, {2}, {3}}},
	} {
		if err := solver.Check(paperExample(0), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheLinenRoundsLimitBinds(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	example, _ := generate.FindExample("linen")
	free, opts := *example.Instance, solver.Options{Method: solver.Search, Threads: 1, Iterations: 60000}
	free.MaxRouteLength = 0
	with, without := solve(t.Context(), t, example.Instance, opts), solve(t.Context(), t, &free, opts)
	if *without.Cost > *with.Cost-1 || vrp.Evaluate(example.Instance, without.Plan()).Valid() {
		t.Errorf("%v km with the limit, and %v without", *with.Cost, *without.Cost)
	}
}

// A huge distance is how people mark a missing road. It must not blunt the search or the proof.
func TestMissingRoadsLeaveTheAnswerAsItIs(t *testing.T) {
	for seed := range int64(3) {
		in, err := generate.Random(generate.Options{Stops: 17, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		want := solve(t.Context(), t, in, solver.Options{})
		driven := map[[2]int]bool{}
		for _, stops := range want.Plan() {
			for k, stop := range stops[1:] {
				driven[[2]int{stops[k], stop}] = true
			}
		}
		for from := range in.Nodes {
			row := make([]float64, len(in.Nodes))
			for to := range row {
				if row[to] = in.Distance(from, to); from*to != 0 && from != to && (from+2*to)%3 == 0 && !driven[[2]int{from, to}] {
					row[to] = 1e12
				}
			}
			in.Distances = append(in.Distances, row)
		}
		in.Metric = vrp.Matrix
		if got := solve(t.Context(), t, in, solver.Options{}); got.Status != vrp.Optimal || math.Abs(*got.Cost-*want.Cost) > 1e-6 {
			t.Errorf("seed %d: got %+v, want %v", seed, got, *want.Cost)
		}
	}
}
