package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/vrp"
)

const wholeTolerance = 1e-6

// branch returns nodes that share the node's plans between them, and all lack the LP's optimum.
func (w *worker) branch() ([]*node, error) {
	n, point, flows := w.node, w.point, w.arcFlows()
	w.dropIdleCuts()
	n.rows, n.routes = w.lp.Rows(), within(n.graph, w.lp.Routes())

	if vehicles := sum(flows[0]); fraction(vehicles) > 0.05 && point.StandIn <= master.Zero {
		fewer, more := n.child(), n.child()
		fewer.fleet.Most, more.fleet.Fewest = int(vehicles), int(vehicles)+1
		return []*node{fewer, more}, nil
	}
	splits := w.splits(flows)
	if len(splits) == 0 || point.StandIn > wholeTolerance {
		return w.withoutPlan(point), nil
	}
	chosen, err := w.strongest(splits)
	if err != nil {
		return nil, err
	}
	down, up := chosen.rows()
	return []*node{n.with(down), n.with(up)}, nil
}

// withoutPlan is the last resort, for an optimum with whole arcs that did not close the node: a
// route of it passes a limit by a hair, or rounding has left the bound just short. Every other plan
// lacks one of that route's arcs, or one of the plan's, so there is a child for each.
func (w *worker) withoutPlan(point master.Point) (children []*node) {
	if !wholeRoutes(point) || point.StandIn > wholeTolerance {
		return nil
	}
	routes := point.Routes
	if !w.target.best.Offer(vrp.Plan(routes).FleetPlan()) {
		k := slices.IndexFunc(routes, func(stops []int) bool {
			_, valid := vrp.EvaluateRoute(w.net.Instance, stops)
			return !valid
		})
		if k < 0 {
			return nil
		}
		routes = routes[k : k+1]
	}
	for _, stops := range routes {
		for from, to := range network.Arcs(stops) {
			children = append(children, w.node.without(func(yield func(from, to int) bool) { yield(from, to) }))
		}
	}
	return children
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}
