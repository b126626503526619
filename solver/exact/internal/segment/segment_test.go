package segment_test

import (
	"math/rand/v2"
	"testing"

	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func TestRoutesFor(t *testing.T) {
	in := &vrp.Instance{Capacity: 1, Metric: vrp.Euclidean, Coordinates: vrp.Planar, Speed: 2, Nodes: []vrp.Node{{}, {Service: 5}, {Service: 5}}}
	for _, c := range []struct {
		lengthLimit, durationLimit, length float64
		want                               int
	}{
		{0, 0, 1e9, 1},
		{10, 0, 20.000002, 2}, // each route may pass the limit by the tolerance
		{10, 0, 20.1, 3},
		{0, 10, 20, 2}, // 10 of driving and 10 of service
		{0, 10, 20.1, 3},
	} {
		in.MaxRouteLength, in.MaxRouteDuration = c.lengthLimit, c.durationLimit
		if got := segment.New(t.Context(), in).RoutesFor(c.length); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func TestFitsAgreesWithEvaluate(t *testing.T) {
	for seed := range uint64(1500) {
		in := vrptest.Random(seed, 6)
		rules, r := segment.New(t.Context(), in), rand.New(rand.NewPCG(seed, 3))
		fits := func(nodes []int) bool {
			s := rules.Of(nodes[0])
			for _, node := range nodes[1:] {
				s = rules.Join(s, rules.Of(node))
			}
			return rules.Fits(s)
		}
		for range 20 {
			route := []int{0}
			for _, stop := range r.Perm(6)[:1+r.IntN(5)] {
				route = append(route, stop+1)
			}
			_, valid := vrp.EvaluateRoute(in, route[1:])
			if route = append(route, 0); fits(route) != valid {
				t.Fatalf("seed %d: route %v fits is %v", seed, route, !valid)
			}
			for from := 0; valid && from < len(route); from++ {
				for to := from + 1; to <= len(route); to++ {
					if !fits(route[from:to]) {
						t.Fatalf("seed %d: %v is part of the valid route %v", seed, route[from:to], route)
					}
				}
			}
		}
	}
}
