package milp_test

import (
	"context"
	"flag"
	"math"
	"strings"
	"testing"

	"milkrun/solver/generate"
	"milkrun/solver/highs"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/milp"
	"milkrun/solver/vrp"
)

var seeds = flag.Uint64("seeds", 36, "how many random instances each property test tries")

type method func(context.Context, *vrp.Instance, *incumbent.Tracker) error

func needEngine(t *testing.T) {
	t.Helper()
	if err := highs.Available(); err != nil {
		t.Skip(err)
	}
}

func example(slug string, vehicles int, limit float64) *vrp.Instance {
	found, _ := generate.FindExample(slug)
	found.Instance.Vehicles, found.Instance.MaxRouteLength = vehicles, limit
	return found.Instance
}

func same(a, b float64) bool { return a == b || math.Abs(a-b) <= 10*incumbent.Slack(min(a, b)) }

// settles fails unless the method proves the optimum, with no wrong claim on the way.
func settles(t *testing.T, seed uint64, solve method, in *vrp.Instance, start vrp.Plan) {
	t.Helper()
	optimum := vrptest.Optimum(in)
	best := incumbent.New(in, func(state incumbent.State) {
		if state.Bound > optimum && !same(state.Bound, optimum) {
			t.Errorf("seed %d: the bound %v is above the optimum %v", seed, state.Bound, optimum)
		}
	})
	best.Offer(start.FleetPlan())
	if err := solve(t.Context(), in, best); err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if state := best.State(); !state.Settled() || !same(state.Cost, optimum) || state.Infeasible != math.IsInf(optimum, 1) {
		t.Errorf("seed %d: got %+v, and the optimum is %v", seed, state, optimum)
	}
}

func withoutWindows(in *vrp.Instance) *vrp.Instance {
	for i := range in.Nodes {
		in.Nodes[i].Window = nil
	}
	return in
}

// poorPlan fills one route after another in the order of the file. It may not be valid.
func poorPlan(in *vrp.Instance) vrp.Plan {
	plan := vrp.Plan{nil}
	for stop := in.Stops(); stop > 0; stop-- {
		last := len(plan) - 1
		if _, valid := vrp.EvaluateRoute(in, append(plan[last], stop)); valid {
			plan[last] = append(plan[last], stop)
		} else {
			plan = append(plan, []int{stop})
		}
	}
	return plan
}

func bothModels(t *testing.T, count uint64, instance func(seed uint64) *vrp.Instance) {
	t.Helper()
	needEngine(t)
	for name, solve := range map[string]method{"flow": milp.Flow, "paper": milp.Paper} {
		t.Run(name, func(t *testing.T) {
			for seed := range count {
				in := instance(seed)
				if name == "paper" {
					in = withoutWindows(in)
				}
				var start vrp.Plan
				if seed%2 == 1 {
					start = poorPlan(in)
				}
				settles(t, seed, solve, in, start)
			}
		})
	}
}

func TestModelsAgreeWithExhaustiveSearch(t *testing.T) {
	bothModels(t, *seeds, func(seed uint64) *vrp.Instance { return vrptest.Random(seed, 1+int(seed/2%6)) })
}

// tabled turns an instance's distances and times into tables, each multiplied by a factor.
func tabled(in *vrp.Instance, distance, time float64) *vrp.Instance {
	var distances, durations [][]float64
	for from := range in.Nodes {
		distances, durations = append(distances, nil), append(durations, nil)
		for to := range in.Nodes {
			distances[from] = append(distances[from], distance*in.Distance(from, to))
			durations[from] = append(durations[from], time*in.TravelTime(from, to))
		}
		node := &in.Nodes[from]
		if node.Service *= time; node.Window != nil {
			node.Window = &vrp.Window{Earliest: time * node.Window.Earliest, Latest: time * node.Window.Latest}
		}
	}
	in.Metric, in.Distances, in.Durations = vrp.Matrix, distances, durations
	in.MaxRouteLength *= distance
	in.MaxRouteDuration *= time
	return in
}

func extreme(seed uint64) *vrp.Instance {
	factors := []float64{1e-3, 1, 1e4, 1e7}
	in := tabled(vrptest.Random(seed, 5), factors[seed/2%4], factors[seed/8%4])
	amount := factors[seed%3+1]
	in.Capacity *= amount
	for i := 1; i < len(in.Nodes); i++ {
		in.Nodes[i].Delivery *= amount
		in.Nodes[i].Pickup *= amount
	}
	// A single unit beside millions can still be one too many.
	in.Nodes[1].Delivery++
	in.Nodes[2].Pickup++
	if seed%5 == 0 {
		in.Distances[1][2], in.Distances[0][3] = 1e9, 1e9
	}
	return in
}

func TestHugeAndTinyFiguresKeepTheOptimum(t *testing.T) { bothModels(t, *seeds/2, extreme) }

// Unrounded, this one's amounts differ by just the engine's tolerance, and it loses plans.
func TestSingleUnitsBesideMillions(t *testing.T) {
	needEngine(t)
	in := withoutWindows(extreme(119))
	settles(t, 119, milp.Paper, in, poorPlan(in))
	settles(t, 119, milp.Paper, in, nil)
}

func TestLimitsJustMissedAndJustMet(t *testing.T) {
	bothModels(t, *seeds/2, func(seed uint64) *vrp.Instance {
		in := vrptest.Random(seed, 5)
		less := []float64{0.5e-6, 2e-6, 1e-4}[seed%3]
		in.Capacity -= less
		in.MaxRouteLength = max(in.MaxRouteLength-less, 0)
		in.MaxRouteDuration = max(in.MaxRouteDuration-less, 0)
		return in
	})
}

func TestStoppingEarlyClaimsNothingFalse(t *testing.T) {
	needEngine(t)
	for name, solve := range map[string]method{"flow": milp.Flow, "paper": milp.Paper} {
		for changes := range 3 {
			ctx, stop := context.WithCancel(t.Context())
			left := changes
			if left == 0 {
				stop()
			}
			in := example("paper-1", 3, 420)
			best := incumbent.New(in, func(incumbent.State) {
				if left--; left == 0 {
					stop()
				}
			})
			err := solve(ctx, in, best)
			if state := best.State(); err != nil || state.Infeasible || state.Bound > 851 || state.Cost < 851 {
				t.Errorf("%s stopped after %d changes: %+v, %v; the optimum is 851", name, changes, state, err)
			}
			stop()
		}
	}
}

func TestRefusalsNameAnotherMethod(t *testing.T) {
	sized := func(stops, vehicles int) *vrp.Instance {
		return &vrp.Instance{Nodes: make([]vrp.Node, stops+1), Vehicles: vehicles}
	}
	windows := sized(3, 1)
	windows.Nodes[1].Window = &vrp.Window{Latest: 5}
	for want, err := range map[string]error{
		"no time windows; use auto or flow":             milp.CheckPaper(windows),
		"past the limit of 25000; use auto or flow":     milp.CheckPaper(sized(50, 0)),
		"151 stops are past the flow model's limit of ": milp.CheckFlow(sized(151, 5)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if milp.CheckPaper(sized(50, 9)) != nil || milp.CheckFlow(sized(150, 0)) != nil || milp.CheckFlow(windows) != nil {
		t.Error("an instance within the limits was refused")
	}
}
