package simplex

import "math"

const (
	negligible    = 1e-12
	smallestPivot = 1e-7
)

// work is scratch memory.
type work struct {
	entering []float64 // the entering column times the inverse, by position
	leaving  []entry   // the leaving position's row of the inverse
	slopes   []float64 // that row times each column
	shift    []float64 // by row
	choices  []choice
}

type entry struct {
	index int
	value float64
}

// Enter brings columns into a basis of rows alone, each in place of a row marked tight. A column
// that would make the basis singular stays out.
func (lp *LP) Enter(columns []int, tight []bool) {
	for _, column := range columns {
		lp.transform(column)
		best, largest := -1, 1e-5
		for p, id := range lp.basis {
			if size := math.Abs(lp.entering[p]); id < 0 && tight[^id] && size > largest {
				best, largest = p, size
			}
		}
		if best >= 0 {
			lp.gather(best)
			lp.exchange(best, column)
		}
	}
	for p, row := range lp.inverse {
		lp.weights[p] = squaredLength(row)
	}
	lp.stale = true
}

// transform sets entering. A row's activity has the coefficient -1 in that row.
func (lp *LP) transform(id int) {
	lp.entering = resized(lp.entering, len(lp.basis))
	if id < 0 {
		for p, row := range lp.inverse {
			lp.entering[p] = -row[^id]
		}
		return
	}
	terms := lp.byColumn[id]
	for p, row := range lp.inverse {
		sum := 0.0
		for _, term := range terms {
			sum += row[term.Index] * float64(term.Value)
		}
		lp.entering[p] = sum
	}
}

// gather sets leaving.
func (lp *LP) gather(position int) {
	lp.leaving = lp.leaving[:0]
	for i, value := range lp.inverse[position] {
		if math.Abs(value) > negligible {
			lp.leaving = append(lp.leaving, entry{i, value})
		}
	}
}

// exchange puts a variable in the basis, given entering and leaving.
func (lp *LP) exchange(position, id int) {
	pivot, leaving, length := lp.entering[position], lp.leaving, 0.0
	clear(lp.inverse[position])
	for k := range leaving {
		leaving[k].value /= pivot
		lp.inverse[position][leaving[k].index] = leaving[k].value
		length += leaving[k].value * leaving[k].value
	}
	for p, factor := range lp.entering {
		if p == position || math.Abs(factor) <= negligible {
			continue
		}
		row, overlap := lp.inverse[p], 0.0
		for _, e := range leaving {
			old := row[e.index]
			overlap += old * e.value
			row[e.index] = old - factor*e.value
		}
		lp.weights[p] += factor * (factor*length - 2*overlap)
		if lp.weights[p] < 1e-4 {
			lp.weights[p] = 1e-4
		}
	}
	lp.weights[position] = length
	lp.variable(lp.basis[position]).position = -1
	lp.basis[position], lp.variable(id).position = id, position
}

// refresh works out the duals from the basis, puts every other variable at the limit that its
// reduced cost favours, and works out the values.
func (lp *LP) refresh() {
	lp.refreshDuals()
	lp.shift, lp.objective, lp.stale = resized(lp.shift, len(lp.rows)), 0, false
	place := func(id int) {
		v := lp.variable(id)
		target := 0.0
		if v.position < 0 {
			target = v.favouredLimit(lp.Tolerance)
			lp.objective += v.reduced * target
		}
		v.value = 0
		if target != 0 {
			lp.move(id, target)
		}
	}
	for j := range lp.columns {
		place(j)
	}
	for i := range lp.rows {
		place(^i)
	}
	lp.applyShift()
}

func (lp *LP) refreshDuals() {
	duals := resized(lp.shift, len(lp.rows))
	for p, id := range lp.basis {
		if id >= 0 {
			addScaled(duals, lp.columns[id].cost, lp.inverse[p])
		}
	}
	for j := range lp.columns {
		lp.columns[j].reduced = lp.columns[j].cost
	}
	for i, dual := range duals {
		if lp.rows[i].position >= 0 {
			lp.rows[i].reduced = 0
			continue
		}
		lp.rows[i].reduced = dual
		for _, term := range lp.byRow[i] {
			lp.columns[term.Index].reduced -= dual * float64(term.Value)
		}
	}
	lp.shift = duals
}

func (v *variable) favouredLimit(tolerance float64) float64 {
	wantsUpper := v.reduced < -tolerance || v.reduced <= tolerance && v.value == v.upper
	if math.IsInf(v.lower, -1) || wantsUpper && !math.IsInf(v.upper, 1) {
		return v.upper
	}
	return v.lower
}

// move changes a variable outside the basis and notes in shift what that does to the rows.
func (lp *LP) move(id int, to float64) {
	v := lp.variable(id)
	change := to - v.value
	v.value = to
	if id < 0 {
		lp.shift[^id] -= change
		return
	}
	for _, term := range lp.byColumn[id] {
		lp.shift[term.Index] += change * float64(term.Value)
	}
}

// applyShift lets the basis make up for the moves.
func (lp *LP) applyShift() {
	for p, row := range lp.inverse {
		sum := 0.0
		row = row[:len(lp.shift)]
		for i, change := range lp.shift {
			sum += row[i] * change
		}
		lp.variable(lp.basis[p]).value -= sum
	}
}
