package baseline

import (
	"math"
	"testing"

	"milkrun/solver/generate"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func TestTheTreeFindsWhatLookingAtEveryStopDoes(t *testing.T) {
	for seed := range uint64(60) {
		in := vrptest.Random(seed, 70)
		in.Capacity = min(in.Capacity, 20)
		if in.Metric == vrp.Euclidean && seed%2 == 0 {
			in.Metric, in.Coordinates = vrp.Haversine, vrp.Geographic
		}
		left, served := newUnserved(in), make([]bool, len(in.Nodes))
		for route := setOut(in); ; {
			want, least := 0, math.Inf(1)
			for stop := 1; stop <= in.Stops(); stop++ {
				if distance := in.Distance(route.at, stop); !served[stop] && distance < least && route.to(stop).to(0).valid() {
					want, least = stop, distance
				}
			}
			if got := left.nearest(route); got != want {
				t.Fatalf("seed %d: after %d comes %d, want %d", seed, route.at, got, want)
			}
			if want == 0 && route.at == 0 {
				break
			}
			if want == 0 {
				route = setOut(in)
				continue
			}
			left.remove(want)
			route, served[want] = route.to(want), true
		}
	}
}

func BenchmarkNearest(b *testing.B) {
	in, _ := generate.Random(generate.Options{Stops: vrp.MaxStops, Vehicles: vrp.NoLimit})
	in.Metric, in.Coordinates, in.MaxRouteLength = vrp.Haversine, vrp.Geographic, 0
	for b.Loop() {
		best := incumbent.New(in, nil)
		if err := Nearest(b.Context(), in, best); err != nil || best.State().Plan == nil {
			b.Fatal("no plan", err)
		}
	}
}
