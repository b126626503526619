package templates

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// goal holds the words for what a run makes as small as it can: the length, or else the cost.
type goal struct {
	priced                bool
	measure, best, better string
}

func goalFor(priced bool) goal {
	if priced {
		return goal{priced: true, measure: "cost", best: "cheapest", better: "cheaper"}
	}
	return goal{measure: "length", best: "shortest", better: "shorter"}
}

// goalOf passes over the stand-in costs of "Plan what fits", which no one asked to see.
func goalOf(in *vrp.Instance) goal {
	hasSkipCost := func(node vrp.Node) bool { return node.Optional && !standsIn(in, &node) }
	return goalFor(in.Features().Has(vrp.VehicleCosts) || slices.ContainsFunc(in.Nodes, hasSkipCost))
}

// heading is the measure with a capital.
func (g goal) heading() string {
	if g.priced {
		return "Cost"
	}
	return "Length"
}

// unit returns the unit of the measure, given that of distances.
func (g goal) unit(ofDistances string) string {
	if g.priced {
		return ""
	}
	return ofDistances
}

// standsIn reports whether a stop is optional only for "Plan what fits".
func standsIn(in *vrp.Instance, node *vrp.Node) bool {
	return in.WhatFitsCost > 0 && node.SkipCost == in.WhatFitsCost
}

// realCost returns a plan's cost without the stand-in costs of "Plan what fits".
func realCost(in *vrp.Instance, routes []vrp.Route, unserved []int) (cost float64) {
	for _, route := range routes {
		cost += route.Cost
	}
	for _, stop := range unserved {
		if node := &in.Nodes[stop]; node.Optional && !standsIn(in, node) {
			cost += node.SkipCost
		}
	}
	return cost
}

// misfits counts the stops that had to be served, and that "Plan what fits" left out.
func misfits(in *vrp.Instance, unserved []int) (count int) {
	for _, stop := range unserved {
		if standsIn(in, &in.Nodes[stop]) {
			count++
		}
	}
	return count
}

// noMoreFit reports whether it is proved that no plan leaves out fewer of the stops that had to be
// served. All of a plan's other costs together are below one stand-in cost, unless that was capped.
func noMoreFit(in *vrp.Instance, result vrp.Result) bool {
	if result.LowerBound == nil || in.WhatFitsCost >= vrp.MaxValue {
		return false
	}
	return math.Floor(*result.LowerBound/in.WhatFitsCost) >= float64(misfits(in, result.Unserved))
}

// verdictOf is Verdict in the words that suit an instance.
func verdictOf(in *vrp.Instance, result vrp.Result) string {
	if misfits(in, result.Unserved) == 0 {
		return goalOf(in).verdict(result)
	}
	served := in.Stops() - len(result.Unserved)
	return fmt.Sprintf("A plan for %s of %s", ui.Number(float64(served)), ui.Count(in.Stops(), "stop"))
}
