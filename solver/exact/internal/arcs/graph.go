package arcs

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/internal/alike"
	"milkrun/solver/vrp"
)

// link is a variable: an arc, or in an undirected graph an edge with from below to.
type link struct {
	from, to int32
	cost     float64
	upper    float64 // 2 for a depot edge, which a route to a single stop drives twice
}

// graph is what all workers share and none changes.
type graph struct {
	in       *vrp.Instance
	rules    *segment.Rules
	directed bool
	whole    bool    // all costs are whole numbers
	links    []link  // those that a valid route might drive, cheapest first
	typical  float64 // the cost of a link in a good plan
	ceiling  float64 // more than any plan costs
}

func newGraph(ctx context.Context, in *vrp.Instance) *graph {
	g := &graph{in: in, rules: segment.New(ctx, in), directed: isDirected(in), whole: alike.WholeCosts(in)}
	dearest := make([]float64, len(in.Nodes))
	for from := range in.Nodes {
		for to := range in.Nodes {
			usable := g.rules.Usable(from, to)
			if !g.directed {
				usable = from < to && (usable || g.rules.Usable(to, from))
			}
			if !usable {
				continue
			}
			l := link{from: int32(from), to: int32(to), cost: in.Distance(from, to), upper: 1}
			if !g.directed && from == 0 {
				l.upper = 2
			}
			g.links = append(g.links, l)
			dearest[from], dearest[to] = max(dearest[from], l.cost), max(dearest[to], l.cost)
		}
	}
	slices.SortStableFunc(g.links, func(a, b link) int { return cmp.Compare(a.cost, b.cost) })
	g.ceiling, g.typical = 2, 1
	for _, cost := range dearest[1:] {
		g.ceiling += 2.01 * cost
	}
	if free := slices.IndexFunc(g.links, func(l link) bool { return l.cost > 0 }); free >= 0 {
		g.typical = g.links[max(free, min(len(in.Nodes), len(g.links)/2))].cost
	}
	return g
}

func isDirected(in *vrp.Instance) bool {
	for from, row := range in.Distances {
		for to, distance := range row[:from] {
			if distance != in.Distances[to][from] {
				return true
			}
		}
	}
	return slices.ContainsFunc(in.Nodes[1:], func(n vrp.Node) bool { return n.Window != nil })
}

// degrees returns the number of degree rows: one a stop, or two if arcs in and out count apart.
func (g *graph) degrees() int {
	if g.directed {
		return 2 * g.in.Stops()
	}
	return g.in.Stops()
}

// degreeSide returns what each degree row adds up to.
func (g *graph) degreeSide() float64 { return float64(2 * g.in.Stops() / g.degrees()) }

// degreeRows returns the rows of a link's two ends, with -1 for the depot.
func (g *graph) degreeRows(l *link) [2]int32 {
	if g.directed && l.to != 0 {
		return [2]int32{l.from - 1, l.to - 1 + int32(g.in.Stops())}
	}
	return [2]int32{l.from - 1, l.to - 1}
}

// bits is a set of small numbers.
type bits []uint64

func newBits(size int) bits { return make(bits, (size+63)/64) }

func (b bits) has(k int32) bool { return b[k>>6]>>(k&63)&1 != 0 }
func (b bits) add(k int32)      { b[k>>6] |= 1 << (k & 63) }
