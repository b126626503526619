package sweep_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/exact"
	"milkrun/solver/generate"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/vrptest"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
)

func at(t *testing.T, in *vrp.Instance, setting sweep.Setting, value float64) *vrp.Instance {
	t.Helper()
	changed, err := setting.With(vrp.Overrides{}, value).Apply(in)
	if err != nil {
		t.Fatal(err)
	}
	return changed
}

func TestValues(t *testing.T) {
	for r, want := range map[sweep.Range][]float64{
		{From: 360, To: 420, Step: 20}:  {360, 380, 400, 420},
		{From: 420, To: 360, Step: 25}:  {360, 385, 410, 420},
		{From: 0.1, To: 0.4, Step: 0.1}: {0.1, 0.2, 0.3, 0.4},
		{From: 1, To: 2, Step: 1e12}:    {1, 2},
	} {
		if got, err := sweep.RouteLength.Values(r); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%+v: got %v, %v", r, got, err)
		}
	}
	if got, err := sweep.Vehicles.Values(sweep.Range{From: 1, To: 50, Step: 1}); err != nil || len(got) != sweep.MaxPoints {
		t.Errorf("at the limit: got %v, %v", got, err)
	}
	for want, r := range map[string]sweep.Range{
		"step: it gives 51 values":        {From: 1, To: 51, Step: 1},
		"step: it must be a number":       {From: 1, To: 5},
		"from: it must be a number":       {From: math.NaN(), To: 5, Step: 1},
		"to: 2.5 is not a whole number":   {From: 1, To: 2.5, Step: 1},
		"a sweep needs at least two valu": {From: 2, To: 2, Step: 1},
	} {
		if _, err := sweep.Vehicles.Values(r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", r, err, want)
		}
	}
	if _, err := sweep.Setting("speed").Values(sweep.Range{From: 1, To: 2, Step: 1}); err == nil {
		t.Error("an unknown setting was accepted")
	}
}

func TestEverySuggestionCanBeSwept(t *testing.T) {
	for seed := range uint64(400) {
		in := vrptest.Random(seed, 1+int(seed%9))
		for _, plan := range []vrp.Plan{nil, {{1}}} {
			for _, setting := range sweep.Settings() {
				r := setting.Suggest(in, plan)
				if values, err := setting.Values(r); err != nil || len(values) > 12 {
					t.Errorf("seed %d, %s: %+v gives %v, %v", seed, setting, r, values, err)
				}
			}
		}
	}
}

// hurried is what a run that was cut short could honestly report.
func hurried(r *rand.Rand, in *vrp.Instance, optimum float64) *vrp.Result {
	if r.IntN(5) == 0 {
		return nil
	}
	if math.IsInf(optimum, 1) {
		return &vrp.Result{Status: []vrp.Status{vrp.Infeasible, vrp.Unknown}[r.IntN(2)]}
	}
	result, plan := vrp.Result{Status: vrp.Unknown}, make(vrp.Plan, 1+r.IntN(in.Stops()))
	for _, stop := range r.Perm(in.Stops()) {
		route := r.IntN(len(plan))
		plan[route] = append(plan[route], stop+1)
	}
	if evaluation := vrp.Evaluate(in, plan.Clone()); evaluation.Valid() {
		result = vrp.NewResult(evaluation)
	}
	result.LowerBound = new(optimum * min(1, 0.5+r.Float64()))
	return &result
}

func TestCurveIsTrueAndNeverRises(t *testing.T) {
	borrowed := 0
	for seed := range uint64(400) {
		r, in, setting := rand.New(rand.NewPCG(seed, 0)), vrptest.Random(seed, 4), sweep.Settings()[seed%4]
		values, _ := setting.Values(setting.Suggest(in, nil))
		var points []sweep.Point
		for _, value := range values {
			changed := at(t, in, setting, value)
			points = append(points, sweep.Point{Value: value, Result: hurried(r, changed, vrptest.Optimum(changed))})
		}
		cost, bound := math.Inf(1), math.Inf(1)
		for k, found := range setting.Curve(points) {
			changed := at(t, in, setting, found.Value)
			optimum, nextCost, nextBound := vrptest.Optimum(changed), math.Inf(1), 0.0
			if found.Cost != nil {
				nextCost = *found.Cost
				if plan := vrp.Evaluate(changed, points[found.Source].Result.Plan()); !plan.Valid() || plan.Cost != nextCost {
					t.Errorf("seed %d: the plan of %+v is %+v", seed, found, plan)
				}
			}
			if found.LowerBound != nil {
				nextBound = *found.LowerBound
			} else if found.Status == vrp.Infeasible {
				nextBound = math.Inf(1)
			}
			if nextCost > cost || nextBound > bound+vrp.Tolerance || nextBound > optimum+vrp.Tolerance {
				t.Errorf("seed %d at %v: cost %v after %v, bound %v after %v, optimum %v", seed, found.Value, nextCost, cost, nextBound, bound, optimum)
			}
			if cost, bound = nextCost, nextBound; found.Source >= 0 && found.Source != k {
				borrowed++
			}
		}
	}
	if borrowed < 100 {
		t.Errorf("only %d findings came from another point", borrowed)
	}
}

func TestSeedsInEitherOrderGiveThePapersCurve(t *testing.T) {
	example, _ := generate.FindExample("paper-1")
	want := map[float64]float64{380: 950, 400: 919, 420: 851}
	for _, values := range [][]float64{{380, 400, 420}, {420, 400, 380}} {
		var points []sweep.Point
		for k, value := range values {
			start, bound := sweep.RouteLength.Seed(points, value)
			if rising := values[0] < values[1]; k > 0 && (rising != (start != nil) || rising != (bound == 0)) {
				t.Errorf("%v after %v: start %v, bound %v", value, values[:k], start, bound)
			}
			in := at(t, example.Instance, sweep.RouteLength, value)
			best := incumbent.New(in, nil)
			best.Offer(start.FleetPlan())
			best.RaiseBound(bound)
			if err := exact.Solve(t.Context(), in, best, exact.Options{}); err != nil {
				t.Fatal(err)
			}
			result := vrp.NewResult(vrp.EvaluateFleet(in, best.State().Plan))
			result.LowerBound = new(best.State().Bound)
			points = append(points, sweep.Point{Value: value, Result: &result})
		}
		for _, found := range sweep.RouteLength.Curve(points) {
			if found.Status != vrp.Optimal || *found.Cost != want[found.Value] {
				t.Errorf("got %+v, want %v", found, want[found.Value])
			}
		}
	}
}
