package search

import "math"

// Temperatures, in typical legs.
const (
	hot     = 2.5  // forgets the plan
	warm    = 0.3  // keeps its shape
	settled = 0.17 // below this, overload is mended
	cold    = 0.07
	frozen  = 0.01
)

// cooled returns the temperature a share of the way through an anneal. A plan hardly changes below
// cold, so only the last steps go there.
func cooled(start, share float64) float64 {
	const quench = 0.9
	end := min(cold, start/3)
	if share < quench {
		return start * math.Pow(end/start, share/quench)
	}
	return end * math.Pow(frozen/end, min(share-quench, 1-quench)/(1-quench))
}

// loadCeiling returns the most that overload may cost at a temperature, against a fair price of 1.
// While it is cheap, the plan settles on few and full routes. A price that then jumped would open a
// route for a handful of stops, so it rises smoothly, and faster once the plan has its shape.
func loadCeiling(temperature float64) float64 {
	if temperature > warm {
		return 2 * math.Pow(warm/temperature, 1.33)
	}
	return 2 * math.Pow(warm/temperature, 2.65)
}
