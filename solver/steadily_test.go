package solver_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"milkrun/solver"
	"milkrun/solver/generate"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

var effort = flag.Int("effort", 1, "multiplies the instances that re-planning is held against exhaustive search on")

// byCount ends a search after so many steps, so that no test depends on the machine's speed.
func byCount(previous vrp.Previous, how vrp.Replan) solver.Options {
	return solver.Options{Threads: 1, Iterations: 300, Previous: previous, Replan: how}
}

func mustSolve(t testing.TB, in *vrp.Instance, opts solver.Options) vrp.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), in, opts)
	if err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	if evaluation := vrp.EvaluateFleet(in, result.FleetPlan()); result.Cost != nil && !evaluation.Valid() {
		t.Fatalf("the plan is not valid: %+v", evaluation.Violations)
	}
	return result
}

// edited returns an instance and a plan from before an edit. Stop 1 is new, and stop 2 has grown.
func edited(t *testing.T, seed uint64, stops int) (*vrp.Instance, vrp.Previous) {
	t.Helper()
	in := vrptest.RandomFleet(seed, stops)
	in.Name = fmt.Sprint("seed ", seed)
	old := *in
	old.Nodes = slices.Clone(in.Nodes)
	old.Nodes[1] = vrp.Node{Optional: true, Window: &vrp.Window{}, X: 1e3}
	old.Nodes[2].Delivery, old.Nodes[2].Window, old.Nodes[2].LaterWindows = 0, nil, nil
	old.Shipments = slices.DeleteFunc(slices.Clone(in.Shipments), func(s vrp.Shipment) bool { return s.From == 1 || s.To == 1 })
	previous := mustSolve(t, &old, byCount(nil, "")).Previous()
	for k := range previous {
		previous[k].Route = previous[k].Route.Renumbered(without(1))
	}
	return in, previous
}

func without(gone int) func(stop int) int {
	return func(stop int) int {
		if stop == gone {
			return 0
		}
		return stop
	}
}

// fewestMoves tries every way to pair a plan's routes with previous ones, and every subsequence.
func fewestMoves(plan vrp.FleetPlan, previous vrp.Previous) int {
	if len(previous) == 0 {
		return 0
	}
	was := previous[0].Route
	fewest := len(was.Stops) + fewestMoves(plan, previous[1:])
	for k, route := range plan {
		if route.Vehicle == was.Vehicle {
			others := slices.Delete(slices.Clone(plan), k, k+1)
			fewest = min(fewest, len(was.Stops)-inCommon(route.Stops, was.Stops)+fewestMoves(others, previous[1:]))
		}
	}
	return fewest
}

func inCommon(a, b []int) int {
	switch {
	case len(a) == 0 || len(b) == 0:
		return 0
	case a[0] == b[0]:
		return 1 + inCommon(a[1:], b[1:])
	}
	return max(inCommon(a[1:], b), inCommon(a, b[1:]))
}

func TestKeepOrderMovesAsFewAsExhaustiveSearch(t *testing.T) {
	t.Parallel()
	var moved, unmoved, infeasible int
	for seed := range uint64(150 * *effort) {
		in, previous := edited(t, seed, 4)
		if previous == nil {
			continue
		}
		fewest, cheapest, optimum := math.MaxInt, math.Inf(1), math.Inf(1)
		for plan, cost := range vrptest.Plans(in) {
			optimum = min(optimum, cost)
			if moves := fewestMoves(plan, previous); moves < fewest || moves == fewest && cost < cheapest {
				fewest, cheapest = moves, cost
			}
		}
		result := mustSolve(t, in, byCount(previous, vrp.KeepOrder))
		checkClaims(t, seed, result, optimum)
		switch {
		case result.Cost == nil:
			infeasible++
		case len(result.Changes.Moved) != fewest:
			t.Errorf("seed %d: moved %v, and %d would do", seed, result.Changes.Moved, fewest)
		case fewest > 0:
			moved++
		case *result.Cost > cheapest+1e-6:
			t.Errorf("seed %d: costs %g, and %g is possible with no move", seed, *result.Cost, cheapest)
		default:
			unmoved++
		}
	}
	if moved < 5 || unmoved < 30 || infeasible < 5 {
		t.Errorf("too few of some kind: %d with moves, %d without, %d infeasible", moved, unmoved, infeasible)
	}
}

// checkClaims holds the status and the bound against the optimum of the instance itself.
func checkClaims(t *testing.T, seed uint64, result vrp.Result, optimum float64) {
	t.Helper()
	switch {
	case (result.Status == vrp.Infeasible) != math.IsInf(optimum, 1):
		t.Errorf("seed %d: %s, and the optimum is %g", seed, result.Status, optimum)
	case result.Status == vrp.Optimal && *result.Cost > optimum+1e-6:
		t.Errorf("seed %d: %g is called optimal, and the optimum is %g", seed, *result.Cost, optimum)
	case result.LowerBound != nil && *result.LowerBound > optimum+1e-6:
		t.Errorf("seed %d: the bound %g is above the optimum %g", seed, *result.LowerBound, optimum)
	}
}

func TestServedStopsStayUnderEveryChoice(t *testing.T) {
	t.Parallel()
	var dearer, solved int
	for seed := range uint64(40 * *effort) {
		in := vrptest.RandomFleet(seed, 4)
		random := rand.New(rand.NewPCG(seed, 1))
		var plans []vrp.FleetPlan
		var costs []float64
		for plan, cost := range vrptest.Plans(in) {
			plans, costs = append(plans, plan.Clone()), append(costs, cost)
		}
		if len(plans) == 0 {
			continue
		}
		previous := vrp.NewResult(vrp.EvaluateFleet(in, plans[random.IntN(len(plans))])).Previous()
		previous = previous.WithServed(func(int) bool { return random.IntN(3) == 0 })
		cheapest, fewest := math.Inf(1), math.MaxInt
		for _, plan := range plans {
			if !previous.ContinuedBy(plan) {
				continue
			}
			underWay, strays := vrp.EvaluateFleet(in, replan.WithDepartures(in, plan, previous)), strays(in, plan, previous)
			if underWay.Valid() && (strays < fewest || strays == fewest && underWay.Cost < cheapest) {
				cheapest, fewest = underWay.Cost, strays
			}
		}
		if !previous.Begun() {
			continue
		}
		for _, how := range []vrp.Replan{vrp.KeepOrder, vrp.FewMoves, vrp.Afresh} {
			result := mustSolve(t, in, byCount(previous, how))
			checkClaims(t, seed, result, slices.Min(costs))
			checkServed(t, result, previous)
			if got := strays(in, result.FleetPlan(), previous); got > fewest {
				t.Errorf("seed %d, %s: %d deliveries are parted from their goods, and %d would do", seed, how, got, fewest)
			}
			if how == vrp.Afresh && *result.Cost > cheapest+1e-6 {
				t.Errorf("seed %d: costs %g, and %g is possible", seed, *result.Cost, cheapest)
			}
		}
		if solved++; cheapest > slices.Min(costs)+1e-6 {
			dearer++
		}
	}
	if solved < 10 || dearer < 3 {
		t.Errorf("only %d instances, and the served stops mattered in %d", solved, dearer)
	}
}

// strays counts the deliveries that have joined or left a trip which is under way.
func strays(in *vrp.Instance, plan vrp.FleetPlan, previous vrp.Previous) (count int) {
	lastServedBeside := func(plan vrp.FleetPlan) map[int]int {
		beside := map[int]int{}
		for _, route := range plan {
			for _, trip := range route.Trips() {
				for _, old := range previous {
					for k := 0; k < len(trip) && old.Served > 0; k++ {
						if last := old.Route.Stops[old.Served-1]; slices.Contains(trip, last) {
							beside[trip[k]] = last
						}
					}
				}
			}
		}
		return beside
	}
	was, is := lastServedBeside(previous.Plan()), lastServedBeside(plan)
	for _, stop := range slices.Concat(plan.Stops()...) {
		if was[stop] != is[stop] && in.Nodes[stop].Deliveries() != (vrp.Amounts{}) {
			count++
		}
	}
	return count
}

func checkServed(t *testing.T, result vrp.Result, previous vrp.Previous) {
	t.Helper()
	for _, old := range previous {
		done := old.Route.Stops[:old.Served]
		continues := func(r vrp.Route) bool {
			return r.Number == old.Number && r.Served == old.Served && r.Times[0] == *old.Leaves && slices.Equal(r.Stops[:r.Served], done)
		}
		if old.Served > 0 && !slices.ContainsFunc(result.Routes, continues) {
			t.Fatalf("route %d has served %v, and the plan is %+v", old.Number, done, result.Routes)
		}
	}
}

// crossroads has two stops on each of three roads from the depot, and a van holds one road's goods.
func crossroads() *vrp.Instance {
	van := vrp.NewVehicleType("Van")
	van.Count, van.Capacity[0] = 3, 10
	van.SetDrivers([]string{"Ann", "Bob", "Cat"})
	in := &vrp.Instance{Metric: vrp.Euclidean, Coordinates: vrp.Planar, Nodes: []vrp.Node{{}}, Fleet: []vrp.VehicleType{van}}
	for k, at := range [][2]float64{{10, 0}, {11, 1}, {0, 10}, {1, 11}, {-10, 0}, {-11, 1}} {
		in.Nodes = append(in.Nodes, vrp.Node{Name: fmt.Sprint("Pub ", k+1), X: at[0], Y: at[1], Delivery: 4})
	}
	return in
}

func sent(routes ...[]int) (previous vrp.Previous) {
	for k, stops := range routes {
		route := vrp.PlannedRoute{Vehicle: "Van", Stops: stops}
		previous = append(previous, vrp.PreviousRoute{Number: k + 1, Driver: []string{"Ann", "Bob", "Cat"}[k], Route: route})
	}
	return previous
}

func roster(result vrp.Result) string {
	var routes []string
	for _, route := range result.Routes {
		routes = append(routes, fmt.Sprint(route.Number, " ", route.Driver, " ", route.Stops))
	}
	return strings.Join(routes, ", ")
}

func TestRoutesKeepNumbersAndDrivers(t *testing.T) {
	t.Parallel()
	for _, how := range []vrp.Replan{vrp.KeepOrder, vrp.FewMoves, vrp.Afresh} {
		in := crossroads()
		previous := sent([]int{6, 5}, []int{1, 2}, []int{4, 3})
		if got, want := roster(mustSolve(t, in, byCount(previous, how))), "1 Ann [6 5], 2 Bob [1 2], 3 Cat [4 3]"; got != want {
			t.Errorf("%s with no change: %s, want %s", how, got, want)
		}
		previous[2].Locked = true
		if got, want := roster(mustSolve(t, in, byCount(previous, how))), "3 Cat [4 3], 1 Ann [6 5], 2 Bob [1 2]"; got != want {
			t.Errorf("%s with a lock: %s, want %s", how, got, want)
		}
		in.Nodes = in.Nodes[:5]
		previous = sent([]int{4, 3}, nil, []int{1, 2})
		if got, want := roster(mustSolve(t, in, byCount(previous, how))), "1 Ann [4 3], 3 Cat [1 2]"; got != want {
			t.Errorf("%s without the middle route: %s, want %s", how, got, want)
		}
	}
}

func TestTheRouteOfADriverWhoIsOffIsSharedOut(t *testing.T) {
	t.Parallel()
	in := crossroads()
	in.Fleet[0].Count, in.Fleet[0].Capacity[0] = 2, 20
	in.Fleet[0].SetDrivers([]string{"Bob", "Cat"})
	result := mustSolve(t, in, byCount(sent([]int{1, 2, 3}, []int{4}, []int{5, 6}), vrp.KeepOrder))
	want := []vrp.Move{{Stop: 1, From: 1, To: 2}, {Stop: 2, From: 1, To: 2}, {Stop: 3, From: 1, To: 2}}
	if !slices.Equal(result.Changes.Moved, want) || result.Routes[0].Driver != "Bob" || result.Routes[1].Driver != "Cat" {
		t.Errorf("%s, having moved %v", roster(result), result.Changes.Moved)
	}
}

func TestTheThreeChoicesTradeMovesForCost(t *testing.T) {
	t.Parallel()
	in := crossroads()
	in.Nodes[5].X, in.Nodes[5].Y = 1, 10
	in.Nodes[6].X, in.Nodes[6].Y = 0, 11
	// Stops 3 to 6 stand together, so that pairing them better saves little. Stop 2 is far from them.
	previous := sent([]int{1, 3}, []int{2, 4}, []int{5, 6})
	var costs []float64
	var moves []int
	for _, how := range []vrp.Replan{vrp.KeepOrder, vrp.FewMoves, vrp.Afresh} {
		result := mustSolve(t, in, byCount(previous, how))
		costs, moves = append(costs, *result.Cost), append(moves, len(result.Changes.Moved))
		if how != vrp.Afresh && math.Abs(*result.Changes.FreshCost-vrptest.Optimum(in)) > 1e-6 {
			t.Errorf("%s: a fresh plan is said to cost %g", how, *result.Changes.FreshCost)
		}
	}
	if costs[0] <= costs[1] || costs[1] <= costs[2] || moves[0] != 0 || moves[1] != 2 || moves[2] <= 2 {
		t.Errorf("costs %v with %v moves", costs, moves)
	}
}

func TestADeliveryJoinsATripUnderWayOnlyIfItMust(t *testing.T) {
	t.Parallel()
	previous := sent([]int{1}, []int{3, 4}, []int{5, 6})
	previous[0].Served = 1
	result := mustSolve(t, crossroads(), byCount(previous, vrp.KeepOrder))
	if !slices.Equal(result.Changes.Added, []int{2}) || !slices.Equal(result.Changes.NotAboard, []int{2}) {
		t.Errorf("%s, with changes %+v", roster(result), result.Changes)
	}
	in := crossroads()
	in.Fleet[0].MaxTrips = 2
	for _, how := range []vrp.Replan{vrp.KeepOrder, vrp.FewMoves, vrp.Afresh} {
		if result := mustSolve(t, in, byCount(previous, how)); len(result.Changes.NotAboard) > 0 {
			t.Errorf("%s with a second trip: %s", how, roster(result))
		}
	}
}

func TestAVehicleThatHasLeftCannotLeaveSooner(t *testing.T) {
	t.Parallel()
	in := crossroads()
	in.Nodes, in.Nodes[2].Window, in.Nodes[2].Delivery = in.Nodes[:3], &vrp.Window{Latest: 20}, 0
	for leaves, want := range map[float64]string{5: "1 Ann [1 2]", 50: "1 Ann [1], 2 Bob [2]"} {
		previous := sent([]int{1})
		previous[0].Served, previous[0].Leaves = 1, &leaves
		for _, how := range []vrp.Replan{vrp.KeepOrder, vrp.FewMoves, vrp.Afresh} {
			if result := mustSolve(t, in, byCount(previous, how)); roster(result) != want || result.Routes[0].Times[1] != leaves+10 {
				t.Errorf("%s, having left at %g: %s at %v", how, leaves, roster(result), result.Routes[0].Times)
			}
		}
	}
}

func TestWhatCannotBeKeptIsRefused(t *testing.T) {
	t.Parallel()
	overloaded, repeated, stolen := sent([]int{5}, []int{1, 2, 3}), sent([]int{1}, []int{1}), sent([]int{1, 2})
	overloaded[1].Served, stolen[0].Served = 3, 1
	for want, opts := range map[string]solver.Options{
		"since route 2 carries 12 on leaving Depot": {Previous: overloaded},
		"visits Pub 1 twice":                        {Previous: repeated},
		"a locked route moves a stop":               {Previous: stolen, Locked: vrp.Plan{{2, 1}}},
		"needs a previous plan":                     {Replan: vrp.KeepOrder},
		"is not one of":                             {Replan: "gently"},
	} {
		if err := solver.Check(crossroads(), opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// thousandStops returns alike vehicles, and a fleet with windows, breaks, reloads and a cost for time.
func thousandStops(b *testing.B) map[string]*vrp.Instance {
	b.Helper()
	plain, err := generate.Random(generate.Options{Stops: 1000, Seed: 1})
	if err != nil {
		b.Fatal(err)
	}
	fleet, random := *plain, rand.New(rand.NewPCG(1, 1))
	van := vrp.NewVehicleType("Van")
	van.MaxTrips, van.ReloadTime, van.TimeCost, van.Shift = 2, 20, 0.5, vrp.Window{Latest: 900}
	van.Break = &vrp.Break{Duration: 30, Window: vrp.Window{Earliest: 300, Latest: 480}}
	fleet.Fleet, fleet.Nodes, fleet.Vehicles, fleet.MaxRouteLength = []vrp.VehicleType{van}, slices.Clone(plain.Nodes), 0, 0
	for stop := 1; stop <= fleet.Stops(); stop++ {
		opens := 500 * random.Float64()
		fleet.Nodes[stop].Service, fleet.Nodes[stop].Window = 8, &vrp.Window{Earliest: opens, Latest: opens + 240}
	}
	return map[string]*vrp.Instance{"plain": plain, "fleet": &fleet}
}

// BenchmarkFitOneOrder times the whole of a run with the default time limit.
func BenchmarkFitOneOrder(b *testing.B) {
	for name, in := range thousandStops(b) {
		whole := mustSolve(b, in, solver.Options{Method: solver.Search, Threads: 1, TimeLimit: 3 * time.Second})
		b.Run(name, func(b *testing.B) {
			for order := 0; b.Loop(); order++ {
				previous := whole.Previous()
				route := &previous[order%len(previous)].Route
				isNew := route.Stops[len(route.Stops)/2]
				*route = route.Renumbered(without(isNew))
				result := mustSolve(b, in, solver.Options{Threads: 1, Previous: previous, Replan: vrp.KeepOrder})
				if len(result.Changes.Moved) > 0 {
					b.Fatalf("moved %v", result.Changes.Moved)
				}
			}
		})
	}
}
