package flows

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func started(t *testing.T, in *vrp.Instance, steps int) *Relaxation {
	t.Helper()
	r := New(alike.Relax(in), segment.New(t.Context(), in))
	r.Start(t.Context())
	for range 2 {
		r.Round(t.Context(), Pace{Steps: steps, Cooling: 0.3, Cuts: true})
	}
	return r
}

// plainCost is a pair's reduced cost, with no shortcut for the cuts.
func plainCost(r *Relaxation, a, b int) float64 {
	there, back := r.arc(a, b), r.arc(b, a)
	from, to := pricesOf(r.prices, a), pricesOf(r.prices, b)
	cost := min(there.costs(from, to).lowest(), back.costs(to, from).lowest())
	for c, cut := range r.cuts {
		if slices.Contains(cut.members, a) != slices.Contains(cut.members, b) {
			cost -= r.cutPrices()[c]
		}
	}
	return cost
}

// Tiny instances fit in one block and one shortlist, so only this test sees pricing pass pairs over.
func TestPricingMissesNoCheapPair(t *testing.T) {
	for seed := range uint64(16) {
		stops := 90
		if seed%8 == 0 {
			stops = 1030 // several districts
		}
		in := vrptest.Random(seed, stops)
		in.Capacity /= 2
		if seed%4 == 0 {
			in.Metric, in.Coordinates, in.Distances, in.MaxRouteLength = vrp.Haversine, vrp.Geographic, nil, 0
			for i := range in.Nodes {
				in.Nodes[i].X, in.Nodes[i].Y = math.Mod(in.Nodes[i].X+330, 360)-180, in.Nodes[i].Y/2
			}
		}
		r := started(t, in, 8)
		for stop, list := range r.pricePairs(t.Context())[1:] {
			if stop%(stops/90) != 0 {
				continue
			}
			var want []float64
			for other := 1; other <= in.Stops(); other++ {
				if cost := plainCost(r, stop+1, other); other != stop+1 && !math.IsInf(cost, 1) {
					want = append(want, cost)
				}
			}
			slices.Sort(want)
			near := func(a, b float64) bool { return math.Abs(a-b) < 1e-7 }
			if want = want[:min(len(want), listLength)]; !slices.EqualFunc(list.costs[:list.size], want, near) {
				t.Fatalf("seed %d, stop %d: listed %v, want %v", seed, stop+1, list.costs[:list.size], want)
			}
		}
	}
}

func TestGradientMatchesTheValue(t *testing.T) {
	for seed := range uint64(40) {
		r := started(t, vrptest.Random(seed, 8), 3)
		r.smoothing = r.typical
		random, step := rand.New(rand.NewPCG(seed, 1)), 1e-3*r.typical
		gradient, direction := make([]float64, len(r.prices)), make([]float64, len(r.prices))
		for k := perNode; k < len(direction); k++ {
			direction[k], r.prices[k] = random.Float64()-0.5, r.prices[k]+2*step
		}
		addScaled(r.prices, -step, direction)
		before := r.evaluate(r.prices, gradient)
		addScaled(r.prices, 2*step, direction)
		measured := (r.evaluate(r.prices, gradient) - before) / (2 * step)
		addScaled(r.prices, -step, direction)
		r.evaluate(r.prices, gradient)
		if claimed := dot(gradient, direction); math.Abs(claimed-measured) > 0.01*(1+math.Abs(measured)) {
			t.Errorf("seed %d: the slope is %v, and the gradient says %v", seed, measured, claimed)
		}
	}
}
