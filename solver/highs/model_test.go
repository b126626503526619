package highs

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"
)

var inf = math.Inf(1)

func newModel(t *testing.T) *Model {
	t.Helper()
	m, err := New(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(m.Close)
	return m
}

func solve(t *testing.T, m *Model, opts Options, want Status) Solution {
	t.Helper()
	s, err := m.Solve(t.Context(), opts)
	if err != nil || s.Status != want {
		t.Fatalf("status %d, error %v; want status %d", s.Status, err, want)
	}
	return s
}

func wantNear(t *testing.T, what string, got []float64, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-7 }) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// cover minimises 2x + 3y with 2x + 2y ≥ 5 and x ≤ 1.
func cover(t *testing.T) *Model {
	m := newModel(t)
	m.AddColumns(Column{Cost: 2, Upper: 1}, Column{Cost: 3, Upper: inf})
	m.AddRows(Row{Lower: 5, Upper: inf, Terms: []Term{{0, 2}, {1, 2}}})
	return m
}

func TestLPFollowsEachChange(t *testing.T) {
	m := cover(t)
	s := solve(t, m, Options{}, Optimal)
	wantNear(t, "values", s.Values, 1, 1.5)
	wantNear(t, "duals", s.Duals, 1.5)
	wantNear(t, "reduced costs", s.ReducedCosts, -1, 0)
	wantNear(t, "objective and bound", []float64{s.Objective, s.Bound}, 6.5, 6.5)
	basis := m.Basis()

	m.AddColumns(Column{Cost: 1, Upper: inf, Terms: []Term{{0, 5}}})
	wantNear(t, "with a cheap column", solve(t, m, Options{Primal: true}, Optimal).Values, 0, 0, 1)
	m.SetCosts([]int{2}, []float64{100})
	m.SetBasis(basis)
	wantNear(t, "from the old basis", solve(t, m, Options{IterationLimit: 1}, Optimal).Values, 1, 1.5, 0)
	m.DeleteColumns([]int{0})
	m.SetRowBounds([]int{0}, []float64{8}, []float64{inf})
	wantNear(t, "without x", solve(t, m, Options{}, Optimal).Values, 4, 0)
	m.SetColumnBounds([]int{1, 0}, []float64{0, 0}, []float64{0, 3})
	solve(t, m, Options{}, Infeasible)
	m.DeleteRows([]int{0})
	wantNear(t, "without rows", solve(t, m, Options{}, Optimal).Values, 0, 0)
}

func TestMIPAndCutoff(t *testing.T) {
	for cutoff, want := range map[float64]Status{inf: Optimal, 8.5: Optimal, 7.5: Infeasible} {
		m := cover(t)
		m.SetInteger([]int{0, 1}, true)
		s := solve(t, m, Options{Cutoff: &cutoff, Start: []float64{0, 3}, NoHeuristics: true}, want)
		wantNear(t, "bound", []float64{s.Bound}, min(8, cutoff))
	}
}

func TestRefusedChangeIsAnError(t *testing.T) {
	m := cover(t)
	m.AddRows(Row{Terms: []Term{{7, 1}}})
	if _, err := m.Solve(t.Context(), Options{}); err == nil || !strings.Contains(err.Error(), "Highs_addRows") {
		t.Errorf("error = %v", err)
	}
}

func TestTrapIsAnErrorAndSparesOtherModels(t *testing.T) {
	broken, sound := cover(t), cover(t)
	broken.handle = math.MaxInt32
	if s, err := broken.Solve(t.Context(), Options{}); err == nil || s.Status != Stopped {
		t.Errorf("status %d, error %v", s.Status, err)
	}
	solve(t, sound, Options{}, Optimal)
}

// marketSplit is small, has solutions that are easy to find, and takes hours to prove.
func marketSplit(t *testing.T) *Model {
	const rows, items = 6, 50
	m, r := newModel(t), rand.New(rand.NewPCG(1, 1))
	m.AddColumns(slices.Repeat([]Column{{Upper: 1, Integer: true}}, items)...)
	for row := range rows {
		terms, sum := make([]Term, items), 0.0
		for k := range terms {
			terms[k] = Term{k, float64(1 + r.IntN(99))}
			sum += terms[k].Value
		}
		m.AddRows(Row{Lower: math.Floor(sum / 2), Upper: math.Floor(sum / 2), Terms: terms})
		m.AddColumns(Column{Cost: 1, Upper: inf, Terms: []Term{{row, 1}}}, Column{Cost: 1, Upper: inf, Terms: []Term{{row, -1}}})
	}
	return m
}

func TestCancellingKeepsSolutionAndBound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var solved, bounded bool
	heard := func(what *bool) {
		if *what = true; solved && bounded {
			cancel()
		}
	}
	s, err := marketSplit(t).Solve(ctx, Options{
		OnSolution: func([]float64, float64) { heard(&solved) },
		OnBound:    func(float64) { heard(&bounded) },
	})
	if err != nil || s.Status != Stopped || s.Values == nil || s.Bound > s.Objective || math.IsInf(s.Bound, 0) {
		t.Fatalf("%+v, error %v", s, err)
	}
	slack := 0.0
	for _, value := range s.Values[50:] {
		slack += value
	}
	wantNear(t, "objective", []float64{s.Objective}, slack)
}

func TestLimitsStopAndLeaveTheModelUsable(t *testing.T) {
	m := marketSplit(t)
	solve(t, m, Options{TimeLimit: 20 * time.Millisecond}, Stopped)
	if s := solve(t, m, Options{NodeLimit: 3, NoHeuristics: true}, Stopped); s.Bound > s.Objective {
		t.Errorf("bound %g is above the solution %g", s.Bound, s.Objective)
	}
}
