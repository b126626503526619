package generate

import (
	"testing"

	"milkrun/solver/vrp"
)

func TestExamplesAreWellFormed(t *testing.T) {
	for _, example := range Examples() {
		if err := example.Instance.Validate(); err != nil {
			t.Errorf("%s: %v", example.Slug, err)
		}
		if found, ok := FindExample(example.Slug); !ok || found.Title != example.Title {
			t.Errorf("%s: found %q", example.Slug, found.Title)
		}
	}
	if _, ok := FindExample("min-1989"); ok {
		t.Error("found an example that does not exist")
	}
}

func TestThePapersPrintedPlans(t *testing.T) {
	first, second, nearest := []int{4, 5, 9, 12, 13, 1}, []int{2, 3, 10, 6, 7, 8, 11}, []int{13, 12, 8, 9, 10, 3}

	one := vrp.Evaluate(paperExample1(), vrp.Plan{first, second})
	if !one.Valid() || one.Routes[0].Length != 518 || one.Routes[1].Length != 493 || one.Cost != 1011 {
		t.Errorf("example 1, Fisher-Jaikumar: %+v", one)
	}

	two := vrp.Evaluate(paperExample2(), vrp.Plan{first, second})
	if two.Valid() || two.Routes[1].PeakLoad() != 185 {
		t.Errorf("example 2, Fisher-Jaikumar: %+v", two)
	}
	for _, violation := range two.Violations {
		if violation.Rule != vrp.OverCapacity || violation.Route != 2 {
			t.Errorf("example 2, Fisher-Jaikumar: %s", violation.Message)
		}
	}

	for peak, in := range map[float64]*vrp.Instance{155: paperExample1(), 190: paperExample2()} {
		if route, valid := vrp.EvaluateRoute(in, nearest); valid || route.PeakLoad() != peak {
			t.Errorf("%s, nearest neighbour: valid %t with a peak of %g", in.Name, valid, route.PeakLoad())
		}
	}

	if _, pickup := paperExample1().Totals(); pickup != 290 {
		t.Errorf("example 1 picks up %g in all", pickup)
	}
}

func TestTheWholesalersDayHasAPlanThatUsesItsRules(t *testing.T) {
	in := wholesaleDay()
	plan := vrp.FleetPlan{
		{Vehicle: "Lorry", Stops: []int{5, 6, 8, 7, 26, 30}},
		{Vehicle: "Chilled van", Stops: []int{10, 12, 11, 9, 18, 13, 14, 16}, Reloads: []int{5}},
		{Vehicle: "Chilled van", Stops: []int{17, 1, 2, 15}},
		{Vehicle: "Electric van", Stops: []int{22, 3, 4, 21, 19, 20}, Reloads: []int{4}},
		{Vehicle: "Electric van", Stops: []int{23, 25, 24}},
	}
	for k, route := range plan {
		plan[k] = in.WithBestBreak(route)
	}
	if evaluation := vrp.EvaluateFleet(in, plan); !evaluation.Valid() || len(evaluation.Unserved) != 3 {
		t.Errorf("%+v", evaluation)
	}
}
