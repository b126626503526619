package rules

// Time measures the schedule of a segment. A late vehicle is put back to the end of the window that
// it missed, and the time so gained is its Warp.
type Time struct {
	Duration, Warp   int64 // the least of each over all starting times
	Earliest, Latest int64 // the starting times that give those least values
}

// Then joins two segments with a leg that takes travel.
func (a Time) Then(travel int64, b Time) Time {
	arrival := a.Duration - a.Warp + travel
	wait := max(b.Earliest-arrival-a.Latest, 0)
	warp := max(a.Earliest+arrival-b.Latest, 0)
	return Time{
		a.Duration + b.Duration + travel + wait,
		a.Warp + b.Warp + warp,
		max(b.Earliest-arrival, a.Earliest) - wait,
		min(b.Latest-arrival, a.Latest) + warp,
	}
}

// WarpWith returns the Warp of a visit joined between a head and a tail, for less than two joins cost.
func WarpWith(head *Time, there int64, visit *Time, onward int64, tail *Time) int64 {
	arrival := head.Earliest + head.Duration - head.Warp + there
	start := min(max(arrival, visit.Earliest), visit.Latest)
	next := start + visit.Duration - visit.Warp + onward
	return head.Warp + max(arrival-visit.Latest, 0) + visit.Warp + max(next-tail.Latest, 0) + tail.Warp
}

// Anytime is an empty segment that may come at any time.
var Anytime = Time{Latest: never}

// Schedule measures a segment without the vehicle's break, and with the break after one of its stops.
type Schedule struct{ Working, Rested Time }

// Unrested stands for the Rested of a segment that has no stop to rest at.
var Unrested = Time{Warp: never / 4, Latest: never}

// Append extends a route's head. Of the places for the break, it keeps the one that ends soonest.
func (v *Vehicle) Append(head Schedule, travel int64, visit Time, isStop bool) Schedule {
	head.Working = head.Working.Then(travel, visit)
	if !v.HasBreak {
		return head
	}
	head.Rested = head.Rested.Then(travel, visit)
	if isStop {
		if now := head.Working.Then(0, v.rest); endsSooner(now, head.Rested) {
			head.Rested = now
		}
	}
	return head
}

// Prepend extends a route's tail. Of the places for the break, it keeps the one that can start latest.
func (v *Vehicle) Prepend(visit Time, isStop bool, travel int64, tail Schedule) Schedule {
	longer := Schedule{Working: visit.Then(travel, tail.Working)}
	if !v.HasBreak {
		return longer
	}
	longer.Rested = visit.Then(travel, tail.Rested)
	if isStop {
		if now := visit.Then(0, v.rest).Then(travel, tail.Working); startsLater(now, longer.Rested) {
			longer.Rested = now
		}
	}
	return longer
}

func endsSooner(a, b Time) bool {
	if a.Warp != b.Warp {
		return a.Warp < b.Warp
	}
	return a.Earliest+a.Duration < b.Earliest+b.Duration
}

func startsLater(a, b Time) bool {
	if a.Warp != b.Warp {
		return a.Warp < b.Warp
	}
	return a.Latest > b.Latest || a.Latest == b.Latest && a.Duration < b.Duration
}

// Finish joins a head to a tail. With a break the result is that of a real place for it, though
// not always of the best.
func (v *Vehicle) Finish(head *Schedule, travel int64, tail *Schedule) Time {
	working := head.Working.Then(travel, tail.Working)
	if !v.HasBreak {
		return working
	}
	best := v.WithoutBreak(working)
	best = v.Better(best, head.Rested.Then(travel, tail.Working))
	return v.Better(best, head.Working.Then(travel, tail.Rested))
}

// WithoutBreak measures a whole route that takes no break: it is over when the window for the break
// closes, or has not yet begun.
func (v *Vehicle) WithoutBreak(route Time) Time {
	before := route.Then(0, Time{Latest: v.rest.Latest})
	return v.Better(before, v.afterBreak.Then(0, route))
}

// BreakBetween measures a whole route with the break after the last stop of its head.
func (v *Vehicle) BreakBetween(head Time, travel int64, tail Time) Time {
	return head.Then(0, v.rest).Then(travel, tail)
}

// Better returns b if it breaks the limits less than a, or no more and is shorter.
func (v *Vehicle) Better(a, b Time) Time {
	excessA, excessB := v.TimeExcess(a), v.TimeExcess(b)
	if excessB < excessA || excessB == excessA && b.Duration < a.Duration {
		return b
	}
	return a
}
