package rules

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// Typical holds the figures of an average stop, which set the scale of temperatures and penalties.
// Only SkipCost can be 0.
type Typical struct {
	Leg       float64 // the cost of a leg between two places
	Reach     float64 // the cost of driving to a stop from the nearest depot
	Distance  float64 // the scaled length of that drive
	Time      float64 // and its scaled time
	Load      float64
	TripStops float64 // how many such stops fill a vehicle
	SkipCost  float64
	LoadPrice float64 // the share of a trip out and back that a unit of capacity stands for
}

// Cheaper reports whether a cost is below another by more than rounding.
func Cheaper(cost, other float64) bool { return cost*(1+1e-13) < other }

// Typical returns the figures for plans like the given one, which may be empty.
func (m *Model) Typical(plan Plan) Typical {
	t, stops := m.averageStop(), float64(m.Instance.Stops())
	var perLength, fixed, capacity float64
	for _, v := range m.Vehicles {
		share := 1 / float64(len(m.Vehicles))
		perLength += share * (v.PerLength + v.PerTime*t.Time/t.Distance)
		fixed += share * v.Fixed / float64(v.MaxTrips)
		capacity += share * min(max(float64(slices.Min(v.Capacity[:m.Kinds])), t.Load), t.Load*stops)
	}
	t.Reach = perLength * t.Distance
	leg, places := m.meanLeg(plan)
	if places == 0 {
		leg, places = t.Distance/math.Sqrt(stops), stops
	}
	// A leg is never far below the share of a place in the whole plan, nor 0.
	const leastShare, tiny = 0.05, 1e-9
	whole := perLength*leg*places + (2*t.Reach+fixed)*float64(max(len(plan), 1))
	t.Leg = max(perLength*leg, leastShare*whole/places, tiny)
	t.Reach = max(t.Reach, tiny)
	t.TripStops = capacity / t.Load
	t.LoadPrice = (2*t.Reach + fixed) / capacity
	return t
}

// meanLeg returns the mean scaled length of a plan's legs from one place to another, and about how
// many places it visits.
func (m *Model) meanLeg(plan Plan) (length, places float64) {
	var legs []float64
	for _, route := range plan {
		for k, visit := range route.Visits[1:] {
			if previous := route.Visits[k]; visit != Reload && previous != Reload {
				if leg := m.Distance(int(previous.Stop), int(visit.Stop)); leg > m.samePlace {
					legs = append(legs, float64(leg))
				}
			}
		}
	}
	if len(legs) == 0 {
		return 0, 0
	}
	return robustMean(legs), float64(len(legs) + len(plan))
}

func (m *Model) averageStop() Typical {
	distances, times := m.reaches()
	t := Typical{Distance: robustMean(distances) + 1, Time: robustMean(times) + 1, Load: 1}
	stops := float64(m.Instance.Stops())
	var skipCosts []float64
	for _, stop := range m.Stops[1:] {
		for _, load := range stop.Loads {
			t.Load += float64(max(load.Peak, -load.Pickup)) / stops / float64(m.Kinds)
		}
		if !stop.Required() {
			skipCosts = append(skipCosts, stop.SkipCost)
		}
	}
	if m.Has(vrp.OptionalStops) {
		t.SkipCost = robustMean(skipCosts)
	}
	return t
}

// reaches returns each stop's scaled distance and time from the nearest depot that routes start at.
func (m *Model) reaches() (distances, times []float64) {
	var depots []int
	for _, v := range m.Vehicles {
		if !slices.Contains(depots, v.Start) {
			depots = append(depots, v.Start)
		}
	}
	// A sample will do.
	for stop := 1; stop < len(m.Stops); stop += 1 + len(m.Stops)/2000 {
		nearest := depots[0]
		for _, depot := range depots[1:] {
			if m.Distance(depot, stop) < m.Distance(nearest, stop) {
				nearest = depot
			}
		}
		distances = append(distances, float64(m.Distance(nearest, stop)))
		times = append(times, float64(m.Travel(nearest, stop)))
	}
	return distances, times
}

// SamePlace returns the scaled distance within which two stops are at one place.
func (m *Model) SamePlace() int64 { return m.samePlace }

func (m *Model) findSamePlace() int64 {
	const shareOfReach = 1e-3
	distances, _ := m.reaches()
	return int64(shareOfReach * robustMean(distances))
}

// robustMean leaves out values far above the usual, such as a huge number that stands for "no road".
func robustMean(values []float64) float64 {
	const farAbove = 50
	slices.Sort(values)
	firstAboveZero, _ := slices.BinarySearch(values, math.SmallestNonzeroFloat64)
	if firstAboveZero == len(values) {
		return 0
	}
	ceiling, sum, count := farAbove*values[(firstAboveZero+len(values))/2], 0.0, 0.0
	for _, value := range values {
		if value <= ceiling {
			sum, count = sum+value, count+1
		}
	}
	return sum / count
}
