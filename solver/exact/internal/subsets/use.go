package subsets

import (
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// use holds the resources of a label. In each, less is better, and every rule is monotone in them:
// whatever completes a label also completes, at no higher a cost, one that is within it.
type use []float64

// The resources. One that no rule or cost looks at stays 0.
const (
	length    = iota
	ready     // the earliest time at which the work at the last stop is done
	spent     // the least time from leaving the depot until then
	haste     // minus the latest departure that keeps to the windows chosen
	reloads   // made so far
	owesBreak // 1 until the break is taken, unless the route left too late to need one
	// Then, for each kind of load, this trip's pick-ups so far and its highest load, counting only the
	// deliveries of its own stops.
	firstLoad
)

func (u use) within(other use) bool {
	for k, figure := range u {
		if figure > other[k] {
			return false
		}
	}
	return true
}

// work has the vehicle travel, start something within a window, and finish it. It reports false if the
// window is missed. Times are those of Savelsbergh (1992), and are kept only as far as the rules need.
func (r *rules) work(u use, travel float64, window vrp.Window, duration float64) bool {
	if !r.timed {
		return true
	}
	start := max(u[ready]+travel, window.Earliest)
	if reach.Exceeds(start, window.Latest) {
		return false
	}
	u[ready] = start + duration
	if r.countsDuration {
		// A start that is late within the tolerance counts as on time, which errs on the short side.
		u[spent] += travel
		u[haste] = max(u[haste], u[spent]-max(window.Latest, start))
		u[spent] = max(u[spent], start+u[haste]) + duration
	}
	return true
}
