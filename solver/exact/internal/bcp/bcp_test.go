package bcp

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/milp"
	"milkrun/solver/vrp"
)

// optionsFor turns parts off at random, so that none can hide a fault in another.
func optionsFor(seed uint64) Options {
	r := rand.New(rand.NewPCG(seed, 7))
	oneIn := func(n int) bool { return r.IntN(n) == 0 }
	return Options{
		Threads: 1 + r.IntN(2), NoEnumeration: oneIn(2), NoPartition: oneIn(2), NoCuts: oneIn(4),
		AlwaysRough: oneIn(4),
	}
}

func solve(ctx context.Context, t *testing.T, in *vrp.Instance, start vrp.Plan, opts Options) incumbent.State {
	t.Helper()
	best := incumbent.New(in, nil)
	best.Offer(start.FleetPlan())
	if err := Solve(ctx, network.New(in), best, opts); err != nil {
		t.Fatal(err)
	}
	return best.State()
}

func wantSettled(t *testing.T, seed uint64, got incumbent.State, optimum float64) {
	t.Helper()
	wantSound(t, seed, got, optimum)
	if !got.Settled() || got.Cost > optimum+incumbent.Slack(optimum) {
		t.Errorf("seed %d: %+v, want %g proved", seed, got, optimum)
	}
}

func wantSound(t *testing.T, seed uint64, got incumbent.State, optimum float64) {
	t.Helper()
	if got.Bound > optimum+incumbent.Slack(optimum) || got.Infeasible && !math.IsInf(optimum, 1) {
		t.Errorf("seed %d: %+v, and the optimum is %g", seed, got, optimum)
	}
}

func bySubsets(t *testing.T, in *vrp.Instance) incumbent.State {
	t.Helper()
	best := incumbent.New(in, nil)
	subsets.Solve(t.Context(), in, best)
	return best.State()
}

// secondBest returns a plan a little longer than the best, or nil, so that pruning by it must not
// lose the best.
func secondBest(in *vrp.Instance, best incumbent.State) vrp.Plan {
	var second vrp.Plan
	cost := math.Inf(1)
	for r, stops := range best.Plan.Stops() {
		for k := range stops {
			for other, others := range best.Plan.Stops() {
				plan, at := best.Plan.Stops().Clone(), (k+1)%len(others)
				plan[r][k], plan[other][at] = plan[other][at], plan[r][k]
				if e := vrp.Evaluate(in, plan); e.Valid() && e.Cost > best.Cost+1e-3 && e.Cost < cost {
					second, cost = plan, e.Cost
				}
			}
		}
	}
	return second
}

func TestAgreesWithExhaustiveSearch(t *testing.T) {
	for seed := range uint64(2000) {
		in := vrptest.Random(seed, 1+int(seed%6))
		opts := optionsFor(seed)
		opts.NoNeighbours = seed%5 < 2
		wantSettled(t, seed, solve(t.Context(), t, in, nil, opts), vrptest.Optimum(in))
	}
}

// At this size cuts and branches are needed, which on tiny instances they seldom are.
func TestAgreesWithSubsets(t *testing.T) {
	for seed := range uint64(150) {
		in := vrptest.Random(seed, 8+int(seed%5))
		want := bySubsets(t, in)
		var start vrp.Plan
		if seed%3 > 0 {
			start = secondBest(in, want)
		}
		wantSettled(t, seed, solve(t.Context(), t, in, start, optionsFor(seed)), want.Cost)
	}
}

func TestAgreesWithTheFlowModel(t *testing.T) {
	// On many other seeds the flow model takes minutes.
	for seed, stops := range map[uint64]int{0: 10, 2: 11, 9: 12, 4: 13, 5: 14} {
		in := vrptest.Random(seed, stops)
		flow := incumbent.New(in, nil)
		if err := milp.Flow(t.Context(), in, flow); err != nil || !flow.State().Settled() {
			t.Fatalf("seed %d: the flow model ended with %+v, %v", seed, flow.State(), err)
		}
		wantSettled(t, seed, solve(t.Context(), t, in, nil, optionsFor(seed)), flow.State().Cost)
	}
}

// Each limit is moved to just inside or just outside what the best plan needs.
func TestLimitsMetWithinTheTolerance(t *testing.T) {
	for seed := range uint64(180) {
		in := vrptest.Random(seed, 3+int(seed%3))
		var peak, length, duration float64
		for _, route := range vrp.EvaluateFleet(in, bySubsets(t, in).Plan).Routes {
			peak, length, duration = max(peak, route.PeakLoad()), max(length, route.Length), max(duration, route.Duration)
		}
		short := []float64{0.9, 1.1, 1.9}[seed/3%3] * vrp.Tolerance
		switch {
		case in.HasWindows() && duration > 0:
			in.MaxRouteDuration = duration - short
		case seed%2 == 0 && length > 0:
			in.MaxRouteLength = length - short
		case peak > 0:
			in.Capacity = peak - short
		}
		wantSettled(t, seed, solve(t.Context(), t, in, nil, optionsFor(seed)), vrptest.Optimum(in))
	}
}

func TestVeryLargeAndSmallDistances(t *testing.T) {
	for seed := range uint64(45) {
		in := vrptest.Random(seed, 9)
		scale := []float64{1e-3, 1e7, 1}[seed%3]
		in.Distances = network.NewTable(len(in.Nodes), func(from, to int) float64 {
			if scale == 1 && from != to && (from*7+to*3)%5 == 0 {
				return 1e9 // as planners mark a road that does not exist
			}
			return scale * in.Distance(from, to)
		})
		in.Metric, in.MaxRouteLength, in.Speed = vrp.Matrix, scale*in.MaxRouteLength, scale/in.Pace()
		wantSettled(t, seed, solve(t.Context(), t, in, nil, optionsFor(seed)), bySubsets(t, in).Cost)
	}
}

// Whatever a run reports at any moment is what it would end with if it were stopped there.
func TestEveryReportIsSound(t *testing.T) {
	partial := 0
	for seed := range uint64(40) {
		in := vrptest.Random(seed, 10)
		want := bySubsets(t, in)
		best := incumbent.New(in, func(got incumbent.State) {
			if wantSound(t, seed, got, want.Cost); got.Bound > 0 && !got.Settled() {
				partial++
			}
		})
		if err := Solve(t.Context(), network.New(in), best, optionsFor(seed)); err != nil {
			t.Fatal(err)
		}
	}
	if partial < 10 {
		t.Errorf("only %d reports lay between a first bound and a proof", partial)
	}
}

// Work that was broken off must not be taken for complete.
func TestCutShortNeverPassesTheOptimum(t *testing.T) {
	for seed := range uint64(15) {
		in := vrptest.Random(seed, 10)
		want, opts := bySubsets(t, in), optionsFor(seed)
		opts.Threads = 1 // so that the checks are counted
		for checks, settled := 1+int(seed), false; !settled; checks += 1 + checks/2 {
			got := solve(cutshort.After(checks), t, in, secondBest(in, want), opts)
			wantSound(t, seed, got, want.Cost)
			settled = got.Settled() || checks > 1e6
		}
	}
}
