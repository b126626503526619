package vrp

import "slices"

// Route is one vehicle's trip with its measures.
type Route struct {
	Stops    []int     `json:"stops"`
	Length   float64   `json:"length"`
	Loads    []float64 `json:"loads"`    // on leaving the depot, then on leaving each stop
	Duration float64   `json:"duration"` // travel, service and waiting
	// Times holds when the vehicle leaves the depot, when service starts at each stop, and when it
	// is back. It leaves as early as it can without adding to Duration.
	Times []float64 `json:"times"`
}

// PeakLoad returns the most that is on board at any point.
func (r Route) PeakLoad() float64 {
	if len(r.Loads) == 0 {
		return 0
	}
	return slices.Max(r.Loads)
}

// measure follows one vehicle along stops, which must all exist.
func (in *Instance) measure(stops []int) Route {
	route := Route{Stops: stops, Loads: make([]float64, len(stops)+1)}
	// Two sums that only grow, so that rounding cannot leave a load just below zero.
	toDeliver := 0.0
	for k, stop := range slices.Backward(stops) {
		toDeliver += in.Nodes[stop].Delivery
		route.Loads[k] = toDeliver
	}
	pickedUp, from := 0.0, 0
	for k, stop := range stops {
		pickedUp += in.Nodes[stop].Pickup
		route.Loads[k+1] += pickedUp
		route.Length += in.Distance(from, stop)
		from = stop
	}
	route.Length += in.Distance(from, 0)
	route.Times, route.Duration = in.schedule(stops)
	return route
}

// schedule returns the times of the shortest trip that is no later at any stop than it has to be.
func (in *Instance) schedule(stops []int) (times []float64, duration float64) {
	times = make([]float64, len(stops)+2)
	opens, latestStart := in.Nodes[0].Hours()
	busy := 0.0
	drive := func(start float64) {
		times[0], busy = start, 0
		for k, from := 0, 0; k <= len(stops); k++ {
			to := 0
			if k < len(stops) {
				to = stops[k]
			}
			step := in.TravelTime(from, to)
			if from != 0 {
				step += in.Nodes[from].Service
			}
			earliest, latest := in.Nodes[to].Hours()
			times[k+1] = max(times[k]+step, earliest)
			busy += step
			latestStart = min(latestStart, latest-busy)
			from = to
		}
	}
	drive(opens)
	back := times[len(times)-1]
	duration = max(busy, back-max(latestStart, opens))
	if start := min(latestStart, back-busy); start > opens+Tolerance {
		drive(start)
	}
	return times, duration
}
