package network

import (
	"math"

	"milkrun/internal/streets/extract"
	"milkrun/internal/streets/hierarchy"
)

// Seconds that turns take.
const (
	sharpTurn = 7.5
	uTurn     = 30
	boarding  = 300
)

// entryWeights are seconds that count against entering a road, so that it is not used as a short cut.
var entryWeights = [...]float64{extract.Local: 300, extract.Private: 1200}

// connect makes the graph of the main part. A van turns round only where it must: on arcs that lie on
// no round trip along through roads without doing so, as in a cul-de-sac.
func (b *builder) connect() {
	through := b.turns(func(from, to Arc) bool {
		road := b.road(to)
		return to != from.reversed() && road.Access == extract.Public && !road.Service &&
			b.source.Obstacles[b.head(from)].Access == extract.Public
	})
	onRoundTrip := make([]bool, len(b.tails))
	for node, main := range mainPart(&through) {
		onRoundTrip[b.arcOf(int32(node))] = onRoundTrip[b.arcOf(int32(node))] || main
	}
	all := b.turns(func(from, to Arc) bool { return to != from.reversed() || !onRoundTrip[from] })
	main := mainPart(&all)
	b.Turns = hierarchy.Graph{First: []int32{0}}
	for node := range int32(all.Nodes()) {
		for _, edge := range all.From(node) {
			if main[node] && main[edge.To] {
				b.Turns.Edges = append(b.Turns.Edges, edge)
			}
		}
		b.Turns.First = append(b.Turns.First, int32(len(b.Turns.Edges)))
	}
}

// turns returns the graph of the turns that are both lawful and wanted.
func (b *builder) turns(wanted func(from, to Arc) bool) hierarchy.Graph {
	const mostExits = 32 // no junction has more, and a file that says so would take too long
	g := hierarchy.Graph{First: []int32{0}}
	for node := range int32(len(b.tails) + len(b.Copies)) {
		from := b.arcOf(node)
		barred := b.source.Obstacles[b.head(from)].Access == extract.Closed
		exits := b.exitsAt(b.head(from))
		for _, to := range exits[:min(len(exits), mostExits)] {
			if !b.allowed(from) || barred && to != from.reversed() || !wanted(from, to) {
				continue
			}
			if next, allowed := b.after(node, to); allowed {
				g.Edges = append(g.Edges, hierarchy.Edge{To: next, Cost: b.cost(from).Plus(b.turnCost(from, to))})
			}
		}
		g.First = append(g.First, int32(len(g.Edges)))
	}
	return g
}

func (b *builder) turnCost(from, to Arc) Cost {
	if to == from.reversed() {
		return Cost{Weight: 1000 * uTurn, Milliseconds: 1000 * uTurn}
	}
	junction, before, next := b.head(from), b.road(from), b.road(to)
	obstacle := b.source.Obstacles[junction]
	seconds, avoidance := float64(obstacle.Seconds), 0.0
	if b.degree[junction] > 2 {
		// Next to nothing straight on, half at a right angle.
		angle := math.Abs(math.Remainder(b.bearing(to)-b.bearing(from.reversed())-math.Pi, 2*math.Pi))
		seconds += sharpTurn / (1 + math.Exp(6.5-13*angle/math.Pi))
	}
	if next.Ferry && !before.Ferry {
		seconds += boarding
	}
	if entered := max(next.Access, obstacle.Access); entered > before.Access {
		avoidance = entryWeights[entered]
	}
	return Cost{Weight: uint32(1000 * (seconds + avoidance)), Milliseconds: uint32(1000 * seconds)}
}

// bearing returns the direction in which an arc begins.
func (b *builder) bearing(a Arc) float64 {
	line := b.line(a.segment())
	first, second := line[0], line[1]
	if a.backward() {
		first, second = line[len(line)-1], line[len(line)-2]
	}
	return math.Atan2(first.Offset(second))
}

// mainPart marks the largest strongly connected component, by Tarjan's method without recursion.
// If there is no cycle at all, it marks nothing.
func mainPart(g *hierarchy.Graph) []bool {
	const done = math.MaxInt32
	type call struct{ node, edge, index int32 }
	low := make([]int32, g.Nodes()) // 0 until a node is met
	var calls []call
	var open, largest []int32
	enter := func(node int32) {
		open = append(open, node)
		low[node] = int32(len(open))
		calls = append(calls, call{node, g.First[node], low[node]})
	}
	for root := range int32(g.Nodes()) {
		if low[root] == 0 {
			enter(root)
		}
		for len(calls) > 0 {
			top := &calls[len(calls)-1]
			if top.edge < g.First[top.node+1] {
				if to := g.Edges[top.edge].To; low[to] == 0 {
					enter(to) // the edge is looked at again on the way back
				} else {
					low[top.node] = min(low[top.node], low[to])
					top.edge++
				}
				continue
			}
			if low[top.node] == top.index {
				component := open[top.index-1:]
				if open = open[:top.index-1]; len(component) > max(len(largest), 1) {
					largest = append(largest[:0], component...)
				}
				for _, node := range component {
					low[node] = done
				}
			}
			calls = calls[:len(calls)-1]
		}
	}
	main := make([]bool, g.Nodes())
	for _, node := range largest {
		main[node] = true
	}
	return main
}
