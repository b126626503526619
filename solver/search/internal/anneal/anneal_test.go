package anneal

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/generate"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// started returns an annealer on an instance whose first stops move in pairs.
func started(in *vrp.Instance, seed uint64, pairs int) *Annealer {
	model := rules.NewModel(in)
	var runs [][]rules.Visit
	for stop := 1; stop <= in.Stops(); stop++ {
		visit := rules.Visit{Stop: int32(stop)}
		if stop%2 == 0 && stop <= 2*pairs {
			runs[len(runs)-1] = append(runs[len(runs)-1], visit)
		} else {
			runs = append(runs, []rules.Visit{visit})
		}
	}
	problem := new(Problem)
	problem.Load(model, runs)
	a := New(model.Typical(nil), seed, 0)
	a.Start(problem, nil, model.Fleet())
	return a
}

// sample gives alike vans for every third seed, and else a random mix of all rules.
func sample(seed uint64) *Annealer {
	stops := 6 + int(seed%11)
	if seed%3 == 0 {
		return started(vrptest.Random(seed, stops), seed, int(seed%4/3*2))
	}
	return started(vrptest.RandomFleet(seed, stops), seed, 0)
}

// penalised returns the cost of the routes as they stand in mid-step, measured from nothing.
func penalised(a *Annealer) (cost float64) {
	served := map[int32]bool{}
	for _, r := range a.routes {
		fresh := route{nodes: r.nodes}
		fresh.vehicle = r.vehicle
		if a.measure(&fresh); !r.empty() {
			cost += a.penalised(r.vehicle, &fresh.Measure)
		}
		for _, node := range r.nodes {
			served[node] = true
		}
	}
	for node := range a.movable {
		if !served[node] {
			cost += a.leaveOutPrice(node)
		}
	}
	return cost
}

// Each move reports whether it was seen through.
var moves = map[string]func(a *Annealer) bool{
	"ruin and recreate": func(a *Annealer) bool { return a.ruinAndRecreate(math.Inf(1)) },
	"rearrange":         func(a *Annealer) bool { return a.rearrange(math.Inf(1)) && !a.forbidden() },
}

func TestEachMovePredictsWhatEvaluateFinds(t *testing.T) {
	for name, move := range moves {
		valid, invalid := 0, 0
		for seed := range uint64(600) {
			a := sample(seed)
			for range 40 {
				before := penalised(a)
				if !move(a) {
					a.rollBack()
					continue
				}
				if got := penalised(a) - before; math.Abs(got-a.change) > 1e-9*(before+math.Abs(got)+1) {
					t.Fatalf("%s, seed %d: predicted %g, got %g", name, seed, a.change, got)
				}
				a.commit()
				if fault := disagreement(a); fault != "" {
					t.Fatalf("%s, seed %d: %s", name, seed, fault)
				}
				if a.valid() {
					valid++
				} else {
					invalid++
				}
			}
		}
		if valid < 500 || invalid < 500 {
			t.Errorf("%s: %d valid and %d invalid plans are too few", name, valid, invalid)
		}
	}
}

// disagreement says how the annealer's view of its plan differs from Evaluate's, or returns "".
func disagreement(a *Annealer) string {
	soft := []vrp.Rule{
		vrp.OverCapacity, vrp.TooLong, vrp.TakesTooLong, vrp.MissedWindow, vrp.OutsideShift, vrp.MissedBreak, vrp.MissedStop,
	}
	plan := a.Current()
	evaluation := vrp.EvaluateFleet(a.model.Instance, a.model.FleetPlan(plan))
	for _, violation := range evaluation.Violations {
		if !slices.Contains(soft, violation.Rule) || a.valid() {
			return violation.Message
		}
	}
	for _, route := range plan {
		if measured := a.model.Route(route.Vehicle, route.Visits); measured.Valid != route.Valid {
			return "the model measures a route differently"
		}
	}
	// Evaluate may find better windows than those chosen, and never worse ones.
	exact, excess := !a.Has(vrp.SeveralWindows), a.cost-evaluation.Cost
	switch {
	case exact && evaluation.Valid() && !a.valid():
		return "a valid plan counts as invalid"
	case a.valid() && (excess < -1e-5 || exact && excess > 1e-5):
		return "the costs differ"
	}
	return ""
}

func TestARejectedMoveLeavesNoTrace(t *testing.T) {
	for name, move := range moves {
		for seed := range uint64(300) {
			a := sample(seed)
			plan, cost, free := a.model.FleetPlan(a.Current()), penalised(a), a.free.Clone()
			move(a)
			a.rollBack()
			if !cmp.Equal(plan, a.model.FleetPlan(a.Current())) || penalised(a) != cost || !cmp.Equal(free, a.free) {
				t.Fatalf("%s, seed %d: %v became %v", name, seed, plan, a.Current())
			}
		}
	}
}

func TestSmallestKeysComeFirstInOrder(t *testing.T) {
	var random random
	for size := range 300 {
		keys := make([]indexed, size)
		for k := range keys {
			keys[k] = withIndex(int64(random.below(50))<<indexBits, k)
		}
		want := slices.Sorted(slices.Values(keys))[:min(size, 40)]
		if got := smallest(keys, 40); !slices.Equal(got, want) {
			t.Fatalf("of %d: got %v, want %v", size, got, want)
		}
	}
}

func warm(tb testing.TB, stops int) *Annealer {
	tb.Helper()
	in, err := generate.Random(generate.Options{Stops: stops})
	if err != nil {
		tb.Fatal(err)
	}
	a := started(in, 1, 0)
	a.Run(20000, 0.02)
	return a
}

func TestAWarmStepAllocatesNothing(t *testing.T) {
	a := warm(t, 100)
	if allocations := testing.AllocsPerRun(200, func() { a.Run(10, 0.02) }); allocations > 0 {
		t.Errorf("%v allocations in ten steps", allocations)
	}
}

func BenchmarkStep(b *testing.B) {
	a := warm(b, 200)
	b.ReportAllocs()
	for b.Loop() {
		a.Run(1, 0.02)
	}
}
