package search_test

import (
	"context"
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

var tinyEffort = search.Effort{Threads: 1, Iterations: 8000}

func TestSearchFindsTheOptimumOfTinyInstances(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	for seed := range uint64(120) {
		in := vrptest.Random(seed, 1+int(seed%7))
		want := vrptest.Optimum(in)
		if _, got := run(t, in, 1, tinyEffort); got.Cost != want && math.Abs(got.Cost-want) > 1e-6 {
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
		if _, got := run(t, in, 1, tinyEffort); got.Cost != want && math.Abs(got.Cost-want) > 1e-6 {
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

func TestOneLongRouteIsImprovedInSegments(t *testing.T) {
	in := random(t, generate.Options{Stops: 1500, Capacity: 1e6, Vehicles: 1, MaxRouteLength: vrp.NoLimit})
	if first, last := run(t, in, 1, search.Effort{Threads: 2, Iterations: 40000}); last.Cost >= first.Cost {
		t.Errorf("%v was not improved", first.Cost)
	}
}

// With no deadline and no count of steps, the search has to end by itself.
func TestLentThreadsHoldNothingUp(t *testing.T) {
	in := random(t, generate.Options{Stops: 6})
	if _, last := run(t, in, 1, search.Effort{Threads: 2, Brief: true, Lent: 1, Returned: make(chan struct{})}); last.Plan == nil {
		t.Error("no plan")
	}
}

// largeFleet puts several rules of a fleet on stops that are too many for one region.
func largeFleet(t *testing.T, seed int64) *vrp.Instance {
	t.Helper()
	in := random(t, generate.Options{Stops: 320, Seed: seed, Capacity: 900, MaxRouteLength: vrp.NoLimit})
	in.Vehicles, in.Skills = 0, []string{"fridge"}
	in.OtherDepots = []vrp.Node{{Name: "East", X: 90, Y: 50}}
	van, lorry := vrp.NewVehicleType("Van"), vrp.NewVehicleType("Lorry")
	van.Count, van.Capacity[0], van.FixedCost, van.MaxTrips = 6, 600, 20, 1+int(seed%2)
	lorry.Count, lorry.Capacity[0], lorry.DistanceCost = 16, 1500, 1.5
	lorry.Skills, lorry.Start, lorry.End = 1, 1, 1
	in.Fleet = []vrp.VehicleType{van, lorry}
	for stop := 1; stop+3 <= in.Stops(); stop += 10 {
		in.Nodes[stop].Needs = 1
		in.Nodes[stop+1].Optional, in.Nodes[stop+1].SkipCost = true, 6
		if seed%3 == 0 {
			in.Shipments = append(in.Shipments, vrp.Shipment{From: stop + 2, To: stop + 3, Amount: vrp.Amounts{30}})
		}
	}
	return in
}

func TestRegionsKeepTheRulesOfAFleet(t *testing.T) {
	for seed := range int64(3) {
		first, last := run(t, largeFleet(t, seed), 1, search.Effort{Threads: 2, Iterations: 10000})
		if last.Plan == nil || last.Cost >= first.Cost {
			t.Errorf("seed %d: %v became %v", seed, first.Cost, last.Cost)
		}
	}
}

func TestOrdersAtOnePlaceCostNoMoreThanThePlacesAlone(t *testing.T) {
	const places, orders = 12, 25
	alone := random(t, generate.Options{Stops: places, Capacity: 1e6, MaxRouteLength: vrp.NoLimit})
	crowded := *alone
	crowded.Nodes = slices.Concat(alone.Nodes[:1], slices.Repeat(alone.Nodes[1:], orders))
	_, want := run(t, alone, 1, tinyEffort)
	if _, got := run(t, &crowded, 1, search.Effort{Threads: 1, Iterations: 20000}); got.Cost > want.Cost+1e-6 {
		t.Errorf("got %v, want %v", got.Cost, want.Cost)
	}
}

func TestAPartialStartIsCompletedValidlyWhereVehiclesAreFree(t *testing.T) {
	for seed := range int64(10) {
		in := random(t, generate.Options{Stops: 300, Seed: seed, Vehicles: vrp.NoLimit})
		best := incumbent.New(in, nil)
		if search.New(t.Context(), in, best, vrp.Plan{{1}}, seed); best.State().Plan == nil {
			t.Errorf("seed %d: no valid first plan", seed)
		}
	}
}

func TestTheFirstPlanIsPackedEvenWithNoTime(t *testing.T) {
	in := random(t, generate.Options{Stops: 3000, Capacity: 1000, MaxRouteLength: vrp.NoLimit})
	in.Vehicles, in.Metric, in.Coordinates = 0, vrp.Haversine, vrp.Geographic
	for k := range in.Nodes {
		in.Nodes[k].X, in.Nodes[k].Y = in.Nodes[k].X/100, 50+in.Nodes[k].Y/100
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	best := incumbent.New(in, nil)
	search.New(ended, in, best, nil, 1)
	if routes := len(best.State().Plan); routes == 0 || routes > 2*in.MinVehicles() {
		t.Errorf("%d routes for loads that fill %d", routes, in.MinVehicles())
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
