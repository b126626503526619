package search

import (
	"math"

	"milkrun/solver/search/internal/anneal"
)

// cooled returns the temperature a share of the way through an anneal, in typical legs. A plan hardly
// changes its shape below cold, so only the last steps go there.
func cooled(hot, share float64) float64 {
	const frozen, quench = 0.01, 0.9
	cold := min(anneal.T.Cold, hot/3)
	if share < quench {
		return hot * math.Pow(cold/hot, share/quench)
	}
	return cold * math.Pow(frozen/cold, min(share-quench, 1-quench)/(1-quench))
}

// loadCeiling returns the most that overload may cost at a temperature, against a fair price of 1.
// While it is cheap, the plan settles on few and full routes, and overload spreads toward routes with
// room. A price that jumped would open a route for a handful of stops instead.
func loadCeiling(temperature float64) float64 {
	T := anneal.T
	if temperature > T.C {
		return T.B * math.Pow(T.C/temperature, T.A)
	}
	return T.B * math.Pow(T.C/temperature, T.D)
}
