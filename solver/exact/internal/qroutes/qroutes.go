// Package qroutes bounds instances that are too large for labelling, by column generation on q-routes
// with rounded capacity cuts (Fukasawa et al., 2006). A q-route keeps one discretised resource, and may
// return to a stop but not at once. Routes are priced on a sparse graph, and now and then on the whole
// graph, which gives a Lagrangian bound. The master is solved by an augmented Lagrangian.
package qroutes

import (
	"context"
	"math"
	"slices"

	"milkrun/solver/exact/internal/capacity"
	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/exact/internal/timeshare"
	"milkrun/solver/vrp"
)

// Takes reports whether there is the time and the memory for so many stops.
func Takes(ctx context.Context, stops int) bool {
	const maxStops = 3000 // at which the tables of all arcs take 400 MB
	return stops <= maxStops && affordableLevels(ctx, stops+1) >= minLevels
}

// These affect only the strength of the bound.
const (
	minLevels     = 24
	firstArcs     = 10   // into each stop
	firstPenalty  = 0.05 // in costs of a plan's average arc
	passes        = 16   // of coordinate descent, in each step
	stepsPerRound = 10
	routesPerStop = 4 // kept in the master
	newPerStop    = 8 // routes from one pricing
)

// Generator holds a master LP that gets closer to its optimum with each Round.
type Generator struct {
	pricer    *pricer
	separator *capacity.Separator
	fleet     master.RouteCount
	rows      []*master.Row
	routes    []network.Route
	point     master.Point
	mean      master.Duals // over the last round, which evens out their swings
	penalty   float64
	perStop   float64 // the rough cost of a plan for each stop
}

// New returns a Generator for the plans of an instance under some costs of arcs, or nil if its
// critical resource cannot be discretised. typical is the rough cost of a plan, above zero, and plan may be nil.
func New(
	ctx context.Context, in *vrp.Instance, rules *segment.Rules, costs network.Table, typical float64, plan [][]int,
) *Generator {
	d := critical(resources(in, rules), plan).discretise(in, max(minLevels, affordableLevels(ctx, len(in.Nodes))))
	if d == nil {
		return nil
	}
	return newGenerator(in, d, costs, typical, plan)
}

func newGenerator(in *vrp.Instance, d *discretised, costs network.Table, typical float64, plan [][]int) *Generator {
	size := len(in.Nodes)
	g := &Generator{
		pricer: newPricer(costs.Reversed(), d, typical), separator: capacity.New(in),
		fleet:   master.RouteCount{Fewest: in.MinVehicles(), Most: min(in.FleetLimit(), size-1)},
		perStop: typical / float64(size), penalty: firstPenalty,
	}
	for stop := 1; stop < size; stop++ {
		g.routes = append(g.routes, network.Route{Stops: []int{stop}})
	}
	g.routes = slices.DeleteFunc(append(g.routes, network.OfType(0, plan)...), func(route network.Route) bool {
		return math.IsInf(g.pricer.cost(route), 1)
	})
	g.point.Duals = g.guessDuals(typical)
	return g
}

// affordableLevels leaves time for some hundred pricings. A route loses half a level a stop to
// rounding, so the more levels, the higher the bound.
func affordableLevels(ctx context.Context, size int) int {
	const statesPerSecond, arcsPerSecond = 17_000, 25_000_000
	const longest = 120
	seconds, nodes := min(timeshare.Left(ctx).Seconds(), longest), float64(size)
	return int(min(seconds*statesPerSecond/nodes, seconds*arcsPerSecond/nodes/nodes, minLevels+8*nodes))
}

// guessDuals charges each stop its cheapest arc, and its share of the way out and home.
func (g *Generator) guessDuals(typical float64) master.Duals {
	p := g.pricer
	duals, total := master.Duals{Nodes: make([]float64, len(p.costs))}, 0.0
	for stop := 1; stop < len(p.costs); stop++ {
		roundTrip := p.cost(network.Route{Stops: []int{stop}})
		if math.IsInf(roundTrip, 1) {
			continue
		}
		nearest := int(p.sparse[stop][0])
		share := float64(p.levelsOf(nearest, stop)) / float64(p.levels)
		duals.Nodes[stop] = max(0, p.costs[stop][nearest]+share*min(roundTrip, typical))
		total += duals.Nodes[stop]
	}
	return master.Duals{}.Plus(duals, typical/max(total, typical))
}

func (g *Generator) problem() *master.Problem {
	return master.NewProblem(len(g.pricer.costs), g.pricer.cost, g.fleet, g.rows)
}

// Round renews the cuts, and then generates routes for some steps.
func (g *Generator) Round(ctx context.Context) {
	g.renewCuts(ctx)
	augmented := g.problem().Augmented(g.routes, g.point, g.penalty*g.perStop)
	g.mean = master.Duals{}
	for range stepsPerRound {
		g.point = augmented.Step(passes)
		g.mean = g.mean.Plus(g.point.Duals, 1.0/stepsPerRound)
		augmented.Keep(routesPerStop * len(g.pricer.costs))
		augmented.Add(g.pricer.routes(ctx, g.rows, g.point.Duals))
		if ctx.Err() != nil {
			return
		}
	}
	g.routes = augmented.Keep(math.MaxInt)
}

// Damp makes the duals move less from now on. They then converge more slowly, but closer to the optimum.
func (g *Generator) Damp() { g.penalty *= 0.6 }

func (g *Generator) renewCuts(ctx context.Context) {
	const worthARow = 0.1
	size := len(g.pricer.costs)
	g.rows = slices.DeleteFunc(g.rows, func(row *master.Row) bool { return g.point.Duals.Rows[row] == 0 })
	if g.point.Routes == nil {
		return
	}
	for _, cut := range g.separator.Separate(ctx, g.point.Flows(), capacity.Strong, 1+size/12) {
		if cut.Violation > worthARow {
			g.rows = append(g.rows, master.Entering(size, cut.Stops, float64(cut.Vehicles), math.Inf(1)))
		}
	}
}

// Bound prices the whole graph after a Round, and returns a cost that no plan is below. That is -Inf
// if ctx ends first.
//
// One cheap path can make a cheap route for every last stop, and the bound pays for them all. Slightly
// lower duals then lose less, so the sparse graph first tells how much lower is best.
func (g *Generator) Bound(ctx context.Context) float64 {
	best, highest := g.mean, math.Inf(-1)
	for _, share := range []float64{0, 0.002, 0.006, 0.02, 0.06} {
		duals := master.Duals{}.Plus(g.mean, 1)
		for stop := 1; stop < len(duals.Nodes); stop++ {
			duals.Nodes[stop] -= share * g.perStop
		}
		bound := g.boundOn(ctx, g.pricer.sparse, duals)
		if bound <= highest {
			break
		}
		best, highest = duals, bound
	}
	bound := g.boundOn(ctx, g.pricer.whole, best)
	if !math.IsInf(bound, -1) {
		g.pricer.growSparseGraph()
	}
	return bound
}

func (g *Generator) boundOn(ctx context.Context, graph [][]int32, duals master.Duals) float64 {
	lows := g.pricer.lows(ctx, graph, g.rows, duals)
	if lows == nil {
		return math.Inf(-1)
	}
	return g.problem().Bound(duals, lows, g.fleet)
}
