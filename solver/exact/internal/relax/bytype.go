package relax

import (
	"context"
	"math"
	"slices"

	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// radialByType is the radial bound on the cost of a mixed fleet, which the relaxation to alike vehicles
// underrates by pairing the largest capacity with the lowest rate.
//
// A trip costs at least the way out to any one of its stops and home again, and the shares of the
// capacity that its stops take add up to 1 at most. So each stop can be charged its share of its own
// round trip, by the type for which that is least.
func radialByType(ctx context.Context, in *vrp.Instance) (bound float64) {
	const summingError, maxArcs = 1e-11, 100_000_000
	vehicles := reach.Vehicles(in)
	if len(vehicles) < 2 || !reach.DirectIsShortest(in) && len(vehicles)*in.Stops()*in.Stops() > maxArcs {
		return 0
	}
	loads := alike.Workloads(in)[:2*in.Kinds()]
	demands := reach.Demands(in)
	charges := make([][]float64, len(loads))
	for k := range charges {
		charges[k] = skipCosts(in, demands)
	}
	for _, v := range vehicles {
		if ctx.Err() != nil {
			return 0
		}
		lengths, rate := v.Lengths(ctx), v.CostPerLength()
		for stop := 1; stop < len(in.Nodes); stop++ {
			if !v.Suits(&demands[stop]) {
				continue
			}
			day := v.FixedCost + float64(v.MaxTrips)*rate*lengths.Round(stop)
			for k, load := range loads {
				charges[k][stop] = min(charges[k][stop], day*load.Of(stop)/load.Room(v))
			}
		}
	}
	for _, byStop := range charges {
		sum := 0.0
		for _, charge := range slices.DeleteFunc(byStop, func(c float64) bool { return math.IsInf(c, 1) }) {
			sum += charge
		}
		bound = max(bound, sum*(1-summingError))
	}
	return bound
}

// skipCosts returns what it costs to leave out each node, which is +Inf for a required stop.
func skipCosts(in *vrp.Instance, demands []reach.Demand) []float64 {
	costs := make([]float64, len(in.Nodes))
	for stop := 1; stop < len(costs); stop++ {
		costs[stop] = in.Nodes[stop].SkipCost
		if demands[stop].Required {
			costs[stop] = math.Inf(1)
		}
	}
	return costs
}
