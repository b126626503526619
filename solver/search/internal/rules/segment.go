// Package rules states the limits on a route as measures of segments that join in constant time,
// after Vidal, Crainic, Gendreau and Prins (2013). Every part of the search checks routes through
// it. Measures are scaled whole numbers, so sums are exact and maxima need no branches.
package rules

// Load measures the goods of a run of consecutive stops, as if the vehicle served only those.
type Load struct {
	Delivery, Pickup int64
	Peak             int64 // the most on board
	PeakBackwards    int64 // the same with the stops in reverse order
}

// Then joins two runs: b's deliveries ride through a, and a's pick-ups ride through b.
func (a Load) Then(b Load) Load {
	return Load{
		a.Delivery + b.Delivery,
		a.Pickup + b.Pickup,
		max(a.Peak+b.Delivery, a.Pickup+b.Peak),
		max(b.PeakBackwards+a.Delivery, b.Pickup+a.PeakBackwards),
	}
}

// Reversed measures the same stops in reverse order.
func (a Load) Reversed() Load { return Load{a.Delivery, a.Pickup, a.PeakBackwards, a.Peak} }

// Time measures the schedule of a run of consecutive nodes. A late vehicle is put back to the end
// of the window that it missed, and the time so gained is its Warp.
type Time struct {
	Duration, Warp   int64 // the least of each over all starting times
	Earliest, Latest int64 // the starting times that give those least values
}

// Then joins two runs with a leg that takes travel.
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

// Segment is every measure of a run of consecutive nodes.
type Segment struct {
	Length int64
	Load   Load
	Time   Time
}
