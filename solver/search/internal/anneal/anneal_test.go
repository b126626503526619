package anneal

import (
	"math"
	"slices"
	"testing"

	"milkrun/solver/generate"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// started returns an annealer on an instance whose first stops move in pairs.
func started(in *vrp.Instance, seed uint64, pairs int) (*Annealer, *rules.Model) {
	model := rules.NewModel(in)
	var runs [][]int
	for stop := 1; stop <= in.Stops(); stop++ {
		if stop%2 == 0 && stop <= 2*pairs {
			runs[len(runs)-1] = []int{stop - 1, stop}
		} else {
			runs = append(runs, []int{stop})
		}
	}
	problem := new(Problem)
	problem.Load(model, runs)
	a := New(model, float64(model.Distance(1, 2)+model.Distance(0, 1)+1), seed, 0)
	a.Start(problem, nil, in.FleetLimit())
	return a, model
}

// penalised returns the cost of the routes as they stand in mid-step, measured from nothing.
func penalised(a *Annealer) (cost float64) {
	for _, r := range a.routes {
		fresh := route{nodes: r.nodes}
		a.measure(&fresh)
		cost += float64(fresh.Length) + a.penaltyOf(&fresh.Segment)
	}
	return cost
}

var moves = map[string]func(a *Annealer){
	"ruin and recreate": func(a *Annealer) { a.ruin(); a.recreate(math.Inf(1)) },
	"cross at the gaps": func(a *Annealer) { a.ruin(); a.crossAtGaps(); a.recreate(math.Inf(1)) },
	"relink":            func(a *Annealer) { a.relink(math.Inf(1)) },
	"reverse a route": func(a *Annealer) {
		slot := a.places[a.randomNode()].slot
		a.reverse(slot, 1, len(a.routes[slot].legs))
	},
}

func TestEachMovePredictsWhatEvaluateFinds(t *testing.T) {
	for name, move := range moves {
		valid, invalid := 0, 0
		for seed := range uint64(300) {
			in := vrptest.Random(seed, 6+int(seed%9))
			a, model := started(in, seed, int(seed%4/3*2))
			for range 25 {
				before, costBefore := vrp.Evaluate(in, a.Current()), penalised(a)
				lengthBefore := a.length
				move(a)
				if got := penalised(a) - costBefore; math.Abs(got-a.change) > 1e-9*(costBefore+math.Abs(got))+1 {
					t.Fatalf("%s, seed %d: predicted %g, got %g", name, seed, a.change, got)
				}
				a.commit()
				after := vrp.Evaluate(in, a.Current())
				if predicted := model.Unscaled(a.length - lengthBefore); math.Abs(predicted-(after.Cost-before.Cost)) > 1e-6 {
					t.Fatalf("%s, seed %d: predicted %g longer, got %g", name, seed, predicted, after.Cost-before.Cost)
				}
				checkBrokenRules(t, a, after)
				if after.Valid() {
					valid++
				} else {
					invalid++
				}
			}
		}
		if valid < 300 || invalid < 300 {
			t.Errorf("%s: %d valid and %d invalid plans are too few", name, valid, invalid)
		}
	}
}

func checkBrokenRules(t *testing.T, a *Annealer, evaluation vrp.Evaluation) {
	t.Helper()
	kinds := map[vrp.Rule]int{
		vrp.OverCapacity: rules.OverLoad, vrp.TooLong: rules.OverLength,
		vrp.TakesTooLong: rules.OverTime, vrp.MissedWindow: rules.OverTime,
	}
	var broken [rules.Kinds]bool
	for _, violation := range evaluation.Violations {
		kind, soft := kinds[violation.Rule]
		if !soft {
			t.Fatal(violation.Message)
		}
		broken[kind] = true
	}
	for kind, excess := range a.excess {
		if broken[kind] != (excess > 0) {
			t.Fatalf("excess %v, but Evaluate finds %v", a.excess, evaluation.Violations)
		}
	}
}

func TestARejectedMoveLeavesNoTrace(t *testing.T) {
	for name, move := range moves {
		for seed := range uint64(50) {
			a, _ := started(vrptest.Random(seed, 12), seed, 0)
			plan, cost := a.Current(), penalised(a)
			move(a)
			a.rollBack()
			if !slices.EqualFunc(plan, a.Current(), slices.Equal) || penalised(a) != cost {
				t.Fatalf("%s, seed %d: %v became %v", name, seed, plan, a.Current())
			}
		}
	}
}

func warm(tb testing.TB, stops int) *Annealer {
	tb.Helper()
	in, err := generate.Random(generate.Options{Stops: stops})
	if err != nil {
		tb.Fatal(err)
	}
	a, _ := started(in, 1, 0)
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
