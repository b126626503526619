package solver_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"milkrun/solver"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func TestMethodsAgreeWithExhaustiveSearchOnFleets(t *testing.T) {
	for seed := range uint64(240) {
		in := vrptest.RandomFleet(seed, 1+int(seed/3%4))
		opts := solver.Options{Method: []solver.Method{solver.Auto, solver.Exact, solver.Search}[seed%3], Threads: 1}
		want := vrptest.Optimum(in)
		if opts.Method == solver.Search {
			opts.Iterations = 3000
			if math.IsInf(want, 1) {
				continue
			}
		}
		got := solve(t.Context(), t, in, opts)
		switch {
		case math.IsInf(want, 1):
			if got.Status != vrp.Infeasible || len(got.Reasons) == 0 {
				t.Errorf("seed %d, %s: got %+v, want no plan and a reason", seed, opts.Method, got)
			}
		case got.Cost == nil || math.Abs(*got.Cost-want) > incumbent.Slack(want):
			t.Errorf("seed %d, %s: got %+v, want %g", seed, opts.Method, got, want)
		case got.Status != vrp.Optimal && opts.Method != solver.Search:
			t.Errorf("seed %d, %s: not proved", seed, opts.Method)
		}
	}
}

// Locking a route of the optimum, with its vehicle, depot and shipments, must leave the optimum.
func TestLocksKeepEveryRuleOfAFleet(t *testing.T) {
	checked := 0
	for seed := range uint64(150) {
		in := vrptest.RandomFleet(seed, 5)
		for stop := range in.Nodes[1:] { // so that no time goes on explaining why there is no plan
			if node := &in.Nodes[1+stop]; !node.Optional {
				node.Optional, node.SkipCost = true, 500
			}
		}
		free := solve(t.Context(), t, in, solver.Options{})
		if len(free.Routes) == 0 {
			continue
		}
		locked := free.FleetPlan()[int(seed)%len(free.Routes):][:1]
		got := solve(t.Context(), t, in, solver.Options{FleetLocked: locked, FleetStart: free.FleetPlan()[:1]})
		if got.Status != vrp.Optimal || !got.FleetPlan()[0].Equal(locked[0]) || math.Abs(*got.Cost-*free.Cost) > 1e-6 {
			t.Errorf("seed %d: got %+v, want %g", seed, got, *free.Cost)
		}
		checked++
	}
	if checked < 100 {
		t.Errorf("only %d were checked", checked)
	}
}

func vansOnALine(count int, stops ...vrp.Node) *vrp.Instance {
	van := vrp.NewVehicleType("Van")
	van.Count, van.Capacity[0] = count, 10
	return &vrp.Instance{
		Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: append([]vrp.Node{{}}, stops...), Fleet: []vrp.VehicleType{van},
	}
}

func TestFixesCountTheLockedVehicles(t *testing.T) {
	full := vrp.Node{X: 1, Delivery: 9}
	in := vansOnALine(2, full, full, full)
	result := solve(t.Context(), t, in, solver.Options{Locked: vrp.Plan{{2}}})
	if result.Status != vrp.Infeasible || len(result.Fixes) != 3 || result.Fixes[0].Label(in) != "One more Van" {
		t.Fatalf("got %+v", result)
	}
	for _, fix := range result.Fixes {
		if fixed, err := fix.Apply(in); err != nil || !vrp.EvaluateFleet(fixed, fix.Start()).Valid() {
			t.Errorf("%+v does not work: %v", fix, err)
		}
	}
}

func TestWhatFitsSaysWhyEachStopIsOut(t *testing.T) {
	in := vansOnALine(1,
		vrp.Node{Name: "Near", X: 1, Delivery: 4}, vrp.Node{Name: "Next", X: 2, Delivery: 4},
		vrp.Node{Name: "Bulky", X: 3, Delivery: 7}, vrp.Node{Name: "Huge", X: 1, Pickup: 12},
		vrp.Node{Name: "Far", X: 12, Optional: true, SkipCost: 5}, vrp.Node{Name: "Partner", X: 1})
	in.Shipments = []vrp.Shipment{{From: 4, To: 6}}
	in, _ = vrp.Overrides{WhatFits: true}.Apply(in)
	var got []string
	for _, reason := range solve(t.Context(), t, in, solver.Options{}).LeftOut {
		got = append(got, reason.Message)
	}
	want := []string{
		"Bulky does not fit: on the nearest routes it would break the capacity, and no vehicle that suits it is spare.",
		"Huge has a pick-up of 12, and a vehicle holds 10.",
		"Far would add 20 to the cost of this plan, and leaving it out costs 5.",
		"Partner shares a shipment with a stop that cannot be served. Huge has a pick-up of 12, and a vehicle holds 10.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestLeavingEveryStopOutIsAPlan(t *testing.T) {
	for count := range 2 {
		in := vansOnALine(count, vrp.Node{X: 9, Optional: true, SkipCost: 3})
		got := solve(t.Context(), t, in, solver.Options{})
		if got.Status != vrp.Optimal || *got.Cost != 3 || got.FleetPlan() == nil || len(got.LeftOut) != 1 {
			t.Errorf("%d vans: got %+v", count, got)
		}
	}
}

func TestMethodsForAlikeVehiclesTakeThoseAndNameOtherRules(t *testing.T) {
	stops := []vrp.Node{{X: 1, Delivery: 6}, {X: 2, Delivery: 6}}
	for _, method := range []solver.Method{solver.Flow, solver.Paper, solver.Nearest, solver.FisherJaikumar} {
		in, opts := vansOnALine(2, stops...), solver.Options{Method: method}
		if got := solve(t.Context(), t, in, opts); got.Cost == nil || *got.Cost != 6 || got.Routes[0].Vehicle != "Van" {
			t.Errorf("%s: got %+v", method, got)
		}
		in.Fleet[0].MaxTrips, in.Fleet[0].Open = 2, true
		if err := solver.Check(in, opts); err == nil || !strings.Contains(err.Error(), "several trips and open routes") {
			t.Errorf("%s: got %v", method, err)
		}
	}
}

// Two types that differ only in name, at twice the rate, are the plain instance at twice the cost.
func TestAlikeVansAreProvedAsAPlainInstanceIs(t *testing.T) {
	in := random(t, 20)
	want := solve(t.Context(), t, in, solver.Options{})
	for _, name := range []string{"Red", "Blue"} {
		van := vrp.NewVehicleType(name)
		van.Count, van.DistanceCost = len(want.Routes)-1, 2
		in.Fleet = append(in.Fleet, van)
	}
	if got := solve(t.Context(), t, in, solver.Options{}); got.Status != vrp.Optimal || math.Abs(*got.Cost-2**want.Cost) > 1e-6 {
		t.Errorf("got %+v, want twice %g", got, *want.Cost)
	}
}
