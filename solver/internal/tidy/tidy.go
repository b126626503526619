// Package tidy settles the choices that cost nothing. Of the plans nearby that are as cheap, it
// looks for the one that takes least time, and then for the one most like a previous plan.
package tidy

import (
	"iter"
	"math"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/lineage"
	"milkrun/solver/vrp"
)

// These bound the work on one route.
const (
	mostChecks     = 40
	longestStretch = 6
)

// Quicker returns a valid plan with stops exchanged and routes reordered for as long as that takes
// less time and costs no more.
func Quicker(in *vrp.Instance, plan vrp.FleetPlan) vrp.FleetPlan {
	// Otherwise the time of a route follows from its length.
	if in.Durations == nil && !in.HasWindows() && !in.Features().Has(vrp.Breaks|vrp.SeveralTrips) {
		return plan
	}
	checker := vrp.NewRouteChecker(in)
	plan = exchanged(in, checker, plan.Clone())
	for k := range plan {
		plan[k] = quicker(in, checker, plan[k])
	}
	return plan
}

func quicker(in *vrp.Instance, checker *vrp.RouteChecker, route vrp.PlannedRoute) vrp.PlannedRoute {
	best, checks := checker.Check(route), 0
	for improved := true; improved; {
		improved = false
		for option := range equallyLong(in, route) {
			if checks++; checks > mostChecks {
				break
			}
			found := checker.CheckWithBreak(option, 0)
			if found.Valid && found.Duration < best.Duration-vrp.Tolerance &&
				incumbent.Beats(found.Cost, found.Duration, best.Cost, best.Duration) {
				option.BreakAfter = found.BreakAfter
				route, best, improved = option, found, true
				break
			}
		}
	}
	return route
}

// equallyLong yields the route itself, for its break to be placed anew, and then the variants that
// may be no longer: all of it or a trip reversed, two trips swapped, or a segment reversed.
func equallyLong(in *vrp.Instance, route vrp.PlannedRoute) iter.Seq[vrp.PlannedRoute] {
	return func(yield func(vrp.PlannedRoute) bool) {
		trips := route.Trips()
		more := yield(route) && yield(reversed(route))
		for k := 0; more && k < len(trips) && len(trips) > 1; k++ {
			turned, swapped := slices.Clone(trips), slices.Clone(trips)
			turned[k] = slices.Clone(trips[k])
			slices.Reverse(turned[k])
			next := (k + 1) % len(trips)
			swapped[k], swapped[next] = trips[next], trips[k]
			more = yield(withTrips(route, turned)) && yield(withTrips(route, swapped))
		}
		path, depots := in.Path(route), 0
		for first := 0; more && first < len(path); first++ {
			if !in.IsStop(path[first]) {
				depots++
				continue
			}
			for last := first + 1; more && last < min(first+longestStretch, len(path)) && in.IsStop(path[last]); last++ {
				if isFreeToTurn(in, path, first, last) {
					option := route.Clone()
					slices.Reverse(option.Stops[first-depots : last-depots+1])
					more = yield(option)
				}
			}
		}
	}
}

func isFreeToTurn(in *vrp.Instance, path []int, first, last int) bool {
	added := in.Distance(path[first-1], path[last]) - in.Distance(path[first-1], path[first])
	if last+1 < len(path) {
		added += in.Distance(path[first], path[last+1]) - in.Distance(path[last], path[last+1])
	}
	return added <= vrp.Tolerance
}

func withTrips(route vrp.PlannedRoute, trips [][]int) vrp.PlannedRoute {
	route.Stops, route.Reloads = nil, nil
	for k, trip := range trips {
		if k > 0 {
			route.Reloads = append(route.Reloads, len(route.Stops))
		}
		route.Stops = append(route.Stops, trip...)
	}
	return route
}

func reversed(route vrp.PlannedRoute) vrp.PlannedRoute {
	route = route.Clone()
	slices.Reverse(route.Stops)
	slices.Reverse(route.Reloads)
	for k := range route.Reloads {
		route.Reloads[k] = len(route.Stops) - route.Reloads[k]
	}
	return route
}

// LikeBefore returns a valid plan with those routes turned round that then keep more of their
// previous order, at the same cost and time.
func LikeBefore(in *vrp.Instance, plan vrp.FleetPlan, previous vrp.Previous) vrp.FleetPlan {
	before, checker := lineage.New(in, previous), vrp.NewRouteChecker(in)
	plan = slices.Clone(plan)
	for k, forerunner := range before.Match(plan) {
		turned := reversed(plan[k])
		if len(before.InOrder(forerunner, turned.Stops)) <= len(before.InOrder(forerunner, plan[k].Stops)) ||
			previous[forerunner].Served > 0 {
			continue
		}
		was, is := checker.Check(plan[k]), checker.CheckWithBreak(turned, 0)
		same := func(a, b float64) bool { return math.Abs(a-b) <= 1e-13*a }
		if is.Valid && same(is.Cost, was.Cost) && same(is.Duration, was.Duration) {
			turned.BreakAfter = is.BreakAfter
			plan[k] = turned
		}
	}
	return plan
}
