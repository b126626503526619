// Package baseline has the two heuristics against which the paper measures its MILP: nearest
// neighbour, and the method of Fisher and Jaikumar ("A generalized assignment heuristic for vehicle
// routing", 1981). Both keep to the true loads and limits. They prove nothing, and may fail to find
// a plan where one exists.
package baseline

import (
	"context"
	"math"
	"slices"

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
	left := make([]int, in.Stops())
	for k := range left {
		left[k] = k + 1
	}
	var plan vrp.Plan
	for len(left) > 0 && len(plan) < in.FleetLimit() {
		var stops []int
		for route := setOut(in); ctx.Err() == nil; {
			k := route.nearestOf(left)
			if k < 0 {
				break
			}
			route, stops = route.to(left[k]), append(stops, left[k])
			left = slices.Delete(left, k, k+1)
		}
		if stops == nil {
			return nil
		}
		plan = append(plan, stops)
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

// nearestOf returns the index of the nearest stop that may come next, or -1.
func (w walk) nearestOf(stops []int) int {
	nearest, least := -1, math.Inf(1)
	for k, stop := range stops {
		if distance := w.in.Distance(w.at, stop); distance < least && w.to(stop).to(0).valid() {
			nearest, least = k, distance
		}
	}
	return nearest
}
