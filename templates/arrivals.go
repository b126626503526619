package templates

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// notableShift is how many minutes an arrival moves before a customer would want to know.
const notableShift = 15

// Arrivals returns when service starts at each stop that a plan serves.
func Arrivals(routes []vrp.Route) map[int]float64 {
	times := map[int]float64{}
	for _, route := range routes {
		for k, stop := range route.Stops {
			times[stop] = route.Times[k+1]
		}
	}
	return times
}

// arrivalShifts holds the times of two plans, by the stop numbers of the later.
type arrivalShifts struct {
	in          *vrp.Instance
	before, now map[int]float64
}

func (a arrivalShifts) size(stop int) float64 {
	before, wasPlanned := a.before[stop]
	now, isPlanned := a.now[stop]
	if !wasPlanned || !isPlanned {
		return 0
	}
	return math.Abs(math.Round(now) - math.Round(before))
}

// notable returns the stops whose arrival has shifted far, the farthest first.
func (a arrivalShifts) notable() (stops []int) {
	for stop := range a.before {
		if a.size(stop) > notableShift {
			stops = append(stops, stop)
		}
	}
	slices.SortFunc(stops, func(x, y int) int { return cmp.Or(cmp.Compare(a.size(y), a.size(x)), cmp.Compare(x, y)) })
	return stops
}

// text says when a stop is served, and when it was if that differs. It is empty without times of day.
func (a arrivalShifts) text(stop int) string {
	now, isPlanned := a.now[stop]
	if !isPlanned || !a.in.ClockTimes {
		return ""
	}
	if a.size(stop) == 0 {
		return "at " + a.in.FormatTime(now)
	}
	return "at " + a.in.FormatTime(now) + ", was " + a.in.FormatTime(a.before[stop])
}
