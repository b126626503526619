package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// certify checks an answer by duality: the duals must be worth the cutoff, or as much as a solution
// that keeps every row.
func certify(t *testing.T, seed uint64, lp *LP, cutoff float64) Status {
	t.Helper()
	status := lp.Solve(cutoff, 1000)
	var primal, dual float64
	for i, row := range lp.rows {
		sum := 0.0
		for _, term := range lp.byRow[i] {
			sum += float64(term.Value) * lp.Value(int(term.Index))
		}
		if status == Optimal && (sum < row.lower-1e-6 || sum > row.upper+1e-6) {
			t.Fatalf("seed %d: row %d adds up to %v", seed, i, sum)
		}
		if price := lp.Dual(i); math.Abs(price) > 1e-9 {
			dual += min(price*row.lower, price*row.upper)
		}
	}
	for j, column := range lp.columns {
		reduced := column.cost
		for _, term := range lp.byColumn[j] {
			reduced -= lp.Dual(int(term.Index)) * float64(term.Value)
		}
		primal, dual = primal+column.cost*lp.Value(j), dual+min(0, reduced*column.upper)
	}
	optimal := status == Optimal && math.Abs(primal-dual) < 1e-6 && math.Abs(lp.Objective()-dual) < 1e-6
	if beyond := status == Beyond && dual > cutoff-1e-6; !optimal && !beyond {
		t.Fatalf("seed %d: status %d with a solution of %v and duals of %v", seed, status, primal, dual)
	}
	return status
}

func TestRandomProgrammes(t *testing.T) {
	endings := map[Status]int{}
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 5))
		terms := func(size int) (list []Term) {
			for k := range size {
				if r.IntN(3) == 0 {
					list = append(list, Term{int32(k), float32(1 + r.IntN(2))})
				}
			}
			return list
		}
		lp := &LP{Tolerance: 1e-11}
		lp.Reset()
		addRow := func() {
			side := float64(1 + r.IntN(6))
			lp.AddRow(side, side+[]float64{0, 2, math.Inf(1)}[r.IntN(3)], terms(len(lp.columns)))
		}
		for round := range 6 {
			for range 12 / (1 + round) {
				lp.AddColumn(float64(r.IntN(8)), float64(1+r.IntN(2)), terms(len(lp.rows)))
			}
			addRow()
			addRow()
			status := certify(t, seed, lp, 1000)
			if endings[status]++; status == Optimal {
				before := lp.Objective()
				lp.Save()
				addRow()
				certify(t, seed, lp, before+1)
				if lp.Restore(); certify(t, seed, lp, 1000) != Optimal || lp.Objective() != before {
					t.Fatalf("seed %d: Restore did not bring back the objective %v", seed, before)
				}
			}
		}
	}
	if endings[Optimal] < 500 || endings[Beyond] < 100 {
		t.Errorf("the endings are too one-sided: %v", endings)
	}
}
