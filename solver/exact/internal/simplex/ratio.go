package simplex

import "math"

// choice is a variable that could enter. A dual step of ratio brings its reduced cost to 0.
type choice struct {
	id                 int
	ratio, slope, span float64
}

// listChoices sets slopes and choices. The sign is +1 if the leaving variable is above its limit.
func (lp *LP) listChoices(sign float64) {
	lp.slopes, lp.choices = resized(lp.slopes, len(lp.columns)), lp.choices[:0]
	slopes := lp.slopes
	for _, e := range lp.leaving {
		for _, term := range lp.byRow[e.index] {
			slopes[term.Index] += e.value * float64(term.Value)
		}
		lp.consider(^e.index, &lp.rows[e.index], -sign*e.value)
	}
	for j, slope := range slopes {
		if math.Abs(slope) > smallestPivot {
			lp.consider(j, &lp.columns[j], sign*slope)
		}
	}
}

func (lp *LP) consider(id int, v *variable, slope float64) {
	reduced := v.reduced
	if v.value == v.upper {
		slope, reduced = -slope, -reduced
	}
	if slope > smallestPivot && v.position < 0 && v.lower < v.upper {
		if reduced < 0 {
			reduced = 0
		}
		lp.choices = append(lp.choices, choice{id, reduced / slope, slope, v.upper - v.lower})
	}
}

// ratioTest passes over choices in order of ratio for as long as flipping them leaves the row broken.
// Of those that tie within the tolerance it takes the largest pivot (Harris, 1973).
func (lp *LP) ratioTest(broken float64) (chosen choice, flipped []choice, found bool) {
	for passed := 0; passed < len(lp.choices); {
		reach := math.Inf(1)
		for _, c := range lp.choices[passed:] {
			if c.ratio < reach && c.ratio+lp.Tolerance/c.slope < reach {
				reach = c.ratio + lp.Tolerance/c.slope
			}
		}
		tied := passed
		chosen = choice{}
		for k := passed; k < len(lp.choices); k++ {
			if c := lp.choices[k]; !(c.ratio > reach) {
				lp.choices[k], lp.choices[tied] = lp.choices[tied], c
				tied++
				broken -= c.slope * c.span
				if c.slope > chosen.slope {
					chosen = c
				}
			}
		}
		if broken <= feasible/2 {
			return chosen, lp.choices[:passed], true
		}
		passed = tied
	}
	return choice{}, nil, false
}
