package solver_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

// barelyPacking has a few stops to a vehicle. By turns its fleet is tight, and its table is no metric.
func barelyPacking(seed uint64, stops int) *vrp.Instance {
	r := rand.New(rand.NewPCG(seed, 0))
	in := &vrp.Instance{Metric: vrp.Euclidean, Coordinates: vrp.Planar, Capacity: float64(14 + r.IntN(14))}
	in.Nodes = make([]vrp.Node, stops+1)
	for k := range in.Nodes {
		node := &in.Nodes[k]
		node.X, node.Y = float64(r.IntN(100)), float64(r.IntN(100))
		if k > 0 {
			node.Delivery, node.Pickup = float64(r.IntN(10)), float64(r.IntN(10))
		}
	}
	if seed%2 == 0 {
		in.Vehicles = in.MinVehicles() + 1
	}
	if seed%3 == 0 {
		in.Metric, in.Distances = vrp.Matrix, make([][]float64, stops+1)
		for from := range in.Distances {
			for range in.Nodes {
				in.Distances[from] = append(in.Distances[from], float64(r.IntN(100)))
			}
			in.Distances[from][from] = 0
		}
	}
	return in
}

func TestSearchReachesProvedOptimaInAFixedNumberOfSteps(t *testing.T) {
	if testing.Short() {
		t.Skip("one thread, and slow under the race detector")
	}
	for seed := range uint64(5) {
		in := barelyPacking(seed, 20+5*int(seed))
		found := solve(t.Context(), t, in, solver.Options{Method: solver.Search, Threads: 1, Iterations: 6000 * in.Stops()})
		proved := solve(t.Context(), t, in, solver.Options{Method: solver.Exact, Threads: 1, Iterations: 1000, Start: found.Plan()})
		if found.Cost == nil || proved.Status != vrp.Optimal {
			t.Fatalf("seed %d: the search ended %v, and the proof %v", seed, found.Status, proved.Status)
		}
		if math.Abs(*found.Cost-*proved.Cost) > 1e-6 {
			t.Errorf("seed %d: found %v, and the optimum is %v", seed, *found.Cost, *proved.Cost)
		}
	}
}
