// Package baseline has the two heuristics against which the paper measures its MILP: nearest
// neighbour, and the method of Fisher and Jaikumar ("A generalized assignment heuristic for vehicle
// routing", 1981). Both keep to the true loads and limits. They prove nothing, and may fail to find
// a plan where one exists.
package baseline

import (
	"context"

	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// CheckNearest says why Nearest cannot take an instance, or returns nil.
func CheckNearest(in *vrp.Instance) error { return alike.Check(in, "nearest") }

// Nearest drives on to the nearest stop from which the vehicle could still go home within every
// rule, and starts a new route when there is none. It offers the plan to best.
func Nearest(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker) error {
	if err := CheckNearest(in); err != nil {
		return err
	}
	in = alike.Plain(in)
	left := newUnserved(in)
	var plan vrp.Plan
	for served, fleet := 0, in.FleetLimit(); served < in.Stops() && len(plan) < fleet; {
		var stops []int
		for route := setOut(in); ctx.Err() == nil; {
			next := left.nearest(route)
			if next == 0 {
				break
			}
			left.remove(next)
			route, stops = route.to(next), append(stops, next)
		}
		if stops == nil {
			return nil
		}
		plan, served = append(plan, stops), served+len(stops)
	}
	best.Offer(plan.FleetPlan())
	return nil
}

// walk is a route so far, with what it takes to check one more stop in constant time.
type walk struct {
	in                 *vrp.Instance
	at                 int
	peak, pickedUp     float64
	length             float64
	clock, busy        float64 // leaving when the depot opens; busy has no waiting
	opens, latestStart float64
	late               bool
}

func setOut(in *vrp.Instance) walk {
	opens, closes := in.Nodes[0].Hours()
	return walk{in: in, clock: opens, opens: opens, latestStart: closes}
}

func (w walk) to(next int) walk {
	node, step := &w.in.Nodes[next], reach.Step(w.in, w.at, next)
	earliest, latest := node.Hours()
	w.pickedUp += node.Pickup
	w.peak = max(w.peak+node.Delivery, w.pickedUp)
	w.length += w.in.Distance(w.at, next)
	w.clock, w.busy = max(w.clock+step, earliest), w.busy+step
	w.latestStart = min(w.latestStart, latest-w.busy)
	w.late = w.late || w.clock > latest+vrp.Tolerance
	w.at = next
	return w
}

func (w walk) valid() bool {
	duration := max(w.busy, w.clock-max(w.latestStart, w.opens))
	return !w.late && w.peak <= w.in.Capacity+vrp.Tolerance &&
		w.length <= w.in.LengthLimit()+vrp.Tolerance && duration <= w.in.DurationLimit()+vrp.Tolerance
}
