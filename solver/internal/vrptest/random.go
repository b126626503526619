// Package vrptest gives tests awkward random instances and their optima by exhaustive search.
package vrptest

import (
	"math"
	"math/rand/v2"

	"milkrun/solver/vrp"
)

// Random returns the same instance for the same arguments. Over seeds it covers every mix of rules,
// zero and decimal amounts, and one-way, zero and non-metric distances. Limits are tight, so that
// many instances have no plan.
func Random(seed uint64, stops int) *vrp.Instance {
	r := rand.New(rand.NewPCG(seed, uint64(stops)))
	in := &vrp.Instance{Nodes: make([]vrp.Node, stops+1)}
	randomPlaces(r, in)
	randomAmounts(r, in)
	if r.IntN(2) == 0 {
		in.Vehicles = in.MinVehicles() + r.IntN(3)
	}
	if r.IntN(2) == 0 {
		in.MaxRouteLength = tightLimit(r, in, func(route vrp.Route) float64 { return route.Length })
	}
	randomTimes(r, in)
	return in
}

func randomPlaces(r *rand.Rand, in *vrp.Instance) {
	grid := []int{4, 20, 100}[r.IntN(3)]
	in.Coordinates = vrp.Planar
	for i := range in.Nodes {
		in.Nodes[i].X, in.Nodes[i].Y = float64(r.IntN(grid)), float64(r.IntN(grid))
	}
	switch r.IntN(5) {
	case 0, 1:
		in.Metric = vrp.Euclidean
	case 2:
		in.Metric = vrp.EuclideanRounded
	default:
		in.Metric, in.Coordinates = vrp.Matrix, vrp.NoCoordinates
		in.Distances = randomTable(r, len(in.Nodes), grid)
	}
}

func randomTable(r *rand.Rand, size, span int) [][]float64 {
	symmetric, step := r.IntN(2) == 0, []float64{1, 0.1}[r.IntN(2)]
	table := make([][]float64, size)
	for i := range table {
		table[i] = make([]float64, size)
		for j := range size {
			if symmetric && j < i {
				table[i][j] = table[j][i]
			} else if i != j {
				table[i][j] = step * float64(r.IntN(span))
			}
		}
	}
	return table
}

func randomAmounts(r *rand.Rand, in *vrp.Instance) {
	step, zeroShare := []float64{1, 0.1}[r.IntN(2)], []float64{0, 0.3, 0.7}[r.IntN(3)]
	amount := func() float64 {
		if r.Float64() < zeroShare {
			return 0
		}
		return step * float64(1+r.IntN(9))
	}
	for i := 1; i < len(in.Nodes); i++ {
		in.Nodes[i].Delivery, in.Nodes[i].Pickup = amount(), amount()
	}
	in.Capacity = step * float64(9+r.IntN(2*len(in.Nodes)))
}

func randomTimes(r *rand.Rand, in *vrp.Instance) {
	windows, limited := r.IntN(3) == 0, r.IntN(3) == 0
	if !windows && !limited {
		return
	}
	switch r.IntN(4) {
	case 0:
		in.Durations = randomTable(r, len(in.Nodes), 20)
	case 1:
		in.Speed = 2
	}
	for i := 1; i < len(in.Nodes); i++ {
		in.Nodes[i].Service = float64(r.IntN(3))
	}
	duration := func(route vrp.Route) float64 { return route.Duration }
	if windows {
		horizon := tightLimit(r, in, duration)
		for i := 1; i < len(in.Nodes); i++ {
			if r.IntN(3) > 0 {
				opens := math.Round(r.Float64() * horizon)
				closes := math.Ceil(max(opens, in.TravelTime(0, i)) + r.Float64()*horizon/2)
				in.Nodes[i].Window = &vrp.Window{Earliest: opens, Latest: closes}
			}
		}
		if r.IntN(2) == 0 {
			in.Nodes[0].Window = &vrp.Window{Earliest: float64(r.IntN(2)), Latest: 1 + math.Ceil(1.6*horizon)}
		}
	}
	if limited {
		in.MaxRouteDuration = tightLimit(r, in, duration)
	}
}

// tightLimit returns the exact measure of some short route, so that limits are often just met.
func tightLimit(r *rand.Rand, in *vrp.Instance, measure func(vrp.Route) float64) float64 {
	limit := 0.1
	for range 3 {
		stops := r.Perm(in.Stops())[:1+r.IntN(min(in.Stops(), 5))]
		for k := range stops {
			stops[k]++
		}
		route, _ := vrp.EvaluateRoute(in, stops)
		limit = max(limit, measure(route))
	}
	return limit
}
