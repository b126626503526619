package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
)

const wholeTolerance = 1e-6

// branch returns nodes that share the node's plans between them, and all lack the LP's optimum.
func (w *worker) branch() ([]*node, error) {
	n, point, flows := w.node, w.point, w.arcFlows()
	w.dropIdleCuts()
	n.rows, n.routes = w.lp.Rows(), keep(w.lp.Routes(), n.allows)

	if vehicles := sum(flows[0]); fraction(vehicles) > 0.05 && point.Artificial <= master.Zero {
		fewer, more := n.child(), n.child()
		fewer.fleet.Most, more.fleet.Fewest = int(vehicles), int(vehicles)+1
		return []*node{fewer, more}, nil
	}
	splits := w.splits(flows)
	if len(splits) == 0 || point.Artificial > wholeTolerance {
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
// lacks one of that route's arcs, or one of the plan's, so there is a child for each. Where the
// networks are only a relaxation, its optimum is as far as the bound can go.
func (w *worker) withoutPlan(point master.Point) (children []*node) {
	if !wholeRoutes(point) || point.Artificial > wholeTolerance {
		return nil
	}
	routes := point.Routes
	valid := w.target.best.Offer(w.net.Plan(routes))
	if !w.net.Exact {
		return nil
	}
	if !valid {
		k := slices.IndexFunc(routes, func(route network.Route) bool { return !w.net.Valid(route) })
		if k < 0 {
			return nil
		}
		routes = routes[k : k+1]
	}
	for _, route := range routes {
		for from, to := range network.Arcs(route.Stops) {
			never := &master.Row{From: marked(w.net.Size, from), To: marked(w.net.Size, to)}
			never.Types = marked(len(w.net.Types), route.Type)
			children = append(children, w.node.with(never))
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
