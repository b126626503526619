package exact_test

import (
	"flag"
	"math"
	"testing"

	"milkrun/solver/exact/internal/bcp"
	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

var fleetRounds = flag.Uint64("fleets", 1, "how many times as many random fleets to try")

func bySubsets(t *testing.T, in *vrp.Instance) incumbent.State {
	t.Helper()
	best := incumbent.New(in, nil)
	subsets.Solve(t.Context(), in, best)
	if !best.State().Settled() {
		t.Fatalf("not settled: %+v for %+v", best.State(), in)
	}
	return best.State()
}

func wantSound(t *testing.T, seed uint64, got incumbent.State, optimum float64) {
	t.Helper()
	if got.Bound > optimum+incumbent.Slack(optimum) || got.Infeasible && !math.IsInf(optimum, 1) {
		t.Errorf("seed %d: %+v, and the optimum is %g", seed, got, optimum)
	}
}

func TestSubsetsAgreeWithExhaustiveSearchUnderEveryRule(t *testing.T) {
	for seed := range 800 * *fleetRounds {
		in := vrptest.RandomFleet(seed, []int{1, 2, 3, 3, 3, 4, 4, 4, 4, 4, 4, 5}[seed%12])
		got, want := bySubsets(t, in), vrptest.Optimum(in)
		wantSound(t, seed, got, want)
		if got.Cost > want+incumbent.Slack(want) {
			t.Errorf("seed %d: %+v, want %g", seed, got, want)
		}
	}
}

func TestEveryRuleAtOnceIsSettledAtEightStops(t *testing.T) {
	for seed := range 40 * *fleetRounds {
		bySubsets(t, vrptest.RandomWith(seed, 8, vrptest.AllFeatures))
	}
}

func TestSimpleCausesAndRelaxationsHoldForFleets(t *testing.T) {
	var shares, bounded, causes float64
	for seed := range 500 * *fleetRounds {
		in := vrptest.RandomFleet(seed, 1+int(seed%8))
		optimum, best := bySubsets(t, in).Cost, incumbent.New(in, nil)
		if len(diagnose.Causes(t.Context(), in)) > 0 {
			causes++
			best.ProveInfeasible()
		}
		best.RaiseBound(relax.Quick(cutshort.After(0), in))
		best.RaiseBound(relax.Quick(t.Context(), in))
		if seed%9 == 0 || *fleetRounds > 1 {
			if err := relax.Raise(t.Context(), in, best); err != nil {
				t.Fatal(err)
			}
		}
		wantSound(t, seed, best.State(), optimum)
		if optimum > 0 && !math.IsInf(optimum, 1) {
			shares, bounded = shares+best.State().Bound/optimum, bounded+1
		}
	}
	if causes < 50 || shares/bounded < 0.6 {
		t.Errorf("%g had a cause, and the bounds average %.2f of the optimum", causes, shares/bounded)
	}
}

// Pricing must settle what its networks state in full, and may only bound the rest.
func TestPricingForEachTypeAgreesWithSubsets(t *testing.T) {
	const relaxed = vrp.SeveralTrips | vrp.Breaks | vrp.ShipmentPairs
	stated := 0
	for seed := range 600 * *fleetRounds {
		stops := 2 + int(seed%8)
		in := vrptest.RandomFleet(seed, stops)
		if seed%3 > 0 {
			in = vrptest.RandomWith(seed, stops, in.Features()&^relaxed|vrp.SeveralTypes)
		}
		if !bcp.Takes(in) {
			continue
		}
		want, net := bySubsets(t, in), network.New(in)
		best := incumbent.New(in, func(got incumbent.State) { wantSound(t, seed, got, want.Cost) })
		if seed%5 < 2 {
			best.Offer(dearerPlan(t, in, want))
		}
		opts := bcp.Options{
			Threads: 1 + int(seed%2), NoEnumeration: seed%7 < 3, NoPartition: seed%11 < 5, NoCuts: seed%13 < 3, AlwaysRough: seed%17 < 3,
		}
		if err := bcp.Solve(t.Context(), net, best, opts); err != nil {
			t.Fatal(err)
		}
		if net.Exact {
			stated++
		}
		if got := best.State(); net.Exact && (!got.Settled() || got.Cost > want.Cost+incumbent.Slack(want.Cost)) {
			t.Errorf("seed %d: %+v, want %g proved", seed, got, want.Cost)
		}
	}
	if stated < 200 {
		t.Errorf("only %d instances were stated in full", stated)
	}
}

// dearerPlan returns the best plan under other costs, so that pruning by it must not lose the optimum.
func dearerPlan(t *testing.T, in *vrp.Instance, best incumbent.State) vrp.FleetPlan {
	t.Helper()
	if len(best.Plan) == 0 {
		return nil
	}
	other := *in
	other.Fleet = in.VehicleTypes()
	used := &other.Fleet[in.TypeIndex(best.Plan[0].Vehicle)]
	used.FixedCost, used.DistanceCost = used.FixedCost+best.Cost/3, 2*used.DistanceCost
	return bySubsets(t, &other).Plan
}

func TestEveryTripFitsTheWorkloadOfItsTime(t *testing.T) {
	nearlyFull := 0
	for seed := range 1500 * *fleetRounds {
		in := vrptest.RandomFleet(seed, 3+int(seed%5))
		for stop := 1; stop < len(in.Nodes); stop++ {
			in.Nodes[stop].Service += 20
		}
		for k := range in.Fleet {
			in.Fleet[k].MaxRouteDuration = float64(45 + 10*k + int(seed%60))
		}
		if !bcp.Takes(in) {
			continue
		}
		net := network.New(in)
		work := net.Workload()
		if work == nil {
			continue
		}
		for _, trip := range net.Routes(bySubsets(t, in).Plan) {
			var byCount, byTime float64
			for _, stop := range trip.Stops {
				byCount, byTime = byCount+work.Nodes[stop].Delivery, byTime+work.Nodes[stop].Pickup
			}
			if max(byCount, byTime) > 1+1e-9 {
				t.Errorf("seed %d: %v takes %g and %g of a day", seed, trip, byCount, byTime)
			}
			if len(trip.Stops) > 1 && max(byCount, byTime) > 0.9 {
				nearlyFull++
			}
		}
	}
	if nearlyFull < 40 {
		t.Errorf("only %d trips came near the limit", nearlyFull)
	}
}
