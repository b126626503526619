package bcp

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/vrp"
)

const wholeTolerance = 1e-6

// split is a count of arcs that is whole in every plan, and not in the LP's optimum.
type split struct {
	from, to []bool
	value    float64
	promise  float64
}

func (s split) rows() (down, up *master.Row) {
	down = &master.Row{From: s.from, To: s.to, Lower: math.Inf(-1), Upper: math.Floor(s.value), Branch: true}
	up = &master.Row{From: s.from, To: s.to, Lower: math.Ceil(s.value), Upper: math.Inf(1), Branch: true}
	return down, up
}

func fraction(value float64) float64 { return math.Abs(value - math.Round(value)) }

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

// splits lists candidates. Most routes cost much the same either way round, so a branch on one arc
// would only turn them: arcs are tried only when every edge is whole.
func (w *worker) splits(flows network.Table) []split {
	size, distance := w.net.Size, w.net.Forward.Distance
	var edges, arcs []split
	for from := range size {
		for to := range size {
			length := distance[from][to] + distance[to][from]
			if value := flows[from][to] + flows[to][from]; from < to && fraction(value) > wholeTolerance {
				ends := marked(size, from, to)
				edges = append(edges, split{ends, ends, value, fraction(value) * math.Sqrt(length)})
			}
			if value := flows[from][to]; fraction(value) > wholeTolerance {
				arcs = append(arcs, split{marked(size, from), marked(size, to), value, fraction(value)})
			}
		}
	}
	if len(edges) == 0 {
		edges = arcs
	}
	slices.SortStableFunc(edges, func(a, b split) int { return cmp.Compare(b.promise, a.promise) })
	splits := edges[:min(len(edges), edgeCandidates)]
	for _, set := range w.separator.Splits(listFlows(flows), setCandidates) {
		row := entering(size, set.Stops, 0, 0)
		value := 0.0
		for from, to := range row.Arcs {
			value += flows[from][to]
		}
		if fraction(value) > 0.1 {
			splits = append(splits, split{from: row.From, to: row.To, value: value})
		}
	}
	return splits
}

// strongest tries each split on the LP, and picks the one whose two sides gain most as a product.
func (w *worker) strongest(splits []split) (split, error) {
	if len(splits) == 1 {
		return splits[0], nil
	}
	if err := w.solveLP(); err != nil {
		return split{}, err
	}
	var rows []*master.Row
	for _, s := range splits {
		down, up := s.rows()
		rows = append(rows, down, up)
	}
	costs, err := w.lp.Probe(w.ctx, rows, probeIterations)
	if err != nil {
		return split{}, err
	}
	gap := w.target.cutoff() - w.point.Cost
	gain := func(cost float64) float64 { return max(min(cost-w.point.Cost, gap), 1e-6*gap) }
	best, most := 0, 0.0
	for k := range splits {
		if score := gain(costs[2*k]) * gain(costs[2*k+1]); score > most {
			best, most = k, score
		}
	}
	return splits[best], nil
}

// withoutPlan is the last resort, for an optimum with whole arcs that did not close the node: a
// route of it passes a limit by a hair, or rounding has left the bound just short. Every other plan
// lacks one of that route's arcs, or one of the plan's, so there is a child for each.
func (w *worker) withoutPlan(point master.Point) (children []*node) {
	if !wholeRoutes(point) || point.StandIn > wholeTolerance {
		return nil
	}
	routes := point.Routes
	if !w.target.best.Offer(routes) {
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
