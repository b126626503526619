package cover

import (
	"math"
	"math/rand/v2"
	"testing"
)

const stops = 10

func bitsOf(route []int) (bits int) {
	for _, stop := range route {
		bits |= 1 << (stop - 1)
	}
	return bits
}

// cheapestCover tries every way to serve the stops left with the vehicles at hand.
func cheapestCover(routes []Route, left, fleet int, counts [2]int) float64 {
	if left == 0 {
		return 0
	}
	best := math.Inf(1)
	for _, route := range routes {
		fleet, counts := fleet, counts
		if route.Type != NoVehicle {
			fleet--
			counts[route.Type]--
		}
		if bits := bitsOf(route.Stops); min(fleet, counts[0], counts[1]) >= 0 && bits&^left == 0 && bits&left&-left != 0 {
			best = min(best, route.Cost+cheapestCover(routes, left&^bits, fleet, counts))
		}
	}
	return best
}

func TestCheaperFindsTheBestCoverGivenEnoughWork(t *testing.T) {
	found := 0
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		routes := []Route{{Stops: []int{1 + random.IntN(stops)}, Cost: 20, Type: NoVehicle}}
		for k := range 70 {
			route := []int{1 + k%stops}
			for _, other := range random.Perm(stops)[:random.IntN(4)] {
				if other+1 != route[0] {
					route = append(route, other+1)
				}
			}
			routes = append(routes, Route{route, float64(10 + random.IntN(30)), random.IntN(2)})
		}
		fleet, counts := 3+int(seed%4), [2]int{1 + int(seed%3), 4}
		problem := New(stops, counts[:], fleet)
		for _, route := range routes {
			problem.Add(route)
		}
		_, bound := problem.Price(t.Context(), 300, 200)
		want := cheapestCover(routes, 1<<stops-1, fleet, counts)
		var chosen []Route
		for _, k := range problem.Cheaper(t.Context(), 300, 1e9) {
			chosen = append(chosen, routes[k])
		}
		if got := cheapestCover(chosen, 1<<stops-1, fleet, counts); got != want || bound > want+1e-6 {
			t.Fatalf("seed %d: %v costs %v, want %v, bound %v", seed, chosen, got, want, bound)
		}
		if again := problem.Cheaper(t.Context(), min(want, 300)-0.5, 1e9); again != nil {
			t.Fatalf("seed %d: %v is said to beat the best", seed, again)
		}
		if chosen != nil {
			found++
		}
	}
	if found < 100 {
		t.Errorf("only %d pools had a cover", found)
	}
}
