package exact_test

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"milkrun/solver/exact/internal/arcs"
	"milkrun/solver/exact/internal/bcp"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/exact/internal/subsets"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

var lopsidedSeeds = flag.Uint64("lopsided", 40, "how many instances with figures far apart to try")

// lopsided returns a tiny instance in which a few figures are millions of times the rest.
func lopsided(seed uint64) *vrp.Instance {
	in, random := vrptest.Random(seed, 4+int(seed%4)), rand.New(rand.NewPCG(seed, 1))
	for range 2 {
		huge, stop := math.Pow10(4+random.IntN(6)), 1+random.IntN(in.Stops())
		switch node := &in.Nodes[stop]; random.IntN(7) {
		case 0:
			node.Service = huge
		case 1:
			node.Window = &vrp.Window{Earliest: huge, Latest: huge + 10}
		case 2:
			node.Delivery, in.Capacity = node.Delivery+huge, in.Capacity+huge
		case 3:
			node.Pickup = 1 / huge
		case 4:
			in.MaxRouteLength, in.MaxRouteDuration = huge, huge
		default:
			node.X = huge
			for _, table := range [][][]float64{in.Distances, in.Durations} {
				for from := random.IntN(2); from < len(table); from += 2 {
					table[from][stop] = huge
				}
			}
		}
	}
	return in
}

func TestEveryMethodIsRightWithFiguresFarApart(t *testing.T) {
	for seed := range *lopsidedSeeds {
		in, ctx := lopsided(seed), t.Context()
		optimum := vrptest.Optimum(in)
		for name, method := range map[string]func(*incumbent.Tracker) error{
			"subsets": func(best *incumbent.Tracker) error { subsets.Solve(ctx, in, best); return nil },
			"relax":   func(best *incumbent.Tracker) error { return relax.Raise(ctx, in, best) },
			"arcs":    func(best *incumbent.Tracker) error { return arcs.NewSearch(ctx, in, best).Run(ctx, 1) },
			"bcp":     func(best *incumbent.Tracker) error { return bcp.Solve(ctx, network.New(in), best, bcp.Options{}) },
		} {
			best := incumbent.New(in, nil)
			err := method(best)
			state := best.State()
			if err != nil || state.Infeasible && !math.IsInf(optimum, 1) || state.Bound > optimum+incumbent.Slack(optimum) {
				t.Errorf("seed %d, %s: got %+v, %v, and the optimum is %v", seed, name, state, err, optimum)
			}
		}
	}
}
