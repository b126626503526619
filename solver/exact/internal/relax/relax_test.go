package relax_test

import (
	"math"
	"testing"

	"milkrun/solver/exact/internal/cutshort"
	"milkrun/solver/exact/internal/relax"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func checkBound(t *testing.T, seed uint64, bound, optimum float64) {
	t.Helper()
	if !(bound >= 0 && bound <= optimum) || math.IsInf(bound, 1) {
		t.Fatalf("seed %d: the bound is %v, and the optimum %v", seed, bound, optimum)
	}
}

// tightness averages bounds as shares of the optimum, so that a bound of 0 cannot pass.
type tightness struct{ sum, count float64 }

func (s *tightness) add(bound, optimum float64) {
	if optimum > 0 && !math.IsInf(optimum, 1) {
		s.sum, s.count = s.sum+bound/optimum, s.count+1
	}
}

func (s *tightness) check(t *testing.T, least float64) {
	t.Helper()
	if average := s.sum / s.count; !(average >= least) {
		t.Errorf("the bounds average %.3f of the optimum, want %v", average, least)
	}
}

func TestQuickAgainstExhaustiveSearch(t *testing.T) {
	var shares tightness
	for seed := range uint64(400) {
		in := vrptest.Random(seed, 1+int(seed%6))
		optimum, bound := vrptest.Optimum(in), relax.Quick(t.Context(), in)
		checkBound(t, seed, bound, optimum)
		checkBound(t, seed, relax.Quick(cutshort.After(0), in), optimum)
		checkBound(t, seed, relax.Quick(cutshort.After(int(seed/4)), in), optimum)
		shares.add(bound, optimum)
	}
	shares.check(t, 0.95)
}

func TestRaiseAgainstExhaustiveSearch(t *testing.T) {
	var shares tightness
	for seed := range uint64(60) {
		in := vrptest.Random(seed, 1+int(seed%7))
		ctx, best := t.Context(), incumbent.New(in, nil)
		if seed%2 == 0 {
			ctx = cutshort.After(int(seed * seed))
		}
		if err := relax.Raise(ctx, in, best); err != nil {
			t.Fatal(err)
		}
		optimum := vrptest.Optimum(in)
		if best.State().Infeasible && math.IsInf(optimum, 1) {
			continue
		} else if best.State().Infeasible {
			t.Fatalf("seed %d: proved to have no plan, and the optimum is %v", seed, optimum)
		}
		if checkBound(t, seed, best.State().Bound, optimum); seed%2 == 1 {
			shares.add(best.State().Bound, optimum)
		}
	}
	shares.check(t, 0.98)
}

// With a stop every unit along a line and room for all, the best plan drives out and back.
func TestQuickOnALongLine(t *testing.T) {
	const stops = 4000
	for _, metric := range []vrp.Metric{vrp.Euclidean, vrp.EuclideanRounded} {
		in := &vrp.Instance{Capacity: stops, MaxRouteLength: 2 * stops, Metric: metric, Coordinates: vrp.Planar, Nodes: []vrp.Node{{}}}
		for stop := 1; stop <= stops; stop++ {
			in.Nodes = append(in.Nodes, vrp.Node{X: float64(stop), Pickup: 1})
		}
		if bound := relax.Quick(t.Context(), in); bound < stops || bound > 2*stops {
			t.Errorf("%s: the bound is %v, and the optimum %v", metric, bound, 2*stops)
		}
	}
}

// Rounding makes every step along these stops free, out and back.
func TestRoundedDistancesBreakTheRadialBound(t *testing.T) {
	in := &vrp.Instance{Capacity: 1, Metric: vrp.EuclideanRounded, Coordinates: vrp.Planar, Nodes: []vrp.Node{{}}}
	var route []int
	for stop := 1; stop <= 100; stop++ {
		in.Nodes, route = append(in.Nodes, vrp.Node{X: 0.45 * float64(min(stop, 101-stop)), Delivery: 0.01}), append(route, stop)
	}
	free := vrp.Evaluate(in, vrp.Plan{route})
	if !free.Valid() || free.Cost != 0 {
		t.Fatalf("the route costs %v", free.Cost)
	}
	checkBound(t, 0, relax.Quick(cutshort.After(0), in), 0)
	checkBound(t, 0, relax.Quick(t.Context(), in), 0)
}

func TestAServiceFarLongerThanEveryWindowLeavesTheWayHomeOpen(t *testing.T) {
	in := &vrp.Instance{Capacity: 3, Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: []vrp.Node{{}}}
	for stop := 1; stop <= 7; stop++ {
		window := &vrp.Window{Earliest: float64(stop * 7 % 20), Latest: float64(25 + stop*11%20)}
		in.Nodes = append(in.Nodes, vrp.Node{X: float64(stop * 5 % 13), Y: float64(stop * 3 % 11), Delivery: 1, Window: window})
	}
	in.Nodes[4].Service = 1e6
	best := incumbent.New(in, nil)
	if err := relax.Raise(t.Context(), in, best); err != nil || best.State().Infeasible {
		t.Fatalf("got %+v, %v", best.State(), err)
	}
	checkBound(t, 0, best.State().Bound, vrptest.Optimum(in))
}
