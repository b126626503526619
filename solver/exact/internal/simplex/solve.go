package simplex

import "math"

// Status says why Solve returned.
type Status int

// The statuses.
const (
	Optimal    Status = iota
	Beyond            // the duals are worth the cutoff or more; this is also how an infeasible LP ends
	Unfinished        // the pivots ran out
	Unstable          // the inverse has lost its accuracy, so the LP must be built again
)

const feasible = 1e-7

// Solve pivots until the solution is optimal or the objective reaches a finite cutoff.
func (lp *LP) Solve(cutoff float64, pivots int) Status {
	if lp.stale {
		lp.refresh()
	}
	for ; lp.objective < cutoff; pivots-- {
		position, excess := lp.mostBroken()
		switch {
		case position < 0:
			return Optimal
		case pivots == 0:
			return Unfinished
		case !lp.pivot(position, excess, cutoff):
			return Unstable
		}
	}
	return Beyond
}

// mostBroken returns a position whose value is outside its limits, and by how much, or -1.
func (lp *LP) mostBroken() (position int, excess float64) {
	position = -1
	best := 0.0
	for p, id := range lp.basis {
		v := lp.variable(id)
		outside := v.value - v.upper
		if outside <= feasible {
			outside = v.value - v.lower
			if outside >= -feasible {
				continue
			}
		}
		if outside*outside > best*lp.weights[p] {
			position, excess, best = p, outside, outside*outside/lp.weights[p]
		}
	}
	return position, excess
}

// pivot takes a position out of the basis and reports whether the numbers were sound.
func (lp *LP) pivot(position int, excess, cutoff float64) bool {
	lp.gather(position)
	lp.listChoices(math.Copysign(1, excess))
	chosen, flipped, found := lp.ratioTest(math.Abs(excess))
	if !found {
		// Nothing can mend the row, so the objective rises without end along these duals.
		slope := math.Abs(excess)
		for _, c := range lp.choices {
			slope -= c.slope * c.span
			chosen.ratio = max(chosen.ratio, c.ratio)
		}
		lp.stepDuals(position, math.Copysign(chosen.ratio+2*(cutoff-lp.objective)/max(slope, feasible), excess))
		lp.objective, lp.stale = math.Inf(1), true
		return true
	}
	lp.transform(chosen.id)
	if math.Abs(math.Abs(lp.entering[position])-chosen.slope) > 1e-6*chosen.slope {
		return false
	}
	lp.objective += chosen.ratio * math.Abs(excess)
	lp.flip(flipped, chosen.ratio)
	lp.stepDuals(position, math.Copysign(chosen.ratio, excess))

	out, in := lp.variable(lp.basis[position]), lp.variable(chosen.id)
	limit := out.lower
	if excess > 0 {
		limit = out.upper
	}
	step := (out.value - limit) / lp.entering[position]
	for p, factor := range lp.entering {
		lp.variable(lp.basis[p]).value -= step * factor
	}
	out.value, in.value, in.reduced = limit, in.value+step, 0
	lp.exchange(position, chosen.id)
	return true
}

// flip sends to their other limits the variables whose reduced costs a step turns round.
func (lp *LP) flip(passed []choice, step float64) {
	if len(passed) == 0 {
		return
	}
	lp.shift = resized(lp.shift, len(lp.rows))
	for _, c := range passed {
		v := lp.variable(c.id)
		lp.move(c.id, v.lower+v.upper-v.value)
		lp.objective -= (step - c.ratio) * c.slope * c.span
	}
	lp.applyShift()
}

func (lp *LP) stepDuals(position int, step float64) {
	if step != 0 {
		for j, slope := range lp.slopes {
			lp.columns[j].reduced -= step * slope
		}
		for _, e := range lp.leaving {
			if row := &lp.rows[e.index]; row.position < 0 {
				row.reduced += step * e.value
			}
		}
	}
	lp.variable(lp.basis[position]).reduced = -step
}
