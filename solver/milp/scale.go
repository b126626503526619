package milp

import (
	"math"

	"milkrun/solver/vrp"
)

// precision says whether a model holds the instance's figures as they are.
type precision bool

const (
	asStated precision = false
	// loosened rounds figures onto a grid, always so that a valid plan stays within the model. Two sums
	// are then equal or clearly apart, whereas a difference near the engine's tolerance can make its
	// presolve lose plans. What the rounding lets in besides is caught by Evaluate and cut off.
	loosened precision = true
)

// scale turns one kind of quantity into the figures of a model.
type scale struct {
	unit float64 // a power of ten that suits the engine's absolute tolerances
	grid float64 // before dividing by unit; 0 for none
}

// scaleFor suits values up to span. The grid keeps five of its digits.
func (p precision) scaleFor(span float64) scale {
	s, exponent := scale{unit: 1}, 1
	if span > 0 {
		exponent = int(math.Floor(math.Log10(max(span, vrp.Tolerance))))
	}
	if exponent < 1 || exponent > 3 {
		s.unit = math.Pow10(exponent - 2)
	}
	if p == loosened {
		s.grid = math.Pow10(exponent - 4)
	}
	return s
}

// term scales something that is added up, rounding down.
func (s scale) term(value float64) float64 {
	if s.grid > 0 {
		value = s.grid * math.Floor(value/s.grid+1e-6)
	}
	return denoised(value / s.unit)
}

// bound scales a limit on a sum of terms, to half a step above the largest sum that may be valid.
func (s scale) bound(limit float64) float64 {
	if s.grid > 0 {
		limit = s.grid * (math.Floor((limit+vrp.Tolerance)/s.grid+1e-3) + 0.5)
	}
	return denoised(limit / s.unit)
}

// denoised drops what is left of a scaled difference that should be 0.
func denoised(value float64) float64 {
	if math.Abs(value) < 1e-9 {
		return 0
	}
	return value
}
