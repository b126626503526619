package baseline_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/baseline"
	"milkrun/solver/highs"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

type method func(context.Context, *vrp.Instance, *incumbent.Tracker) error

func planBy(t *testing.T, solve method, in *vrp.Instance) vrp.Plan {
	t.Helper()
	best := incumbent.New(in, nil)
	if err := solve(t.Context(), in, best); err != nil {
		t.Fatal(err)
	}
	if state := best.State(); state.Infeasible || state.Bound > 0 {
		t.Errorf("a baseline claims a proof: %+v", state)
	}
	return best.State().Plan.Stops()
}

// slowNearest is the rule as stated, with every step judged by EvaluateRoute.
func slowNearest(in *vrp.Instance) vrp.Plan {
	var plan vrp.Plan
	var route []int
	for {
		at, next, least := 0, 0, math.Inf(1)
		if route != nil {
			at = route[len(route)-1]
		}
		for stop := 1; stop <= in.Stops(); stop++ {
			if slices.Contains(append(slices.Concat(plan...), route...), stop) {
				continue
			}
			if _, valid := vrp.EvaluateRoute(in, append(route, stop)); valid && in.Distance(at, stop) < least {
				next, least = stop, in.Distance(at, stop)
			}
		}
		switch {
		case next != 0:
			route = append(route, next)
		case route != nil:
			plan, route = append(plan, route), nil
		case vrp.Evaluate(in, plan).Valid():
			return plan
		default:
			return nil
		}
	}
}

func TestNearestFollowsItsRule(t *testing.T) {
	plans := 0
	for seed := range uint64(1000) {
		in := vrptest.Random(seed, 1+int(seed%12))
		want := slowNearest(in)
		if got := planBy(t, baseline.Nearest, in); !cmp.Equal(got, want) {
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		}
		if want != nil {
			plans++
		}
	}
	if plans < 300 {
		t.Errorf("only %d instances had a plan to compare", plans)
	}
}

// twoTowns has three stops to the east and three to the west, and room for three on a vehicle.
func twoTowns() *vrp.Instance {
	in := &vrp.Instance{Capacity: 3, Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: []vrp.Node{{}}}
	for _, x := range []float64{10, -10, 11, -11, 12, -12} {
		in.Nodes = append(in.Nodes, vrp.Node{X: x, Delivery: 1, Pickup: 1})
	}
	return in
}

func TestFisherJaikumar(t *testing.T) {
	if err := highs.Available(); err != nil {
		t.Skip(err)
	}
	t.Run("gives each town a vehicle", func(t *testing.T) {
		in := twoTowns()
		if got := vrp.Evaluate(in, planBy(t, baseline.FisherJaikumar, in)); !got.Valid() || got.Cost != 2*24 {
			t.Errorf("got %+v", got)
		}
	})
	t.Run("adds a vehicle for the route limit", func(t *testing.T) {
		in := twoTowns()
		in.Capacity, in.MaxRouteLength, in.Vehicles = 6, 24, 2
		if got := vrp.Evaluate(in, planBy(t, baseline.FisherJaikumar, in)); !got.Valid() || got.Cost != 2*24 {
			t.Errorf("got %+v", got)
		}
	})
	t.Run("has a plan whenever each stop could have a vehicle", func(t *testing.T) {
		for seed := range uint64(30) {
			in := vrptest.Random(seed, 7)
			in.Vehicles = 0
			if vrp.Evaluate(in, vrp.Plan{{1}, {2}, {3}, {4}, {5}, {6}, {7}}).Valid() && planBy(t, baseline.FisherJaikumar, in) == nil {
				t.Errorf("seed %d: no plan", seed)
			}
		}
	})
}

func TestBaselinesEndQuietlyWhenTimeIsOver(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	for _, solve := range []method{baseline.Nearest, baseline.FisherJaikumar} {
		best := incumbent.New(twoTowns(), nil)
		if err := solve(ctx, twoTowns(), best); err != nil || best.State().Settled() {
			t.Errorf("got %+v, %v", best.State(), err)
		}
	}
}

func TestFisherJaikumarRefusesWhatIsTooLarge(t *testing.T) {
	err := baseline.CheckFisherJaikumar(&vrp.Instance{Nodes: make([]vrp.Node, 502)})
	if err == nil || !strings.Contains(err.Error(), "limit of 500; use auto") {
		t.Errorf("got %v", err)
	}
}
