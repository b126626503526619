package vrp_test

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

// rectangle has its stops at three corners of a 3 by 4 rectangle, and the depot at the fourth.
func rectangle() *vrp.Instance {
	return &vrp.Instance{
		Capacity: 10, Coordinates: vrp.Planar, Metric: vrp.Euclidean,
		Nodes: []vrp.Node{
			{Name: "Yard"},
			{Name: "Inn", X: 3, Delivery: 8, Pickup: 1},
			{Name: "Mill", X: 3, Y: 4, Delivery: 1, Pickup: 1},
			{Name: "Farm", Y: 4, Delivery: 1, Pickup: 8},
		},
	}
}

func TestEvaluateMeasuresARoute(t *testing.T) {
	got := vrp.Evaluate(rectangle(), vrp.Plan{{1, 2, 3}})
	// It leaves with 8+1+1, then drops 8 and takes 1, swaps 1, and drops 1 and takes 8.
	want := vrp.Evaluation{Cost: 14, Length: 14, Unserved: []int{}, Violations: []vrp.Violation{}, Routes: []vrp.Route{{
		Stops: []int{1, 2, 3}, Length: 14, Cost: 14, Loads: []float64{10, 3, 3, 10}, Duration: 14, Times: []float64{0, 3, 7, 10, 14},
	}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestEvaluateListsEachViolation(t *testing.T) {
	round := vrp.Plan{{1, 2, 3}}
	for name, test := range map[string]struct {
		change func(*vrp.Instance)
		plan   vrp.Plan
		want   []vrp.Violation
	}{
		"the wrong way round": {nil, vrp.Plan{{3, 2, 1}}, []vrp.Violation{
			{Rule: vrp.OverCapacity, Route: 1, Stop: 3, Excess: 7, Message: "Route 1 carries 17 on leaving Farm, and the capacity is 10"},
			{Rule: vrp.OverCapacity, Route: 1, Stop: 2, Excess: 7, Message: "Route 1 carries 17 on leaving Mill, and the capacity is 10"},
		}},
		"wrong stops": {nil, vrp.Plan{{1, 2}, {2, 9}}, []vrp.Violation{
			{Rule: vrp.RepeatedStop, Route: 2, Stop: 2, Message: "Route 2 visits Mill, which route 1 already serves"},
			{Rule: vrp.UnknownStop, Route: 2, Message: "Route 2 lists 9, and the stops are 1 to 3"},
			{Rule: vrp.MissedStop, Stop: 3, Message: "Farm is on no route"},
		}},
		"an empty route uses no vehicle": {func(in *vrp.Instance) { in.Vehicles = 1 }, vrp.Plan{{1}, {}, {2, 3}}, []vrp.Violation{
			{Rule: vrp.TooManyRoutes, Excess: 1, Message: "The plan has 2 routes, and the fleet allows 1"},
		}},
		"length": {func(in *vrp.Instance) { in.MaxRouteLength = 13 }, round, []vrp.Violation{
			{Rule: vrp.TooLong, Route: 1, Excess: 1, Message: "Route 1 is 14 long, and the limit is 13"},
		}},
		"service counts toward duration, but not the depot's": {func(in *vrp.Instance) {
			in.MaxRouteLength, in.MaxRouteDuration, in.Nodes[0].Service, in.Nodes[2].Service = 14, 15, 50, 2
		}, round, []vrp.Violation{
			{Rule: vrp.TakesTooLong, Route: 1, Excess: 1, Message: "Route 1 takes 16, and the limit is 15"},
		}},
		"windows, the depot's too": {func(in *vrp.Instance) {
			in.Nodes[0].Window, in.Nodes[2].Window = &vrp.Window{Earliest: 1, Latest: 13}, &vrp.Window{Latest: 7}
		}, round, []vrp.Violation{
			{Rule: vrp.MissedWindow, Route: 1, Stop: 2, Excess: 1, Message: "Route 1 reaches Mill at 8, and it closes at 7"},
			{Rule: vrp.MissedWindow, Route: 1, Excess: 2, Message: "Route 1 reaches Yard at 15, and it closes at 13"},
		}},
	} {
		in := rectangle()
		if test.change != nil {
			test.change(in)
		}
		if diff := cmp.Diff(test.want, vrp.Evaluate(in, test.plan).Violations); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestALimitMayBeMetWithinTheTolerance(t *testing.T) {
	for limit, want := range map[float64]bool{14: true, 14 - 0.9e-6: true, 14 - 1.1e-6: false} {
		in := rectangle()
		in.MaxRouteLength = limit
		if got := vrp.Evaluate(in, vrp.Plan{{1, 2, 3}}).Valid(); got != want {
			t.Errorf("limit %v: valid is %v", limit, got)
		}
	}
}

func TestTheVehicleLeavesAsLateAsSuits(t *testing.T) {
	in := rectangle()
	in.Nodes[1].Window, in.Nodes[3].Window = &vrp.Window{Latest: 20}, &vrp.Window{Earliest: 30, Latest: 40}
	// The Inn forces leaving by 17, which gets to the Farm at 27: 3 to wait.
	route, valid := vrp.EvaluateRoute(in, []int{1, 2, 3})
	if diff := cmp.Diff([]float64{17, 20, 24, 30, 34}, route.Times); diff != "" || route.Duration != 17 || !valid {
		t.Errorf("duration %v, valid %v, times %s", route.Duration, valid, diff)
	}
}

// drive returns how long a route takes from a given start, or +Inf if it is late somewhere.
func drive(in *vrp.Instance, stops []int, start float64) float64 {
	clock, from := start, 0
	for _, to := range append(stops, 0) {
		opens, closes := in.Nodes[to].Hours()
		if clock = max(clock+in.TravelTime(from, to), opens); clock > closes+vrp.Tolerance {
			return math.Inf(1)
		}
		if from = to; to > 0 {
			clock += in.Nodes[to].Service
		}
	}
	return clock - start
}

func TestNoOtherStartGivesAShorterDuration(t *testing.T) {
	checked := 0
	for seed := range uint64(1000) {
		in, stops := vrptest.Random(seed, 3), []int{2, 1, 3}
		opens, _ := in.Nodes[0].Hours()
		if !in.HasWindows() || math.IsInf(drive(in, stops, opens), 1) {
			continue
		}
		checked++
		route, _ := vrp.EvaluateRoute(in, stops)
		if got := drive(in, stops, route.Times[0]); math.Abs(got-route.Duration) > 1e-5 {
			t.Fatalf("seed %d: leaving at %v takes %v, not %v", seed, route.Times[0], got, route.Duration)
		}
		for later := range 400 {
			if got := drive(in, stops, opens+float64(later)); got < route.Duration-1e-5 {
				t.Fatalf("seed %d: leaving %d later takes %v, less than %v", seed, later, got, route.Duration)
			}
		}
	}
	if checked < 30 {
		t.Errorf("only %d routes kept their windows", checked)
	}
}
