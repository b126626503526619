package near_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/solver/search/internal/near"
	"milkrun/solver/vrp"
)

func TestStopsAgreesWithLookingAtAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for metric, coordinates := range map[vrp.Metric]vrp.Coordinates{vrp.Euclidean: vrp.Planar, vrp.Haversine: vrp.Geographic} {
		in := &vrp.Instance{Metric: metric, Coordinates: coordinates}
		for range 300 {
			// Whole degrees astride the date line give many stops at one place.
			in.Nodes = append(in.Nodes, vrp.Node{X: float64((355+random.IntN(10))%360 - 180), Y: float64(60 + random.IntN(20))})
		}
		lists, _ := near.Stops(t.Context(), in, 12)
		for stop, list := range lists[1:] {
			var all []float64
			for other := 1; other < len(in.Nodes); other++ {
				if other != stop+1 {
					all = append(all, in.Distance(stop+1, other))
				}
			}
			slices.Sort(all)
			matches := func(other int32, want float64) bool { return math.Abs(in.Distance(stop+1, int(other))-want) < 1e-6 }
			if !slices.EqualFunc(list, all[:12], matches) {
				t.Fatalf("%s, stop %d: got %v, want distances %v", metric, stop+1, list, all[:12])
			}
		}
	}
}
