package solver_test

import (
	"math"
	"slices"
	"testing"

	"milkrun/solver"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/vrp"
)

func longestOf(in *vrp.Instance, plan vrp.FleetPlan) (longest float64) {
	for _, route := range plan {
		measured, _ := vrp.EvaluateFleetRoute(in, route)
		longest = max(longest, measured.Duration)
	}
	return longest
}

// isAtHand reports whether a plan serves what the cheapest does, and has no more of any unlimited type.
func isAtHand(in *vrp.Instance, plan, cheapest vrp.FleetPlan) bool {
	served, spare := slices.Concat(plan.Stops()...), map[string]int{}
	for _, route := range cheapest {
		spare[route.Vehicle]++
		if slices.ContainsFunc(route.Stops, func(stop int) bool { return !slices.Contains(served, stop) }) {
			return false
		}
	}
	for _, route := range plan {
		if spare[route.Vehicle]--; spare[route.Vehicle] < 0 && in.Vehicles == 0 && in.VehicleOf(route).Count == vrp.Unlimited {
			return false
		}
	}
	return true
}

func TestEvenWorkloadsMatchExhaustiveSearch(t *testing.T) {
	t.Parallel()
	var shortened, proved, solved int
	for seed := range uint64(150 * *effort) {
		in := vrptest.RandomFleet(seed, 4)
		cheapest := mustSolve(t, in, byCount(nil, ""))
		in.EvenWorkloads = true
		result := mustSolve(t, in, byCount(nil, ""))
		checkClaims(t, seed, result, vrptest.Optimum(in))
		if result.Cost == nil {
			continue
		}
		even, shortest, cheapestWithin := result.Workload, math.Inf(1), math.Inf(1)
		for plan, cost := range vrptest.Plans(in) {
			if longest := longestOf(in, plan); isAtHand(in, plan, cheapest.FleetPlan()) {
				if shortest = min(shortest, longest); longest <= even.LongestDay+1e-9 {
					cheapestWithin = min(cheapestWithin, cost)
				}
			}
		}
		switch {
		case even.LongestDay != longestOf(in, result.FleetPlan()), math.Abs(even.CheapestCost-*cheapest.Cost) > 1e-6:
			t.Errorf("seed %d: %+v does not describe the plans", seed, even)
		case even.LowerBound > shortest+1e-6, math.Abs(even.LongestDay-shortest) > 1e-4*shortest+1e-4:
			t.Errorf("seed %d: %+v, and the shortest longest day is %g", seed, even, shortest)
		case *result.Cost > cheapestWithin+1e-6:
			t.Errorf("seed %d: costs %g, and %g is possible within that day", seed, *result.Cost, cheapestWithin)
		}
		if solved++; even.LongestDay < even.CheapestLongestDay-1e-3 {
			shortened++
		}
		if even.Proved && even.CostProved {
			proved++
		}
	}
	if shortened < 20 || proved < solved {
		t.Errorf("of %d instances, %d had their longest day shortened and %d were proved", solved, shortened, proved)
	}
}

func TestALockedRouteIsTheFloorForEvenWorkloads(t *testing.T) {
	t.Parallel()
	in := crossroads()
	in.EvenWorkloads, in.Fleet[0].Capacity[0] = true, 20
	opts := byCount(nil, "")
	opts.Locked = vrp.Plan{{1, 5, 2}}
	result := mustSolve(t, in, opts)
	// The other three stops take less time together than the locked route, so one van is enough for them.
	if even := result.Workload; len(result.Routes) != 2 || even.LongestDay != result.Routes[0].Duration || !even.Proved || even.Vehicles != 3 {
		t.Errorf("%s, with %+v", roster(result), even)
	}
}

func TestANewStopSparesTheLongestDayIfWorkloadsAreEven(t *testing.T) {
	t.Parallel()
	in := crossroads()
	in.Fleet[0].Capacity[0], in.Nodes[1].Service, in.Nodes[2].Service = 20, 100, 10
	previous := sent([]int{1}, []int{3, 4}, []int{5, 6})
	for even, want := range map[bool]int{false: 2, true: 1} {
		in.EvenWorkloads = even
		if result := mustSolve(t, in, byCount(previous, vrp.KeepOrder)); len(result.Routes[0].Stops) != want || len(result.Changes.Moved) > 0 {
			t.Errorf("even %t: %s", even, roster(result))
		}
	}
}

func TestEveryMethodKeepsTheMargin(t *testing.T) {
	t.Parallel()
	mattered := 0
	for seed := range uint64(120 * *effort) {
		in := vrptest.RandomWith(seed, 5, vrp.SeveralWindows*vrp.Features(seed%2))
		loose := vrptest.Optimum(in)
		in.Margin, in.LeaveEarly = float64(1+seed%7), seed%3 == 0
		optimum := vrptest.Optimum(in)
		if optimum <= loose {
			continue
		}
		mattered++
		checkClaims(t, seed, mustSolve(t, in, byCount(nil, "")), optimum)
		for _, method := range []solver.Method{solver.Search, solver.Nearest} {
			opts := solver.Options{Method: method, Threads: 1, Iterations: 300}
			if solver.Check(in, opts) == nil && !math.IsInf(optimum, 1) {
				mustSolve(t, in, opts)
			}
		}
	}
	if mattered < 8 {
		t.Errorf("the margin mattered in only %d instances", mattered)
	}
}

func TestOfTwoPlansOfOneCostTheQuickerIsTaken(t *testing.T) {
	t.Parallel()
	in := crossroads()
	in.Nodes = in.Nodes[:4]
	in.Fleet[0].Capacity[0] = 20
	// The round is as long either way, and takes 40 one way and 30 the other.
	in.Durations = [][]float64{{0, 10, 10, 10}, {10, 0, 10, 10}, {10, 5, 0, 10}, {10, 10, 5, 0}}
	for _, start := range []vrp.Plan{{{1, 2, 3}}, {{3, 2, 1}}} {
		result := mustSolve(t, in, solver.Options{Method: solver.Search, Threads: 1, Iterations: 1, Start: start})
		if got := result.Routes[0]; !slices.Equal(got.Stops, []int{3, 2, 1}) || got.Duration != 30 {
			t.Errorf("from %v: %v, which takes %g", start, got.Stops, got.Duration)
		}
	}
}

func TestOfTwoPlansOfOneCostTheOneWithLessWaitingIsTaken(t *testing.T) {
	t.Parallel()
	early, late := &vrp.Window{Latest: 20}, &vrp.Window{Earliest: 200, Latest: 220}
	for name, test := range map[string]struct {
		stops []vrp.Node
		start vrp.Plan
	}{
		"a route that passes the depot": {[]vrp.Node{{X: 10, Window: early}, {X: -10, Window: late}}, vrp.Plan{{1, 2}}},
		"four orders at one address": {[]vrp.Node{
			{X: 10, Delivery: 1, Window: early}, {X: 10, Delivery: 1, Window: late},
			{X: 10, Delivery: 1, Window: early}, {X: 10, Delivery: 1, Window: late},
		}, vrp.Plan{{1, 2}, {3, 4}}},
	} {
		in := &vrp.Instance{Capacity: 2, Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: append([]vrp.Node{{}}, test.stops...)}
		result := mustSolve(t, in, solver.Options{Threads: 1, Start: test.start})
		if len(result.Routes) != 2 || result.Routes[0].Duration+result.Routes[1].Duration != 40 || result.Status != vrp.Optimal {
			t.Errorf("%s: %s, %+v", name, result.Status, result.Routes)
		}
	}
}
