package vrp

import (
	"cmp"
	"math"
	"slices"
)

// timing is one way to fit a day into its windows.
type timing struct {
	departure, duration float64
	onTime              bool
}

// beats prefers a timing that is on time, then the shorter, then the earlier.
func (t timing) beats(other timing) bool {
	switch {
	case t.onTime != other.onTime:
		return t.onTime
	case math.Abs(t.duration-other.duration) > Tolerance/1000:
		return t.duration < other.duration
	}
	return t.departure < other.departure
}

// schedule sets the times of the shortest day that is no later at any stop than it has to be.
func (d *day) schedule() {
	_, closes := d.in.Node(d.visits[0].Node).Hours()
	earliest, ends := d.soonest(), d.vehicle.Shift.Latest
	if d.route.Departed != nil {
		closes = min(closes, earliest)
	}
	best := d.shortest(Window{earliest, closes}, ends)
	d.unrested = best.duration
	rests := slices.ContainsFunc(d.visits, func(v Visit) bool { return v.Kind == Resting })
	if rest := d.vehicle.Break; rest != nil && !rests && best.onTime {
		// Without the break, the route must be over when its window closes, or not yet have begun.
		deadline := rest.Window.Latest
		without := d.shortest(Window{earliest, closes}, min(ends, deadline))
		if !math.IsInf(deadline, 1) {
			if after := d.shortest(Window{max(earliest, deadline), closes}, ends); after.beats(without) {
				without, earliest = after, max(earliest, deadline)
			}
		}
		if d.skipsBreak = !without.onTime; without.onTime {
			best = without
		}
	}
	d.duration = best.duration
	d.drive(best.departure)
	if d.in.LeaveEarly && best.onTime && !d.skipsBreak && len(d.visits) > 1 {
		d.leaveEarly(earliest)
	}
}

// soonest returns the first moment at which the vehicle may leave.
func (d *day) soonest() float64 {
	opens, _ := d.in.Node(d.visits[0].Node).Hours()
	if left := d.route.Departed; left != nil {
		opens = max(opens, *left)
	}
	return max(opens, d.vehicle.Shift.Earliest)
}

// progress is a choice of windows so far.
type progress struct {
	clock  float64 // when leaving the depot at the first moment
	latest float64 // the last departure that keeps to the same windows
}

// shortest tries every choice of windows, for a vehicle that leaves within a window and has to be
// done by some time. One that is late somewhere carries on from there.
func (d *day) shortest(leaves Window, ends float64) timing {
	var memory [2][MaxWindows]progress
	var windowMemory [MaxWindows]Window
	choices, next := append(memory[0][:0], progress{leaves.Earliest, leaves.Latest}), memory[1][:0]
	onTime, busy := leaves.Earliest <= leaves.Latest+Tolerance, 0.0
	advance := func(travel float64, windows []Window, work float64) {
		busy += travel
		next = next[:0]
		for _, choice := range choices {
			for _, window := range windows {
				if arrival := choice.clock + travel; arrival <= window.Latest+Tolerance {
					next = append(next, progress{max(arrival, window.Earliest) + work, min(choice.latest, window.Latest-busy)})
				}
			}
		}
		if len(next) == 0 {
			onTime, next = false, append(next, progress{choices[0].clock + travel + work, leaves.Earliest})
		}
		choices, next, busy = undominated(next), choices, busy+work
	}
	for k := 1; k < len(d.visits); k++ {
		visit := &d.visits[k]
		advance(d.in.TravelTime(d.visits[k-1].Node, visit.Node), d.windows(visit, windowMemory[:0]), d.work(visit))
	}
	advance(0, []Window{{0, ends}}, 0)

	best := timing{duration: math.Inf(1)}
	for _, choice := range choices {
		option := timing{leaves.Earliest, max(busy, choice.clock-max(choice.latest, leaves.Earliest)), onTime}
		if later := min(choice.latest, choice.clock-busy); later > leaves.Earliest+Tolerance {
			option.departure = later
		}
		if option.beats(best) {
			best = option
		}
	}
	return best
}

// undominated keeps, earliest first, the choices that no other beats on both counts.
func undominated(choices []progress) []progress {
	if len(choices) == 1 {
		return choices
	}
	slices.SortFunc(choices, func(a, b progress) int {
		return cmp.Or(cmp.Compare(a.clock, b.clock), cmp.Compare(b.latest, a.latest))
	})
	kept := choices[:1]
	for _, choice := range choices[1:] {
		if choice.latest > kept[len(kept)-1].latest {
			kept = append(kept, choice)
		}
	}
	return kept
}

// drive sets the times for a departure, using at each place the first window that is still to be had.
func (d *day) drive(departure float64) {
	var windowMemory [MaxWindows]Window
	first := &d.visits[0]
	first.Arrival, first.Start, first.End = departure, departure, departure
	for k := 1; k < len(d.visits); k++ {
		previous, visit := &d.visits[k-1], &d.visits[k]
		visit.Arrival = previous.End + d.in.TravelTime(previous.Node, visit.Node)
		visit.Start = visit.Arrival
		for _, window := range d.windows(visit, windowMemory[:0]) {
			if visit.Arrival <= window.Latest+Tolerance {
				visit.Start = max(visit.Arrival, window.Earliest)
				break
			}
		}
		visit.End = visit.Start + d.work(visit)
	}
}

// windows appends the windows in which a visit may start: at least one.
func (d *day) windows(visit *Visit, windows []Window) []Window {
	node := d.in.Node(visit.Node)
	switch {
	case visit.Kind == Resting:
		return append(windows, d.vehicle.Break.Window)
	case node.Window == nil:
		return append(windows, Always())
	}
	return d.in.appendWindows(windows, visit.Node)
}

func (d *day) work(visit *Visit) float64 {
	switch visit.Kind {
	case Serving:
		return d.in.Nodes[visit.Node].Service
	case Resting:
		return d.vehicle.Break.Duration
	case Reloading:
		return d.vehicle.ReloadTime
	}
	return 0
}
