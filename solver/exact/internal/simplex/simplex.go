// Package simplex is a dual simplex method for the small LPs of branch-and-cut, with steepest-edge
// pricing (Forrest and Goldfarb, 1992) and a bound-flipping ratio test. It keeps the inverse of the
// basis in full, which up to some hundreds of rows makes a pivot, a new row and a copy for strong
// branching cost microseconds. Its answers are not trusted: callers work out bounds from the duals.
package simplex

import "math"

// Term is one coefficient. Index is a column in a row, and a row in a column.
type Term struct {
	Index int32
	Value float32 // small whole numbers only
}

// variable is a column, or the activity of a row.
type variable struct {
	cost, lower, upper float64
	value, reduced     float64
	position           int // in the basis, or -1
}

// LP minimises over columns that lie between 0 and a finite limit.
type LP struct {
	// Tolerance is how far a reduced cost may have the wrong sign.
	Tolerance float64

	byRow, byColumn [][]Term
	state
	saved state
	work
}

// state is all that pivots change. The basis holds column j as j and row i as ^i.
type state struct {
	columns, rows []variable
	basis         []int
	inverse       [][]float64 // by position, then row
	weights       []float64   // the squared length of each row of the inverse
	objective     float64
	stale         bool // values and reduced costs must be worked out again
}

// Reset empties the LP and keeps its memory.
func (lp *LP) Reset() {
	lp.byRow, lp.byColumn = lp.byRow[:0], lp.byColumn[:0]
	lp.columns, lp.rows, lp.basis = lp.columns[:0], lp.rows[:0], lp.basis[:0]
	lp.inverse, lp.weights = lp.inverse[:0], lp.weights[:0]
	lp.stale = true
}

// AddColumn appends a column.
func (lp *LP) AddColumn(cost, upper float64, terms []Term) {
	column := variable{cost: cost, upper: upper, reduced: cost, position: -1}
	for _, term := range terms {
		column.reduced -= lp.rows[term.Index].reduced * float64(term.Value)
		lp.byRow[term.Index] = append(lp.byRow[term.Index], Term{int32(len(lp.columns)), term.Value})
	}
	lp.columns, lp.byColumn = append(lp.columns, column), appendCopy(lp.byColumn, terms)
	lp.stale = true
}

// AddRow appends a row, which starts in the basis. One of its limits may be infinite.
func (lp *LP) AddRow(lower, upper float64, terms []Term) {
	i := len(lp.rows)
	for p := range lp.inverse {
		lp.inverse[p] = append(lp.inverse[p], 0)
	}
	lp.inverse = appendCopy(lp.inverse, nil)
	lp.inverse[i] = resized(lp.inverse[i], i+1)
	fresh, row := lp.inverse[i], variable{lower: lower, upper: upper, position: i}
	for _, term := range terms {
		column := &lp.columns[term.Index]
		row.value += float64(term.Value) * column.value
		if column.position >= 0 {
			addScaled(fresh, float64(term.Value), lp.inverse[column.position])
		}
		lp.byColumn[term.Index] = append(lp.byColumn[term.Index], Term{int32(i), term.Value})
	}
	fresh[i] = -1
	lp.rows, lp.byRow = append(lp.rows, row), appendCopy(lp.byRow, terms)
	lp.basis, lp.weights = append(lp.basis, ^i), append(lp.weights, squaredLength(fresh))
}

// Value returns a column's value.
func (lp *LP) Value(column int) float64 { return lp.columns[column].value }

// Dual returns a row's dual, which is above 0 at a lower limit.
func (lp *LP) Dual(row int) float64 { return lp.rows[row].reduced }

// Slack returns how far a row is from its nearer limit.
func (lp *LP) Slack(row int) float64 {
	r := &lp.rows[row]
	return math.Min(r.value-r.lower, r.upper-r.value)
}

// BasicColumn reports whether a column is in the basis.
func (lp *LP) BasicColumn(column int) bool { return lp.columns[column].position >= 0 }

// BasicRow reports whether a row is in the basis, and so could go without changing the solution.
func (lp *LP) BasicRow(row int) bool { return lp.rows[row].position >= 0 }

// Objective returns the value of the duals.
func (lp *LP) Objective() float64 { return lp.objective }

// Save notes the present state for Restore.
func (lp *LP) Save() { lp.saved.copy(&lp.state) }

// Restore goes back to the last Save. Rows may have been added since, but not columns.
func (lp *LP) Restore() {
	kept := len(lp.saved.rows)
	for _, terms := range lp.byRow[kept:] {
		for _, term := range terms {
			column := lp.byColumn[term.Index]
			lp.byColumn[term.Index] = column[:len(column)-1]
		}
	}
	lp.byRow = lp.byRow[:kept]
	lp.copy(&lp.saved)
}

func (s *state) copy(from *state) {
	s.columns, s.rows = append(s.columns[:0], from.columns...), append(s.rows[:0], from.rows...)
	s.basis, s.weights = append(s.basis[:0], from.basis...), append(s.weights[:0], from.weights...)
	s.inverse, s.objective, s.stale = s.inverse[:0], from.objective, from.stale
	for _, row := range from.inverse {
		s.inverse = appendCopy(s.inverse, row)
	}
}

func (s *state) variable(id int) *variable {
	if id < 0 {
		return &s.rows[^id]
	}
	return &s.columns[id]
}
