// Package leftout says why a plan does not serve each of the stops that it leaves out.
package leftout

import (
	"context"
	"fmt"
	"math"
	"slices"

	"milkrun/solver/internal/diagnose"
	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Reasons returns one reason for each stop that is on no route, in the order of their numbers. It
// looks for a cause that holds in any plan, and else tries the stop on this one. Once ctx ends, the
// reasons say less.
func Reasons(ctx context.Context, in *vrp.Instance, plan vrp.FleetPlan) []vrp.Reason {
	evaluation := vrp.EvaluateFleet(in, plan)
	if len(evaluation.Unserved) == 0 {
		return nil
	}
	e := enquiry{in: in, routes: evaluation.Routes, diagnosis: diagnose.New(ctx, in), demands: reach.Demands(in)}
	e.partners, e.vehicles = partners(in), reach.Vehicles(in)
	e.spare = spareTypes(in, e.vehicles, e.routes)
	reasons := make([]vrp.Reason, len(evaluation.Unserved))
	for k, stop := range evaluation.Unserved {
		reasons[k] = vrp.Reason{Message: e.explain(ctx, stop), Stops: []int{stop}}
	}
	return reasons
}

type enquiry struct {
	in              *vrp.Instance
	routes          []vrp.Route
	diagnosis       *diagnose.Diagnosis
	demands         []reach.Demand
	partners        map[int][]int // by stop, the other ends of its shipments
	vehicles, spare []*reach.Vehicle
}

func (e *enquiry) explain(ctx context.Context, stop int) string {
	name := e.in.NodeLabel(stop)
	if len(e.vehicles) == 0 {
		return name + " is left out because the fleet has no vehicle."
	}
	if cause := e.diagnosis.Unservable(stop); cause != "" {
		return cause
	}
	if others := e.partners[stop]; len(others) > 0 {
		return e.withShipments(stop, others)
	}
	if ctx.Err() != nil {
		return name + " is left out: the cheapest plan that was found does not serve it."
	}
	tried := e.tryEverywhere(stop)
	switch node := &e.in.Nodes[stop]; {
	case math.IsInf(tried.extraCost, 1):
		return fmt.Sprintf("%s does not fit: %s.", name, tried.obstacles())
	case node.Optional && tried.extraCost >= node.SkipCost:
		return fmt.Sprintf("%s would add %s to the cost of this plan, and leaving it out costs %s.",
			name, vrp.FormatNumber(tried.extraCost), vrp.FormatNumber(node.SkipCost))
	}
	return fmt.Sprintf("%s would fit into this plan, at a further cost of %s.", name, vrp.FormatNumber(tried.extraCost))
}

func (e *enquiry) withShipments(stop int, others []int) string {
	const mostNamed = 5
	name := e.in.NodeLabel(stop)
	for _, other := range others {
		if cause := e.diagnosis.Unservable(other); cause != "" {
			return fmt.Sprintf("%s shares a shipment with a stop that cannot be served. %s", name, cause)
		}
	}
	tied := name + " must be on one trip with " + phrase.Stops(e.in, others[:min(len(others), mostNamed)])
	if e.in.WhatFitsCost > 0 && e.in.Nodes[stop].SkipCost == e.in.WhatFitsCost {
		return tied + ", and no trip was found with the room and time for them."
	}
	return tied + ", and no trip was found that serves them for less than their skip costs."
}

func partners(in *vrp.Instance) map[int][]int {
	byStop := map[int][]int{}
	for _, shipment := range in.Shipments {
		byStop[shipment.From] = append(byStop[shipment.From], shipment.To)
		byStop[shipment.To] = append(byStop[shipment.To], shipment.From)
	}
	for stop, others := range byStop {
		byStop[stop] = slices.Compact(slices.Sorted(slices.Values(others)))
	}
	return byStop
}

// spareTypes returns those of which the plan leaves a vehicle that may still be used.
func spareTypes(in *vrp.Instance, vehicles []*reach.Vehicle, routes []vrp.Route) (spare []*reach.Vehicle) {
	used, all := map[string]int{}, 0
	for _, route := range routes {
		if len(route.Stops) > 0 {
			used[route.Vehicle]++
			all++
		}
	}
	for _, v := range vehicles {
		if used[v.Name] < v.Count && all < in.FleetLimit() {
			spare = append(spare, v)
		}
	}
	return spare
}
