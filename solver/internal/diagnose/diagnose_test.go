package diagnose

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/generate"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

// planar returns an instance of capacity 10 with the depot at the origin.
func planar(change func(*vrp.Instance), stops ...vrp.Node) *vrp.Instance {
	in := &vrp.Instance{Capacity: 10, Coordinates: vrp.Planar, Metric: vrp.Euclidean, Nodes: append([]vrp.Node{{}}, stops...)}
	change(in)
	return in
}

// ring is short only when driven as 1, 2, 3.
func ring(limit float64) *vrp.Instance {
	return &vrp.Instance{
		Capacity: 10, MaxRouteLength: limit, Metric: vrp.Matrix, Nodes: make([]vrp.Node, 4),
		Distances: [][]float64{{0, 1, 50, 50}, {50, 0, 1, 50}, {50, 50, 0, 1}, {1, 50, 50, 0}},
	}
}

func TestCauses(t *testing.T) {
	for name, c := range map[string]struct {
		in   *vrp.Instance
		want []string
	}{
		"two bad stops": {
			planar(func(in *vrp.Instance) { in.MaxRouteLength, in.Unit = 50, "km" },
				vrp.Node{Name: "Brewery", Delivery: 2, Pickup: 11}, vrp.Node{Name: "Quarry", X: 26}, vrp.Node{X: 25}),
			[]string{"Brewery has a pick-up of 11, and a vehicle holds 10.", "Quarry is 52 km away and back, and the limit is 50 km."},
		},
		"just over": {
			planar(func(in *vrp.Instance) { in.MaxRouteLength = 50 }, vrp.Node{X: 25.0001}),
			[]string{"Stop 1 is 50.01 away and back, and the limit is 50."},
		},
		"a detour is short enough": {ring(4), nil},
		"a detour is not": {ring(3), []string{
			"Stop 1 is 4 away and back even by way of other stops, and the limit is 3.",
			"Stop 2 is 4 away and back even by way of other stops, and the limit is 3.",
			"Stop 3 is 4 away and back even by way of other stops, and the limit is 3.",
		}},
		"rounding makes a detour shorter": { // 1 + 1 + 1 + 1, against 3 + 3 directly
			planar(func(in *vrp.Instance) { in.Metric, in.MaxRouteLength = vrp.EuclideanRounded, 4 },
				vrp.Node{X: 1.4}, vrp.Node{X: 2.8}, vrp.Node{X: 1.4}),
			nil,
		},
		"service counts": {
			planar(func(in *vrp.Instance) { in.MaxRouteDuration = 12 }, vrp.Node{X: 5, Service: 3}),
			[]string{"Stop 1 takes 13 to reach, serve and return from, and a route may take 12."},
		},
		"windows": {
			planar(func(in *vrp.Instance) {
				in.ClockTimes, in.Nodes[0].Window = true, &vrp.Window{Earliest: 480, Latest: 600}
			},
				vrp.Node{Name: "Dairy", X: 45, Window: &vrp.Window{Latest: 510}},
				vrp.Node{Name: "Club", X: 20, Window: &vrp.Window{Earliest: 590, Latest: math.Inf(1)}}),
			[]string{
				"Dairy closes at 08:30, and no vehicle can be there before 08:45.",
				"Club keeps a vehicle out until 10:10 at the earliest, and the depot closes at 10:00.",
			},
		},
		"totals": {
			planar(func(in *vrp.Instance) { in.Vehicles, in.MaxRouteDuration = 1, 9 },
				vrp.Node{Pickup: 6, Service: 5}, vrp.Node{Pickup: 4.5, Service: 5}),
			[]string{
				"The pick-ups add up to 10.5, which takes at least 2 vehicles of capacity 10, and the fleet has 1 vehicle.",
				"Service at the stops alone takes 10, a vehicle can be out for 9, and the fleet has 1 vehicle.",
			},
		},
		"does not pack": {
			planar(func(in *vrp.Instance) { in.Vehicles = 2 }, vrp.Node{Delivery: 6}, vrp.Node{Delivery: 6}, vrp.Node{Delivery: 6}),
			[]string{"The deliveries of Stop 1, Stop 2 and Stop 3 each fill more than half a vehicle, so they take 3 vehicles, and the fleet has 2 vehicles."},
		},
	} {
		var got []string
		for _, reason := range Causes(t.Context(), c.in) {
			got = append(got, reason.Message)
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestEveryStopAtFaultIsNamedInAFewReasons(t *testing.T) {
	in, _ := generate.Random(generate.Options{Stops: 300, Vehicles: vrp.NoLimit, MaxRouteLength: 60})
	reasons, named := Causes(t.Context(), in), map[int]bool{}
	for _, reason := range reasons {
		for _, stop := range reason.Stops {
			named[stop] = strings.Contains(reason.Message, in.NodeName(stop))
		}
	}
	for stop := 1; stop <= in.Stops(); stop++ {
		if far := in.Distance(0, stop) > 30; named[stop] != far {
			t.Errorf("stop %d: named %t, too far %t", stop, named[stop], far)
		}
	}
	if len(reasons) != 6 {
		t.Errorf("got %d reasons", len(reasons))
	}
}

func TestACauseIsAProofEvenWhenCutShort(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	found := 0
	for seed := range uint64(10000) {
		in := vrptest.Random(seed, 1+int(seed%5))
		for _, ctx := range []context.Context{t.Context(), ended} {
			if reasons := Causes(ctx, in); len(reasons) > 0 {
				found++
				if optimum := vrptest.Optimum(in); !math.IsInf(optimum, 1) {
					t.Fatalf("seed %d has a plan of %g, yet: %s", seed, optimum, reasons[0].Message)
				}
			}
		}
	}
	if found < 200 {
		t.Errorf("only %d instances had a cause", found)
	}
}

func BenchmarkCauses(b *testing.B) {
	in, _ := generate.Random(generate.Options{Stops: vrp.MaxStops})
	in.Metric = vrp.EuclideanRounded
	for b.Loop() {
		Causes(b.Context(), in)
	}
}
