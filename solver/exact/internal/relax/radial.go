package relax

import (
	"cmp"
	"slices"

	"milkrun/solver/internal/alike"
	"milkrun/solver/vrp"
)

// radialBound returns a bound from the distances to the depot alone, so there is always time for it.
func radialBound(problem *alike.Relaxation) float64 {
	const summingError = 1e-11
	in, bound := problem.Plain, depotArcs(problem)
	// The rings need the triangle inequality, and every stop to be driven to.
	if in.Metric == vrp.Matrix || problem.Optional {
		return bound * (1 - summingError)
	}
	rings := max(
		radial(problem, func(node *vrp.Node) float64 { return node.Delivery }),
		radial(problem, func(node *vrp.Node) float64 { return node.Pickup })) * (1 - summingError)
	if in.Metric == vrp.EuclideanRounded {
		// Only straight lines keep the triangle inequality. Each radius may be a half above its
		// line, and each arc of a plan a half below.
		rings -= float64(in.MinVehicles()) + float64(in.Stops()+in.FleetLimit())/2
	}
	return max(bound*(1-summingError), rings)
}

// depotArcs counts the cheapest ways out and back, one of each for every vehicle that is needed.
func depotArcs(problem *alike.Relaxation) (sum float64) {
	in := problem.Plain
	out, home := make([]float64, in.Stops()), make([]float64, in.Stops())
	for k := range out {
		out[k], home[k] = problem.Arc(0, k+1), problem.Arc(k+1, 0)
	}
	slices.Sort(out)
	slices.Sort(home)
	for k := range min(in.MinVehicles(), in.Stops()) {
		sum += out[k] + home[k]
	}
	return sum
}

// radial counts how many vehicles must go out to each distance from the depot and come back: enough
// to hold the amounts at that distance or beyond (after Haimovich and Rinnooy Kan, 1985).
func radial(problem *alike.Relaxation, amount func(*vrp.Node) float64) (sum float64) {
	in := problem.Plain
	type ring struct{ radius, amount float64 }
	rings := make([]ring, in.Stops())
	for k := range rings {
		rings[k] = ring{(problem.Arc(0, k+1) + problem.Arc(k+1, 0)) / 2, amount(&in.Nodes[k+1])}
	}
	slices.SortFunc(rings, func(a, b ring) int { return cmp.Compare(b.radius, a.radius) })
	beyond, vehicles := 0.0, 0
	for _, ring := range rings {
		beyond += ring.amount
		needed := max(1, in.VehiclesFor(beyond))
		sum += 2 * ring.radius * float64(needed-vehicles)
		vehicles = needed
	}
	return sum
}
