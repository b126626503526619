package diff

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/vrp"
)

func same(stops int) Stops {
	in := &vrp.Instance{Nodes: make([]vrp.Node, stops+1)}
	return PairStops(in, in, true)
}

func TestCompare(t *testing.T) {
	a := vrp.Plan{{1, 2, 3}, {4, 5}, {6, 7}}
	b := vrp.Plan{{7, 6}, {4, 5, 3}, {1, 2}}
	want := Plans{
		Partner:  []int{2, 1, 0},
		Moved:    []Move{{Stop: 3, From: 0, To: 1}},
		Reversed: []int{0},
		Dropped:  []Leg{{2, 3}, {5, 0}},
		Added:    []Leg{{5, 3}, {2, 0}},
	}
	if d := cmp.Diff(want, Compare(a.FleetPlan(), b.FleetPlan(), same(7))); d != "" {
		t.Error(d)
	}
}

func randomPlan(random *rand.Rand, stops, routes int) vrp.Plan {
	plan := make(vrp.Plan, routes)
	for _, stop := range random.Perm(stops) {
		r := random.IntN(routes)
		plan[r] = append(plan[r], stop+1)
	}
	return plan.Clone()
}

// mostKept tries every pairing of routes.
func mostKept(a, b vrp.Plan) int {
	if len(b) == 0 {
		return 0
	}
	most := mostKept(a, b[1:])
	for r, route := range a {
		shared := slices.DeleteFunc(slices.Clone(route), func(stop int) bool { return !slices.Contains(b[0], stop) })
		most = max(most, len(shared)+mostKept(slices.Concat(a[:r], a[r+1:]), b[1:]))
	}
	return most
}

func TestAsFewStopsAsPossibleCountAsMoved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		stops := 1 + random.IntN(25)
		a, b := randomPlan(random, stops, 1+random.IntN(5)), randomPlan(random, stops, 1+random.IntN(5))
		if got, want := len(Compare(a.FleetPlan(), b.FleetPlan(), same(stops)).Moved), stops-mostKept(a, b); got != want {
			t.Fatalf("%v to %v: %d stops moved, want %d", a, b, got, want)
		}
	}
}

func TestPairStops(t *testing.T) {
	planar := func(stops ...vrp.Node) *vrp.Instance {
		return &vrp.Instance{Coordinates: vrp.Planar, Nodes: append([]vrp.Node{{}}, stops...)}
	}
	before := planar(vrp.Node{Name: "Bakery", X: 1}, vrp.Node{Name: "Inn", X: 2}, vrp.Node{Name: "Inn", X: 3}, vrp.Node{Name: "Mill", X: 4})
	after := planar(vrp.Node{Name: "Inn", X: 3}, vrp.Node{Name: "Bakery", X: 9}, vrp.Node{Name: "Old Mill", X: 4}, vrp.Node{Name: "Pier", X: 5})
	if d := cmp.Diff([]int{0, 2, None, 1, 3}, PairStops(before, after, true).InB); d != "" {
		t.Errorf("moved, removed, kept and renamed: %s", d)
	}
	if shared := PairStops(planar(vrp.Node{X: 1}), planar(vrp.Node{X: 2}), false).Shared(); shared != 0 {
		t.Errorf("unrelated instances share %d stops, just by their numbers", shared)
	}
}

func BenchmarkCompareUnlikePlans(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	first, second, stops := randomPlan(random, vrp.MaxStops, 1000), randomPlan(random, vrp.MaxStops, 900), same(vrp.MaxStops)
	for b.Loop() {
		Compare(first.FleetPlan(), second.FleetPlan(), stops)
	}
}
