package qroutes

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func lengths(in *vrp.Instance) network.Table {
	return network.NewTable(len(in.Nodes), func(from, to int) float64 {
		if from == to {
			return math.Inf(1)
		}
		return in.Distance(from, to)
	})
}

// eachResource passes on every resource of an instance, in few levels so that rounding matters.
func eachResource(t *testing.T, seed uint64, in *vrp.Instance, try func(*discretised)) {
	t.Helper()
	for _, r := range resources(in, segment.New(t.Context(), in)) {
		if d := r.discretise(in, 2+int(seed%37)); d != nil {
			try(d)
		}
	}
}

func validRoutes(in *vrp.Instance, stops []int, visit func([]int)) {
	if _, valid := vrp.EvaluateRoute(in, stops); valid && len(stops) > 0 {
		visit(stops)
	}
	for stop := 1; stop <= in.Stops(); stop++ {
		if !slices.Contains(stops, stop) {
			validRoutes(in, append(stops, stop), visit)
		}
	}
}

func TestNoValidRouteIsBelowTheLows(t *testing.T) {
	reached := 0
	for seed := range uint64(600) {
		in, random := vrptest.Random(seed, 3+int(seed%3)), rand.New(rand.NewPCG(seed, 1))
		size, costs := len(in.Nodes), lengths(in)
		cut := master.Entering(size, []int{1, 3}, 1, math.Inf(1))
		duals := master.Duals{Rows: map[*master.Row]float64{cut: 10 * random.Float64()}}
		for node := range size {
			duals.Nodes = append(duals.Nodes, 3*random.Float64()*in.Distance(0, node))
		}
		duals.Nodes[0] = 5 * random.NormFloat64()
		reducedCost := func(stops []int) (sum float64) {
			for from, to := range network.Arcs(stops) {
				sum += costs[from][to] - duals.Nodes[to]
			}
			return sum - duals.Rows[cut]*float64(cut.Count(network.Route{Stops: stops}))
		}
		byLastStop := slices.Repeat([]float64{math.Inf(1)}, in.Stops())
		validRoutes(in, nil, func(stops []int) {
			least := &byLastStop[stops[len(stops)-1]-1]
			*least = min(*least, reducedCost(stops))
		})
		slices.Sort(byLastStop)
		eachResource(t, seed, in, func(d *discretised) {
			p := newPricer(costs.Reversed(), d, 100)
			for k, low := range p.lows(t.Context(), p.whole, []*master.Row{cut}, duals) {
				if low > byLastStop[k] {
					t.Fatalf("seed %d: low %d is %g, above a valid route's %g", seed, k, low, byLastStop[k])
				}
				if low > byLastStop[k]-1e-3 {
					reached++
				}
			}
			for _, route := range p.routes(t.Context(), []*master.Row{cut}, duals) {
				if cost := reducedCost(route.Stops); cost > 1e-3 {
					t.Fatalf("seed %d: %v has a reduced cost of %g", seed, route.Stops, cost)
				}
			}
		})
	}
	if reached < 500 {
		t.Errorf("only %d lows were those of a valid route", reached)
	}
}

func TestEveryResourceAgainstExhaustiveSearch(t *testing.T) {
	tight := 0
	for seed := range uint64(200) {
		in := vrptest.Random(seed, 1+int(seed%6))
		optimum := vrptest.Optimum(in)
		eachResource(t, seed, in, func(d *discretised) {
			g := newGenerator(in, d, lengths(in), min(optimum, 100)+1, nil)
			for round := range 4 {
				ctx := t.Context()
				if round == 1 {
					ctx = cutshort.After(int(seed * 7))
				}
				g.Round(ctx)
				bound := g.Bound(ctx)
				if bound > optimum {
					t.Fatalf("seed %d: the bound is %g, and the optimum %g", seed, bound, optimum)
				}
				if round == 3 && bound > 0.99*optimum {
					tight++
				}
			}
		})
	}
	if tight < 150 {
		t.Errorf("only %d bounds came within 1%%", tight)
	}
}
