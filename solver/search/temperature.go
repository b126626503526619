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

// quench is the share of an anneal after which it goes below cold.
const quench = 0.9

// cooled returns the temperature a share of the way through an anneal. A plan hardly changes below
// cold, so only the last steps go there.
func cooled(start, share float64) float64 {
	end := min(cold, start/3)
	if share < quench {
		return start * math.Pow(end/start, share/quench)
	}
	return end * math.Pow(frozen/end, min(share-quench, 1-quench)/(1-quench))
}

// loadWeight returns the weight of overload at a temperature, against a fair price of 1. While it is
// low, stops move freely and the plan settles on few and full routes. A weight that then jumped would
// open a route for a handful of stops, so it rises smoothly, and faster once the plan has its shape.
func (s *Searcher) loadWeight(temperature float64) float64 {
	const whenWarm, slowRise, fastRise = 0.5, 1.8, 3.6
	rise := fastRise
	if temperature > warm {
		rise = slowRise
	}
	// Below this, a short route would need most of its capacity as a reserve.
	least := 1 / (1 + 1.2*s.typical.TripStops)
	weight := least + whenWarm*math.Pow(warm/temperature, rise)
	if s.model.Compound {
		const withoutReserves = 4
		return withoutReserves * weight
	}
	return weight
}
