package anneal

import (
	"slices"

	"milkrun/solver/search/internal/rules"
	"milkrun/solver/vrp"
)

// Problem is an instance, or a region of one, small enough for full tables that stay in the cache.
// Its first nodes can move: each is one stop, or a run of stops that moves as one. The depots follow.
type Problem struct {
	rules.Traits
	model   *rules.Model
	movable int32
	size    int
	runs    [][]rules.Visit // by movable node
	nodeOf  []int32         // by stop
	depots  []int           // in the instance's numbers
	ends    []ends          // by vehicle type

	loads  []rules.Load // by node and kind
	times  []rules.Time // by node, within the window now chosen
	window []int32      // which that is
	demand []demand     // by movable node

	from, into []int64 // lengths by row: from[a*size+b] and into[b*size+a] are the leg from a to b
	travel     []int64
	transposed []int64
	symmetric  bool
	pace       float64 // the least time that a unit of detour adds
	neighbourhood
}

type ends struct{ start, end int32 }

// demand is what a node asks of a route, apart from load and time.
type demand struct {
	needs     vrp.SkillSet // of its whole group
	stops     int
	skipCost  float64    // of its whole group for a leader, and 0 for the others
	reach     int64      // its distance from the nearest depot
	anyWindow rules.Time // from its first window's start to its last one's end
	// Nodes that shipments tie together are a group, in an order that is allowed. The first leads it.
	group                    []int
	groupStops               int
	predecessors, successors []int
}

// Load fills the problem with the given runs of stops as its movable nodes, reusing its memory. A
// stop's whole group must be among them.
func (p *Problem) Load(model *rules.Model, runs [][]rules.Visit) {
	p.Traits, p.model, p.runs, p.movable = model.Traits, model, runs, int32(len(runs))
	p.numberDepots()
	p.size = len(runs) + len(p.depots)
	p.symmetric, p.pace = model.Reversible, model.Pace()
	if slices.ContainsFunc(runs, func(run []rules.Visit) bool { return len(run) > 1 }) {
		p.symmetric, p.pace = false, 0
	}
	p.loadTables()
	p.loadNodes()
	p.loadGroups()
	p.findNeighbours()
}

func (p *Problem) numberDepots() {
	p.depots, p.ends = p.depots[:0], p.ends[:0]
	node := func(depot int) int32 {
		if !slices.Contains(p.depots, depot) {
			p.depots = append(p.depots, depot)
		}
		return p.movable + int32(slices.Index(p.depots, depot))
	}
	for _, v := range p.model.Vehicles {
		p.ends = append(p.ends, ends{node(v.Start), node(v.End)})
	}
}

// loadTables counts the length inside a node toward every leg that enters it.
func (p *Problem) loadTables() {
	firsts, lasts, inside := make([]int, 0, p.size), make([]int, 0, p.size), make([]int64, p.size)
	for node, run := range p.runs {
		firsts, lasts = append(firsts, int(run[0].Stop)), append(lasts, int(run[len(run)-1].Stop))
		inside[node] = p.model.Length(nil, run)
	}
	firsts, lasts = append(firsts, p.depots...), append(lasts, p.depots...)
	p.from = p.table(p.from, func(a, b int) int64 { return p.model.Distance(lasts[a], firsts[b]) + inside[b] })
	if p.Timed {
		p.travel = p.table(p.travel, func(a, b int) int64 { return p.model.Travel(lasts[a], firsts[b]) })
	}
	p.into = p.from
	if !p.symmetric {
		p.transposed = p.table(p.transposed, func(a, b int) int64 { return p.from[b*p.size+a] })
		p.into = p.transposed
	}
}

func (p *Problem) table(cells []int64, cell func(a, b int) int64) []int64 {
	cells = resized(cells, p.size*p.size)
	for a := range p.size {
		for b := range p.size {
			if p.symmetric && b < a {
				cells[a*p.size+b] = cells[b*p.size+a]
			} else {
				cells[a*p.size+b] = cell(a, b)
			}
		}
	}
	return cells
}

func (p *Problem) loadNodes() {
	p.loads, p.times = cleared(p.loads, p.size*p.Kinds), cleared(p.times, p.size)
	p.window, p.demand = cleared(p.window, p.size), cleared(p.demand, len(p.runs))
	p.nodeOf = resized(p.nodeOf, len(p.model.Stops))
	for node, run := range p.runs {
		for kind := range p.Kinds {
			p.loads[node*p.Kinds+kind] = p.model.Load(kind, run)
		}
		p.times[node], p.window[node] = p.model.Time(run), run[0].Window
		d, windows := &p.demand[node], p.windows(int32(node))
		d.anyWindow = windows[0]
		d.anyWindow.Latest = windows[len(windows)-1].Latest
		for _, visit := range run {
			stop := &p.model.Stops[visit.Stop]
			d.needs, d.skipCost = d.needs|stop.Needs, d.skipCost+stop.SkipCost
			p.nodeOf[visit.Stop] = int32(node)
		}
		d.stops, d.groupStops, d.reach = len(run), len(run), p.leg(p.movable, int32(node))
		for _, depots := range p.ends {
			d.reach = min(d.reach, p.leg(depots.start, int32(node)))
		}
	}
}

func (p *Problem) loadGroups() {
	if !p.Has(vrp.ShipmentPairs) {
		return
	}
	for node, run := range p.runs {
		for _, visit := range run {
			for _, stop := range p.model.Stops[visit.Stop].Successors {
				if next := int(p.nodeOf[stop]); next != node {
					p.demand[node].successors = append(p.demand[node].successors, next)
					p.demand[next].predecessors = append(p.demand[next].predecessors, node)
				}
			}
		}
	}
	for _, group := range rules.Groups(len(p.runs), func(node int) []int { return p.demand[node].successors }) {
		leader := &p.demand[group[0]]
		for _, node := range group[1:] {
			member := &p.demand[node]
			leader.needs |= member.needs
			leader.groupStops += member.stops
			leader.skipCost, member.skipCost = leader.skipCost+member.skipCost, 0
		}
		for _, node := range group {
			p.demand[node].group, p.demand[node].needs = group, leader.needs
		}
	}
}

// leader returns the node that stands for a node's group: itself, if it is in none.
func (p *Problem) leader(node int32) int32 {
	if group := p.demand[node].group; group != nil {
		return int32(group[0])
	}
	return node
}

// windows returns the windows that a node may choose from. A run keeps those that it came with.
func (p *Problem) windows(node int32) []rules.Time {
	if run := p.runs[node]; len(run) == 1 {
		return p.model.Stops[run[0].Stop].Windows
	}
	return p.times[node : node+1]
}

func (p *Problem) isDepot(node int32) bool { return node >= p.movable }
func (p *Problem) leg(a, b int32) int64    { return p.from[int(a)*p.size+int(b)] }
func (p *Problem) drive(a, b int32) int64  { return p.travel[int(a)*p.size+int(b)] }

func resized[T any](values []T, size int) []T { return slices.Grow(values[:0], size)[:size] }

func cleared[T any](values []T, size int) []T {
	values = resized(values, size)
	clear(values)
	return values
}
