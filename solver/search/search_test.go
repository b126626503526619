package search_test

import (
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"milkrun/solver/generate"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/search"
	"milkrun/solver/vrp"
)

var mixes = flag.Int("mixes", 200, "how many random mixes of the rules to hold against exhaustive search")

func random(tb testing.TB, opts generate.Options) *vrp.Instance {
	tb.Helper()
	in, err := generate.Random(opts)
	if err != nil {
		tb.Fatal(err)
	}
	return in
}

// run returns what is known after the first plan and after the search.
func run(t *testing.T, in *vrp.Instance, seed int64, effort search.Effort) (first, last incumbent.State) {
	t.Helper()
	best := incumbent.New(in, nil)
	searcher := search.New(t.Context(), in, best, nil, seed)
	first = best.State()
	if err := searcher.Run(t.Context(), effort); err != nil {
		t.Fatal(err)
	}
	for _, route := range searcher.FleetRoutes() {
		if _, valid := vrp.EvaluateFleetRoute(in, route); !valid {
			t.Fatalf("the pool holds %v, which breaks a rule", route)
		}
	}
	return first, best.State()
}

func TestSearchFindsTheOptimumOfTinyInstances(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	for seed := range uint64(120) {
		in := vrptest.Random(seed, 1+int(seed%7))
		want := vrptest.Optimum(in)
		// With no deadline and no count of steps, the search has to end by itself.
		if _, got := run(t, in, 1, search.Effort{Threads: 1}); got.Cost != want && math.Abs(got.Cost-want) > 1e-6 {
			t.Errorf("seed %d: got %v, want %v", seed, got.Cost, want)
		}
	}
}

func TestSearchFindsTheOptimumUnderAnyMixOfRules(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	withPlan := 0
	for seed := range uint64(*mixes) {
		in := vrptest.RandomFleet(seed, 1+int(seed%5))
		want := vrptest.Optimum(in)
		if _, got := run(t, in, 1, search.Effort{Threads: 1}); got.Cost != want && math.Abs(got.Cost-want) > 1e-6 {
			t.Errorf("seed %d (%v): got %v, want %v", seed, in.Features().Names(), got.Cost, want)
		}
		if !math.IsInf(want, 1) {
			withPlan++
		}
	}
	if withPlan < *mixes/3 {
		t.Errorf("only %d instances had a plan", withPlan)
	}
}

func TestARunOfCountedStepsRepeatsExactly(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	for _, stops := range []int{80, 900} {
		in, effort := random(t, generate.Options{Stops: stops}), search.Effort{Threads: 1, Iterations: 30000}
		first, once := run(t, in, 5, effort)
		_, again := run(t, in, 5, effort)
		_, other := run(t, in, 6, effort)
		if !slices.EqualFunc(once.Plan, again.Plan, vrp.PlannedRoute.Equal) || slices.EqualFunc(once.Plan, other.Plan, vrp.PlannedRoute.Equal) {
			t.Errorf("%d stops: one seed gave %v and %v, and another %v", stops, once.Cost, again.Cost, other.Cost)
		}
		if once.Cost >= first.Cost {
			t.Errorf("%d stops: the first plan, %v, was not improved", stops, first.Cost)
		}
	}
}

func TestTightFleetsGetAPlan(t *testing.T) {
	sizes := []int{150, 900}
	if testing.Short() {
		sizes = sizes[:1]
	}
	for _, stops := range sizes {
		in := random(t, generate.Options{Stops: stops, Capacity: 1000, MaxRouteLength: vrp.NoLimit})
		delivery, pickup := in.Totals()
		in.Vehicles = in.MinVehicles()
		in.Capacity = math.Ceil(1.01 * max(delivery, pickup) / float64(in.Vehicles))
		first, last := run(t, in, 1, search.Effort{Threads: 2, Iterations: 60000})
		if first.Plan != nil || last.Plan == nil {
			t.Errorf("%d stops: savings alone should fail and the search succeed, got %v and %v", stops, first.Cost, last.Cost)
		}
	}
}

func TestOneLongRouteIsImprovedInStretches(t *testing.T) {
	in := random(t, generate.Options{Stops: 1500, Capacity: 1e6, Vehicles: 1, MaxRouteLength: vrp.NoLimit})
	if first, last := run(t, in, 1, search.Effort{Threads: 2, Iterations: 40000}); last.Cost >= first.Cost {
		t.Errorf("%v was not improved", first.Cost)
	}
}

func TestLentThreadsHoldNothingUp(t *testing.T) {
	in := random(t, generate.Options{Stops: 10})
	if _, last := run(t, in, 1, search.Effort{Threads: 2, Lent: 1, Returned: make(chan struct{})}); last.Plan == nil {
		t.Error("no plan")
	}
}

func BenchmarkFirstPlan(b *testing.B) {
	for _, stops := range []int{1000, 20000} {
		in := random(b, generate.Options{Stops: stops})
		b.Run(fmt.Sprint(stops), func(b *testing.B) {
			for b.Loop() {
				best := incumbent.New(in, nil)
				if search.New(b.Context(), in, best, nil, 1); best.State().Plan == nil {
					b.Fatal("no plan")
				}
			}
		})
	}
}
