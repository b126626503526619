package qroutes

import (
	"cmp"
	"context"
	"math"
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
)

// pricer finds q-routes of low reduced cost on a sparse graph, and the lowest of all on the whole graph.
type pricer struct {
	*discretised
	costs             network.Table // as [to][from]; +Inf for an arc that no route drives
	unit              float64       // of reduced costs
	forward, backward *table
	sparse, whole     [][]int32 // by node, those with an arc to it; sparse starts with the cheapest
}

// newPricer takes the rough cost of a plan, which is above zero.
func newPricer(costs network.Table, d *discretised, typical float64) *pricer {
	const unitsInAPlan = 1 << 26
	p := &pricer{discretised: d, costs: costs, unit: typical / unitsInAPlan}
	first, last := make([]int, len(costs)), make([]int, len(costs))
	for to, row := range costs {
		first[to], last[to] = d.levels-d.last[to], d.levels-d.first[to]
		var tails []int32
		for from, cost := range row {
			if !math.IsInf(cost, 1) {
				tails = append(tails, int32(from))
			}
		}
		few := tails
		if to != 0 {
			few = cheapestFew(tails, row)
		}
		if !math.IsInf(row[0], 1) && !slices.Contains(few, 0) {
			few = append(few, 0)
		}
		p.whole, p.sparse = append(p.whole, tails), append(p.sparse, few)
	}
	p.forward, p.backward = newTable(d.levels, d.first, d.last), newTable(d.levels, first, last)
	return p
}

func cheapestFew(tails []int32, costs []float64) (few []int32) {
	for _, from := range tails {
		at := len(few)
		for at > 0 && costs[from] < costs[few[at-1]] {
			at--
		}
		if at < firstArcs {
			few = slices.Insert(few[:min(len(few), firstArcs-1)], at, from)
		}
	}
	return few
}

func (p *pricer) cost(route network.Route) (sum float64) {
	for from, to := range network.Arcs(route.Stops) {
		sum += p.costs[to][from]
	}
	return sum
}

// layArcs gives the forward table the arcs of a graph, with their reduced costs rounded down. A route
// pays the fleet's dual at its end. It reports false if ctx ends or a cost is so low that sums could overflow.
func (p *pricer) layArcs(ctx context.Context, graph [][]int32, rows []*master.Row, duals master.Duals) bool {
	var reduced []float64
	for to, tails := range graph {
		reduced = reduced[:0]
		for _, from := range tails {
			reduced = append(reduced, p.costs[to][from]-duals.Nodes[to])
		}
		for _, row := range rows {
			if row.To[to] {
				subtract(reduced, tails, row.From, duals.Rows[row])
			}
		}
		arcs := slices.Grow(p.forward.into[to][:0], len(tails))
		for k, from := range tails {
			// One unit more than covers the rounding of the sum.
			cost := min(math.Floor(reduced[k]/p.unit)-1, math.MaxInt32)
			if !(cost >= math.MinInt32) {
				return false
			}
			arcs = append(arcs, newArc(int64(cost), int(from), p.levelsOf(int(from), to), len(graph)))
		}
		p.forward.into[to] = arcs
		if ctx.Err() != nil {
			return false
		}
	}
	return true
}

func subtract(reduced []float64, tails []int32, counted []bool, dual float64) {
	for k := 0; k < len(tails) && dual != 0; k++ {
		if counted[tails[k]] {
			reduced[k] -= dual
		}
	}
}

// lows returns the least reduced cost of the routes that end at each stop, sorted. It returns nil if
// it could not finish.
func (p *pricer) lows(ctx context.Context, graph [][]int32, rows []*master.Row, duals master.Duals) []float64 {
	if !p.layArcs(ctx, graph, rows, duals) || !p.forward.fill(ctx, p.levels) {
		return nil
	}
	lows := slices.Repeat([]float64{math.Inf(1)}, len(graph)-1)
	for k, home := range p.forward.into[0] {
		lows[k] = p.unit * float64(p.forward.at(p.levels, home.from()).best.along(home).cost())
	}
	slices.Sort(lows)
	return lows
}

// growSparseGraph adds the arcs of the cheapest paths that lows last found.
func (p *pricer) growSparseGraph() {
	for stop := 1; stop < len(p.sparse); stop++ {
		for level := range p.levels + 1 {
			s := p.forward.at(level, stop)
			for _, cheap := range []path{s.best, s.second} {
				if from := int32(cheap.from()); cheap < noPath/2 && !slices.Contains(p.sparse[stop], from) {
					p.sparse[stop] = append(p.sparse[stop], from)
				}
			}
		}
	}
}

// routes returns the cheapest route through each stop on the sparse graph, if its reduced cost is below zero.
func (p *pricer) routes(ctx context.Context, rows []*master.Row, duals master.Duals) (routes []network.Route) {
	if !p.layArcs(ctx, p.sparse, rows, duals) {
		return nil
	}
	for node := range p.backward.into {
		p.backward.into[node] = p.backward.into[node][:0]
	}
	for to, arcs := range p.forward.into {
		for _, a := range arcs {
			p.backward.into[a.from()] = append(p.backward.into[a.from()], a.reversed(to))
		}
	}
	// Unless stops make a route wait, nearly every route has one close to its middle.
	top := p.levels
	if slices.Max(p.first) == 0 {
		top -= p.levels * 4 / 10
	}
	if !p.forward.fill(ctx, top) || !p.backward.fill(ctx, top) {
		return nil
	}
	// The cheapest routes are near copies of each other, so a stop that is in a few needs none of its own.
	visits := make([]int, len(p.sparse))
	for _, j := range p.cheapestJoins(top) {
		if j.cost >= 0 || visits[j.stop] >= newPerStop {
			continue
		}
		stops := p.forward.stops(j.level, j.stop, noNode)
		slices.Reverse(stops)
		stops = append(stops, p.backward.stops(p.levels-j.level, j.stop, j.notTo)[1:]...)
		for _, stop := range stops {
			visits[stop]++
		}
		routes = append(routes, network.Route{Stops: stops})
	}
	return routes
}

// join is a route as the cheapest forward path to a state, and the cheapest way on from there.
type join struct {
	cost               int64
	stop, level, notTo int
}

// cheapestJoins returns one for each stop, the cheapest first.
func (p *pricer) cheapestJoins(top int) []join {
	joins := make([]join, len(p.sparse))
	for level := p.levels - top; level <= top; level++ {
		for stop := 1; stop < len(joins); stop++ {
			head := p.forward.at(level, stop).best
			notTo := cmp.Or(head.from(), noNode) // a route to one stop does turn straight back
			tail := p.backward.at(p.levels-level, stop).notFrom(notTo)
			if cost := head.cost() + tail.cost(); cost < joins[stop].cost {
				joins[stop] = join{cost, stop, level, notTo}
			}
		}
	}
	slices.SortFunc(joins, func(a, b join) int { return cmp.Compare(a.cost, b.cost) })
	return joins
}
