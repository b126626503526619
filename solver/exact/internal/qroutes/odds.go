package qroutes

import "math"

// odds is a positive number with 32 bits of exponent above 32 of mantissa. The odds of walks span
// far more than a float64 does, and adding them as logarithms would be several times slower.
type odds int64

const (
	never    odds = -1 << 61
	mantissa odds = 1<<32 - 1
	bias     odds = 1023 << 32
	dropped       = 20 // bits of a float64's mantissa
)

// scale is a power of two, in the layout of odds.
type scale = odds

func toOdds(value float64, unit scale) odds {
	return odds(math.Float64bits(value)>>dropped) - bias + unit
}

func (o odds) possible() bool { return o > never/2 }

func (o odds) scale() scale { return o &^ mantissa }

// in returns the odds as a multiple of a unit that is not far below them.
func (o odds) in(unit scale) float64 {
	return math.Float64frombits(uint64(max(o-unit+bias, 0)) << dropped)
}

func (o odds) plus(other odds) odds {
	unit := max(o, other).scale()
	return toOdds(o.in(unit)+other.in(unit), unit)
}

func (o odds) log() float64 { return math.Log(o.in(o.scale())) + float64(o>>32)*math.Ln2 }

// exp returns e to a power as a factor from 1 to 2 and a scale.
func exp(power float64) (factor float64, unit scale) {
	const farthest = 1 << 17 // so that a thousand of them multiply without overflow
	twos := max(-farthest, min(power*math.Log2E, farthest))
	whole := math.Floor(twos)
	return math.Exp2(twos - whole), odds(whole) << 32
}

// spread writes the sum of all values but the k-th into others[k], and returns the sum of all. It
// takes nothing away, since that would lose the small among the large.
func spread(values []odds, unit scale, plain, others []float64) (sum float64) {
	plain, others = plain[:len(values)], others[:len(values)]
	for k, value := range values {
		plain[k], others[k] = value.in(unit), sum
		sum += plain[k]
	}
	after := 0.0
	for k := len(plain) - 1; k >= 0; k-- {
		others[k] += after
		after += plain[k]
	}
	return sum
}

func greatest(values []odds) odds {
	most := never
	for _, value := range values {
		most = max(most, value)
	}
	return most
}
