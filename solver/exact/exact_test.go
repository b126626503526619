package exact

import (
	"math"
	"testing"

	"milkrun/solver/generate"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

var noPlan = math.Inf(1)

// paperCases were solved by exhaustive search.
var paperCases = []struct {
	example        string
	vehicles       int
	limit, optimum float64
}{
	{"paper-1", 3, 0, 813}, {"paper-1", 2, 450, 839}, {"paper-1", 3, 420, 851}, {"paper-1", 3, 400, 919},
	{"paper-1", 3, 380, 950}, {"paper-1", 2, 420, noPlan}, {"paper-1", 3, 360, noPlan},
	{"paper-1", 13, 360, 1155}, {"paper-1", 13, 340, 1303}, {"paper-1", 13, 339, noPlan},
	{"paper-2", 3, 0, 87}, {"paper-2", 2, 50, 92}, {"paper-2", 3, 42, 92}, {"paper-2", 3, 38, 94},
	{"paper-2", 3, 36, noPlan}, {"paper-2", 13, 34, 146},
}

func paperInstance(slug string, vehicles int, limit float64) *vrp.Instance {
	example, _ := generate.FindExample(slug)
	example.Instance.Vehicles, example.Instance.MaxRouteLength = vehicles, limit
	return example.Instance
}

func settle(tb testing.TB, in *vrp.Instance, threads int) incumbent.State {
	tb.Helper()
	best := incumbent.New(in, nil)
	if err := Solve(tb.Context(), in, best, Options{Threads: threads}); err != nil || !best.State().Settled() {
		tb.Fatalf("ended with %+v, error %v", best.State(), err)
	}
	return best.State()
}

func TestPaperExamples(t *testing.T) {
	for _, c := range paperCases {
		if got := settle(t, paperInstance(c.example, c.vehicles, c.limit), 1); got.Cost != c.optimum {
			t.Errorf("%+v: cost %g", c, got.Cost)
		}
	}
}

// Whichever method gets there first, it must agree with pricing alone.
func TestStagesAgreeWithNoStartingPlan(t *testing.T) {
	for seed := range int64(4) {
		in, err := generate.Random(generate.Options{Stops: 18, Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		alone := newProof(in, incumbent.New(in, nil), Options{})
		if err := alone.byRoutes(t.Context()); err != nil {
			t.Fatal(err)
		}
		got, want := settle(t, in, 1+int(seed%2)), alone.best.State()
		if !want.Optimal() || math.Abs(got.Cost-want.Cost) > incumbent.Slack(want.Cost) {
			t.Errorf("seed %d: %+v, and by pricing alone %+v", seed, got, want)
		}
	}
}

func BenchmarkPaperExamples(b *testing.B) {
	for k := 0; b.Loop(); k++ {
		c := paperCases[k%len(paperCases)]
		settle(b, paperInstance(c.example, c.vehicles, c.limit), 1)
	}
}
