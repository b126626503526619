package capacity_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

// blend averages random ways to give each stop one arc in and one out, loops and overloads included.
func blend(seed uint64, stops, parts int) (flows []capacity.Flow) {
	r := rand.New(rand.NewPCG(seed, 7))
	for range parts {
		for order := r.Perm(stops); len(order) > 0; {
			size := 1 + r.IntN(min(len(order), 4))
			var tour []int
			if size == 1 || r.IntN(8) > 0 {
				tour = []int{0}
			}
			for _, stop := range order[:size] {
				tour = append(tour, stop+1)
			}
			for k, from := range tour {
				flows = append(flows, capacity.Flow{From: from, To: tour[(k+1)%len(tour)], Value: 1 / float64(parts)})
			}
			order = order[size:]
		}
	}
	return flows
}

func crossings(flows []capacity.Flow, stops []int) (sum float64) {
	for _, flow := range flows {
		if slices.Contains(stops, flow.From) != slices.Contains(stops, flow.To) {
			sum += flow.Value
		}
	}
	return sum
}

func worstViolation(in *vrp.Instance, flows []capacity.Flow) (worst float64) {
	for set := 1; set < 1<<in.Stops(); set++ {
		var stops []int
		for k := range in.Stops() {
			if set>>k&1 == 1 {
				stops = append(stops, k+1)
			}
		}
		worst = max(worst, 2*float64(capacity.Vehicles(in, stops))-crossings(flows, stops))
	}
	return worst
}

func TestSeparateAgainstEverySet(t *testing.T) {
	const stops = 9
	broken, missed := 0, 0
	for seed := range uint64(1200) {
		in, parts := vrptest.Random(seed, stops), 1+int(seed%4)
		in.Capacity = max(in.Capacity/2, 0.9)
		flows, effort := blend(seed, stops, parts), capacity.Strong
		if parts == 1 {
			effort = capacity.Quick
		}
		cuts := capacity.New(in).Separate(t.Context(), flows, effort, 100)
		keys := map[uint64]bool{}
		for _, cut := range cuts {
			want := 2*float64(capacity.Vehicles(in, cut.Stops)) - crossings(flows, cut.Stops)
			if want <= 0 || math.Abs(cut.Violation-want) > 1e-9 || cut.Key != capacity.Key(cut.Stops) || keys[cut.Key] {
				t.Fatalf("seed %d: %+v is repeated, or its violation is really %g", seed, cut, want)
			}
			keys[cut.Key] = true
		}
		if worstViolation(in, flows) > capacity.MinViolation {
			broken++
			if len(cuts) == 0 && parts == 1 {
				t.Fatalf("seed %d: a whole-number solution breaks a cut, and none was found", seed)
			} else if len(cuts) == 0 {
				missed++
			}
		}
	}
	if broken < 300 || missed*50 > broken {
		t.Errorf("found nothing in %d of %d solutions that break a cut", missed, broken)
	}
}

func TestVehicles(t *testing.T) {
	in := &vrp.Instance{Capacity: 0.3, Nodes: []vrp.Node{{}, {Delivery: 0.1}, {Delivery: 0.2, Pickup: 0.2}, {Pickup: 0.2}, {}}}
	for _, c := range []struct {
		stops []int
		want  int
	}{{[]int{4}, 1}, {[]int{1, 2}, 1}, {[]int{2, 3}, 2}} {
		if got := capacity.Vehicles(in, c.stops); got != c.want {
			t.Errorf("stops %v need %d vehicles, want %d", c.stops, got, c.want)
		}
	}
}

func TestSplitsAreFarFromEven(t *testing.T) {
	found := 0
	for seed := range uint64(200) {
		flows := blend(seed, 9, 2)
		for _, split := range capacity.New(vrptest.Random(seed, 9)).Splits(flows, 5) {
			found++
			if want := crossings(flows, split.Stops); math.Abs(split.Crossings-want) > 1e-9 || math.Abs(want-3) > 0.7 {
				t.Fatalf("seed %d: %+v is crossed %g times", seed, split, want)
			}
		}
	}
	if found == 0 {
		t.Error("no set was found")
	}
}
