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

// connect makes the graph of the parts. A van turns round only where it must: on arcs that lie on
// no round trip along through roads without doing so, as in a cul-de-sac.
func (b *builder) connect() {
	through := b.turns(func(from, to Arc) bool {
		road := b.road(to)
		return to != from.reversed() && road.Access == extract.Public && !road.Service &&
			b.source.Obstacles[b.head(from)].Access == extract.Public
	})
	onRoundTrip := make([]bool, len(b.tails))
	for node, part := range largeComponents(&through) {
		if part != noPart {
			onRoundTrip[b.arcOf(int32(node))] = true
		}
	}
	all := b.turns(func(from, to Arc) bool { return to != from.reversed() || !onRoundTrip[from] })
	parts := largeComponents(&all)
	b.Turns = hierarchy.Graph{First: []int32{0}}
	for node, part := range parts {
		for _, edge := range all.From(int32(node)) {
			if part != noPart && parts[edge.To] == part {
				b.Turns.Edges = append(b.Turns.Edges, edge)
			}
		}
		b.Turns.First = append(b.Turns.First, int32(len(b.Turns.Edges)))
		segment := &b.Segments[b.arcOf(int32(node)).segment()]
		segment.Part = min(segment.Part, part)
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
