package search

import (
	"math"

	"milkrun/solver/search/internal/anneal"
)

// cooled returns the temperature a share of the way from hot to cold.
func cooled(hot, share float64) float64 { return hot * math.Pow(anneal.T.Cold/hot, min(share, 1)) }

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
