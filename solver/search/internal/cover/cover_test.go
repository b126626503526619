package cover

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const stops = 10

func bitsOf(route []int) (bits int) {
	for _, stop := range route {
		bits |= 1 << (stop - 1)
	}
	return bits
}

// shortestCover tries every way to serve the stops left with at most fleet routes.
func shortestCover(routes []Route, left, fleet int) float64 {
	if left == 0 {
		return 0
	}
	best := math.Inf(1)
	for _, route := range routes {
		if bits := bitsOf(route.Stops); fleet > 0 && bits&^left == 0 && bits&left&-left != 0 {
			best = min(best, route.Length+shortestCover(routes, left&^bits, fleet-1))
		}
	}
	return best
}

func TestShorterFindsTheBestCoverGivenEnoughWork(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		var routes []Route
		lengths := map[int]float64{}
		for k := range 70 {
			route := []int{1 + k%stops}
			for _, other := range random.Perm(stops)[:random.IntN(4)] {
				if other+1 != route[0] {
					route = append(route, other+1)
				}
			}
			if _, known := lengths[bitsOf(route)]; !known {
				lengths[bitsOf(route)] = float64(10 + random.IntN(30))
				routes = append(routes, Route{route, lengths[bitsOf(route)]})
			}
		}
		fleet := 3 + int(seed%4)
		want := shortestCover(routes, 1<<stops-1, fleet)
		plan, finished := Shorter(t.Context(), routes, stops, fleet, 300, 1e9)
		got := math.Inf(1)
		if served := slices.Concat(plan...); len(served) == stops && bitsOf(served) == 1<<stops-1 && len(plan) <= fleet {
			got = 0
			for _, route := range plan {
				got += lengths[bitsOf(route)]
			}
		}
		if got != want || !finished {
			t.Fatalf("seed %d: %v is %v long, want %v", seed, plan, got, want)
		}
		if again, _ := Shorter(t.Context(), routes, stops, fleet, min(want, 300)-0.5, 1e9); again != nil {
			t.Fatalf("seed %d: %v is said to beat the best", seed, again)
		}
	}
}
