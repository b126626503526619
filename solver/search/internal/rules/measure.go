package rules

import "slices"

// Route measures some visits, at least one, as a vehicle's route. If it may be driven either way,
// the visits are turned the better way round.
func (m *Model) Route(v *Vehicle, visits []Visit) Route {
	var measure Measure
	measure.Length = m.Distance(v.Start, int(visits[0].Stop)) + m.Length(v, visits) +
		m.Distance(int(visits[len(visits)-1].Stop), v.End)
	for first := 0; first < len(visits); {
		trip := visits[first:]
		if end := slices.Index(trip, Reload); end >= 0 {
			trip = trip[:end]
		}
		for kind := range m.Kinds {
			measure.Overload += v.Overload(kind, m.Load(kind, trip))
		}
		first += len(trip) + 1
	}
	if m.Timed {
		measure.Time, _ = m.schedule(v, visits)
	}
	if m.EitherWay && m.Load(0, visits).Backwards() {
		visits = slices.Clone(visits)
		slices.Reverse(visits)
	}
	return Route{Vehicle: v, Visits: visits, Cost: v.Cost(&measure), Valid: v.Excess(&measure) == Excess{}}
}

// Backwards reports whether the stops would have a lower peak in reverse order.
func (a Load) Backwards() bool { return a.PeakBackwards < a.Peak }

// Length returns the length from the first of some visits to the last. Without a reload, v may be nil.
func (m *Model) Length(v *Vehicle, visits []Visit) int64 {
	var length int64
	for k := 1; k < len(visits); k++ {
		length += m.Distance(v.node(visits[k-1]), v.node(visits[k]))
	}
	return length
}

// Load measures one kind of load along some visits of one trip.
func (m *Model) Load(kind int, visits []Visit) Load {
	var load Load
	for _, visit := range visits {
		load = load.Then(m.Stops[visit.Stop].Loads[kind])
	}
	return load
}

// Time measures the schedule of some visits of one trip, at least one, with no break.
func (m *Model) Time(visits []Visit) Time {
	time := m.work(nil, visits[0])
	for k := 1; k < len(visits); k++ {
		time = time.Then(m.Travel(int(visits[k-1].Stop), int(visits[k].Stop)), m.work(nil, visits[k]))
	}
	return time
}

func (v *Vehicle) node(visit Visit) int {
	if visit == Reload {
		return v.Start
	}
	return int(visit.Stop)
}

func (m *Model) work(v *Vehicle, visit Visit) Time {
	if visit == Reload {
		return v.Reloading
	}
	return m.Stops[visit.Stop].Windows[visit.Window]
}

// schedule measures a whole route with its break in the best place, and says how many stops come
// before that break, or 0.
func (m *Model) schedule(v *Vehicle, visits []Visit) (best Time, breakAfter int) {
	// Entry k is the time from visit k to the next, and the tail that starts there.
	travels, tails := make([]int64, len(visits)), make([]Time, len(visits))
	tail, next := v.Returning, v.End
	for k, visit := range slices.Backward(visits) {
		travels[k], tails[k] = m.Travel(v.node(visit), next), tail
		tail, next = m.work(v, visit).Then(travels[k], tail), v.node(visit)
	}
	head, travel := v.Leaving, m.Travel(v.Start, next)
	best = head.Then(travel, tail)
	if !v.HasBreak {
		return best, 0
	}
	best = v.WithoutBreak(best)
	stops := 0
	for k, visit := range visits {
		head, travel = head.Then(travel, m.work(v, visit)), travels[k]
		if visit == Reload {
			continue
		}
		stops++
		if rested := v.Better(best, v.BreakBetween(head, travel, tails[k])); rested != best {
			best, breakAfter = rested, stops
		}
	}
	return best, breakAfter
}
