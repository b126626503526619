package capacity

import "milkrun/solver/vrp"

const negligible = 1e-6

type load struct{ delivery, pickup float64 }

func loadOf(in *vrp.Instance, stop int) load {
	return load{in.Nodes[stop].Delivery, in.Nodes[stop].Pickup}
}

func (l load) plus(other load, times float64) load {
	return load{l.delivery + times*other.delivery, l.pickup + times*other.pickup}
}

func (l load) larger() float64 {
	if l.delivery > l.pickup {
		return l.delivery
	}
	return l.pickup
}

// group is a chain of stops that the heuristics move as one.
type group struct {
	load      load
	crossings float64 // all flow in and out
	depot     float64 // the part of it that runs to or from the depot
	key       uint64
	links     []link
}

type link struct {
	to    int
	value float64
}

// graph is a solution without directions and without the depot, with its stops shrunk into groups.
type graph struct {
	groups  []group
	all     group // every stop
	groupOf []int // by node
	leader  []int
}

func (g *graph) build(in *vrp.Instance, flows []Flow) {
	g.shrink(len(in.Nodes), flows)
	g.all = group{}
	for stop := 1; stop < len(in.Nodes); stop++ {
		for _, into := range []*group{&g.groups[g.groupOf[stop]], &g.all} {
			into.load = into.load.plus(loadOf(in, stop), 1)
			into.key ^= stopKey(stop)
		}
	}
	for _, flow := range flows {
		a, b := g.groupOf[min(flow.From, flow.To)], g.groupOf[max(flow.From, flow.To)]
		switch {
		case a == b || flow.Value < negligible:
		case a < 0:
			g.groups[b].crossings += flow.Value
			g.groups[b].depot += flow.Value
			g.all.depot += flow.Value
		default:
			g.groups[a].connect(b, flow.Value)
			g.groups[b].connect(a, flow.Value)
		}
	}
}

// shrink joins stops that have a whole unit of flow between them. Taking the second into a set that
// has the first adds no crossings, so no broken cut is lost.
func (g *graph) shrink(nodes int, flows []Flow) {
	g.leader, g.groupOf = g.leader[:0], g.groupOf[:0]
	for node := range nodes {
		g.leader, g.groupOf = append(g.leader, node), append(g.groupOf, -1)
	}
	between := make(map[[2]int]float64, len(flows))
	for _, flow := range flows {
		if pair := [2]int{min(flow.From, flow.To), max(flow.From, flow.To)}; pair[0] != 0 {
			between[pair] += flow.Value
			if between[pair] > 1-negligible {
				a, b := g.find(pair[0]), g.find(pair[1])
				g.leader[max(a, b)] = min(a, b)
			}
		}
	}
	spare := g.groups[:cap(g.groups)]
	g.groups = g.groups[:0]
	for stop := 1; stop < nodes; stop++ {
		if leader := g.find(stop); leader != stop {
			g.groupOf[stop] = g.groupOf[leader]
			continue
		}
		var fresh group
		if len(g.groups) < len(spare) {
			fresh.links = spare[len(g.groups)].links[:0]
		}
		g.groupOf[stop] = len(g.groups)
		g.groups = append(g.groups, fresh)
	}
}

func (g *graph) find(node int) int {
	for g.leader[node] != node {
		g.leader[node] = g.leader[g.leader[node]]
		node = g.leader[node]
	}
	return node
}

func (g *group) connect(to int, value float64) {
	g.crossings += value
	for k := range g.links {
		if g.links[k].to == to {
			g.links[k].value += value
			return
		}
	}
	g.links = append(g.links, link{to, value})
}
