package templates

import (
	"cmp"
	"fmt"
	"math"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// assumptions says in whole sentences what the plan's lengths and times rest on.
func (p RunPage) assumptions() []string {
	in := p.Instance
	if !clockOf(in).shown {
		return []string{ui.DistanceKind(in) + "."}
	}
	sentences := []string{ui.DistanceKind(in) + ", " + speedOf(in) + "."}
	if !in.HasWindows() {
		return sentences
	}
	margin := "No safety margin before a window closes."
	if in.Margin > 0 {
		margin = "A margin of " + ui.Duration(in, in.Margin) + " before each window closes."
	}
	leaving := "Vehicles leave later where that saves waiting."
	if in.LeaveEarly {
		leaving = "Vehicles leave as early as possible."
	}
	return append(sentences, margin, leaving)
}

// speedOf says where driving times come from.
func speedOf(in *vrp.Instance) string {
	switch {
	case in.Roads && in.RoadSpeedFactor != 0 && in.RoadSpeedFactor != 1:
		return "driven at " + ui.Number(100*in.RoadSpeedFactor) + "% of each road's usual speed"
	case in.Roads:
		return "driven at each road's usual speed"
	case in.Durations != nil:
		return "with driving times from a table"
	case ui.InMinutes(in) && ui.Unit(in) != "":
		return "driven at " + ui.DistanceText(60/in.Pace(), ui.Unit(in)) + "/h"
	case ui.InMinutes(in):
		return "driven at " + ui.Number(60/in.Pace()) + " an hour"
	}
	return "driven at a speed of " + ui.Number(1/in.Pace())
}

func longestDay(routes []vrp.Route) (longest float64) {
	for _, route := range routes {
		longest = max(longest, route.Duration)
	}
	return longest
}

// workloadCost says what even workloads gain and cost, or returns "" if they were not asked for,
// or if keeping to the plan before came first.
func (p RunPage) workloadCost() string {
	workload, goal := p.Result.Workload, p.goal()
	if workload == nil || p.steadied() {
		return ""
	}
	rival := "the " + goal.best + " plan found"
	saved, extra := workload.CheapestLongestDay-workload.LongestDay, *p.Result.Cost-workload.CheapestCost
	if saved <= vrp.Tolerance {
		return "Even workloads cost nothing here: this is also " + rival + "."
	}
	gain := fmt.Sprintf("Even workloads cut the longest day to %s, from %s in %s",
		ui.Duration(p.Instance, workload.LongestDay), ui.Duration(p.Instance, workload.CheapestLongestDay), rival)
	if extra <= vrp.Tolerance {
		return gain + ", and cost nothing."
	}
	price := fmt.Sprintf("That adds %s to the total %s", ui.DistanceText(extra, p.costUnit()), goal.measure)
	if base := *p.cost() - extra; base > 0 {
		price += " (" + ui.Number(cmp.Or(math.Round(1000*extra/base)/10, 0.1)) + "%)"
	}
	return gain + ". " + price + "."
}
