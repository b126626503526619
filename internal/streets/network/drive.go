package network

import (
	"context"
	"slices"

	"milkrun/internal/streets/earth"
	"milkrun/internal/streets/hierarchy"
)

// A van may reach a spot from either direction, and leave it in either.

func (s Spot) arcs() [2]Arc { return [2]Arc{Arc(2 * s.segment), Arc(2*s.segment + 1)} }

// passed returns the share of an arc that lies before the spot.
func (s Spot) passed(a Arc) float64 {
	if a.backward() {
		return 1 - s.share
	}
	return s.share
}

// departures returns the nodes that a van reaches first from a spot, and the arc that leads to each.
func (n *Network) departures(s Spot) (edges []hierarchy.Edge, arcs []Arc) {
	for _, a := range s.arcs() {
		spared := n.cost(a).Share(s.passed(a))
		for _, node := range n.nodesOf(a) {
			for _, edge := range n.Turns.From(node) {
				edge.Cost = edge.Cost.Minus(spared)
				edges, arcs = append(edges, edge), append(arcs, a)
			}
		}
	}
	return edges, arcs
}

// arrivals returns the nodes from whose start a van reaches a spot.
func (n *Network) arrivals(s Spot) (edges []hierarchy.Edge) {
	for _, a := range s.arcs() {
		for _, node := range n.nodesOf(a) {
			edges = append(edges, hierarchy.Edge{To: node, Cost: n.cost(a).Share(s.passed(a))})
		}
	}
	return edges
}

// direct returns the drive between two spots that stays on their segment, if there is one.
func (n *Network) direct(from, to Spot) (Arc, Cost) {
	if from.At == to.At {
		return from.arcs()[0], Cost{}
	}
	if from.segment == to.segment {
		for _, a := range from.arcs() {
			if share := to.passed(a) - from.passed(a); share >= 0 && n.cost(a).Weight > 0 {
				return a, n.cost(a).Share(share)
			}
		}
	}
	return 0, hierarchy.Unreachable
}

// Table finds the best drive between every two spots. Rows are handed over from several goroutines,
// and last only for the call.
func (n *Network) Table(ctx context.Context, spots []Spot, take func(from int, row []Cost)) error {
	sources, targets := make([][]hierarchy.Edge, len(spots)), make([][]hierarchy.Edge, len(spots))
	for i, spot := range spots {
		sources[i], _ = n.departures(spot)
		targets[i] = n.arrivals(spot)
	}
	return n.Hierarchy.Table(ctx, sources, targets, func(from int, row []Cost) {
		for to := range row {
			if _, cost := n.direct(spots[from], spots[to]); cost.Weight <= row[to].Weight {
				row[to] = cost
			}
		}
		take(from, row)
	})
}

// Line returns the roads of the best drive through the spots in their order.
func (n *Network) Line(spots []Spot) (line []earth.Point) {
	search := n.Hierarchy.NewSearch()
	for i, to := range spots {
		if i > 0 && spots[i-1].At != to.At {
			line = n.appendLeg(line, search, spots[i-1], to)
		}
		line = append(line, to.At)
	}
	return slices.Compact(line)
}

// appendLeg adds the points between two spots.
func (n *Network) appendLeg(line []earth.Point, search *hierarchy.Search, from, to Spot) []earth.Point {
	departures, leaving := n.departures(from)
	nodes, cost := search.Path(departures, n.arrivals(to))
	if a, direct := n.direct(from, to); direct.Weight <= cost.Weight {
		return n.appendArc(line, a, &from, &to)
	}
	first := -1
	for i, edge := range departures {
		if edge.To == nodes[0] && (first < 0 || edge.Cost.Weight < departures[first].Cost.Weight) {
			first = i
		}
	}
	line = n.appendArc(line, leaving[first], &from, nil)
	for _, node := range nodes[:len(nodes)-1] {
		line = n.appendArc(line, n.arcOf(node), nil, nil)
	}
	return n.appendArc(line, n.arcOf(nodes[len(nodes)-1]), nil, &to)
}

// appendArc adds the points of an arc between two spots on it. Nil stands for the arc's own end.
func (n *Network) appendArc(line []earth.Point, a Arc, from, to *Spot) []earth.Point {
	points, start := n.line(a.segment()), len(line)
	if a.backward() {
		from, to = to, from
	}
	first, end := 0, len(points)
	if from != nil {
		first = from.before
	}
	if to != nil {
		end = max(to.before, first)
	}
	if line = append(line, points[first:end]...); a.backward() {
		slices.Reverse(line[start:])
	}
	return line
}
