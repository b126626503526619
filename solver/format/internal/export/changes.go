package export

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// timing says what the plan's times rest on, where it shows any.
func (r *report) timing() (lines []string) {
	in := r.in
	if r.Cost == nil || !r.timed {
		return nil
	}
	if in.Durations == nil && in.Coordinates == vrp.Geographic {
		lines = append(lines, fmt.Sprintf("Times assume a speed of %s an hour.", r.length(60/in.Pace())))
	}
	if in.Margin > 0 {
		lines = append(lines, fmt.Sprintf("Each stop is reached %s or more before its window closes, or else as it opens.", r.duration(in.Margin)))
	}
	if in.LeaveEarly {
		line := "Each vehicle leaves as early as is of use."
		if slices.ContainsFunc(in.Fleet, func(t vrp.VehicleType) bool { return t.TimeCost > 0 }) {
			line += " The waiting that this adds is not in the cost."
		}
		lines = append(lines, line)
	}
	return lines
}

// workload says how even the days are, what of that is proved, and what it costs.
func (r *report) workload() []string {
	even := r.Workload
	if even == nil {
		return nil
	}
	day := "The longest day is " + r.duration(even.LongestDay) + "."
	among := "plan that serves these stops with the " + text.Count(even.Vehicles, "vehicle") + " at hand"
	if r.LockedRoutes > 0 {
		among += " and keeps the locks"
	}
	switch {
	case even.Proved && even.CostProved:
		day += " It is proved that no " + among + " has a shorter one, and that none with so short a day is cheaper."
	case even.Proved:
		day += " It is proved that no " + among + " has a shorter one."
	case even.LowerBound > 0:
		day += fmt.Sprintf(" No %s can have one under %s.", among, r.duration(math.Floor(even.LowerBound*100)/100))
	default:
		day += " It is not proved shortest."
	}
	if r.misfits > 0 || *r.Cost <= even.CheapestCost+vrp.Tolerance {
		return []string{day, "The cheapest plan found " + r.saves(even.CheapestCost) + "."}
	}
	return []string{day, fmt.Sprintf("The cheapest plan found %s, and its longest day is %s.",
		r.saves(even.CheapestCost), r.duration(even.CheapestLongestDay))}
}

// saves compares the cost of another plan with this one's.
func (r *report) saves(other float64) string {
	saving := *r.Cost - other
	switch {
	case r.misfits > 0 && saving > r.in.WhatFitsCost/2:
		return "serves more stops"
	case saving <= vrp.Tolerance && r.priced:
		return "costs no less"
	case saving <= vrp.Tolerance:
		return "is no shorter"
	}
	share := fmt.Sprintf("(%s%%)", vrp.FormatNumber(100*saving/r.totalCost()))
	if r.priced {
		return fmt.Sprintf("costs %s %s less", vrp.FormatNumber(saving), share)
	}
	return fmt.Sprintf("is %s %s shorter", r.length(saving), share)
}

// changes says how the plan differs from the previous one, and what keeping to that costs.
func (r *report) changes() []string {
	c := r.Changes
	if c == nil {
		return nil
	}
	const mostNamed = 50
	routeOf := map[int]int{}
	for _, route := range r.Routes {
		for _, stop := range route.Stops {
			routeOf[stop] = route.Number
		}
	}
	named := func(count int, line func(k int) string, others string) (lines []string) {
		for k := range min(count, mostNamed) {
			lines = append(lines, line(k))
		}
		if count > mostNamed {
			lines = append(lines, fmt.Sprintf("%d more %s. The JSON result lists them all.", count-mostNamed, others))
		}
		return lines
	}
	lines := slices.Concat(
		c.Unlocked,
		named(len(c.Added), func(k int) string {
			return fmt.Sprintf("%s joins route %d.", r.in.NodeLabel(c.Added[k]), routeOf[c.Added[k]])
		}, "are added"),
		named(len(c.Moved), func(k int) string { return r.move(c.Moved[k]) }, "have moved"),
		named(len(c.NotAboard), func(k int) string {
			return fmt.Sprintf("Route %d has left without the goods for %s.", routeOf[c.NotAboard[k]], r.in.NodeLabel(c.NotAboard[k]))
		}, "are not aboard"),
	)
	if len(c.Moved) == 0 {
		lines = append(lines, "No stop has changed its vehicle or its place in the order.")
	}
	if c.FreshCost != nil && *c.FreshCost < *r.Cost-vrp.Tolerance {
		lines = append(lines, fmt.Sprintf("The best fresh plan found %s, and moves %s.", r.saves(*c.FreshCost), text.Count(c.FreshMoved, "stop")))
	} else if c.FreshCost != nil {
		lines = append(lines, "The best fresh plan found "+r.saves(*c.FreshCost)+".")
	}
	return lines
}

func (r *report) move(move vrp.Move) string {
	name := r.in.NodeLabel(move.Stop)
	switch move.To {
	case 0:
		return fmt.Sprintf("%s was on route %d, and is now left out.", name, move.From)
	case move.From:
		return fmt.Sprintf("%s has another place in the order of route %d.", name, move.From)
	}
	return fmt.Sprintf("%s moves from route %d to route %d.", name, move.From, move.To)
}
