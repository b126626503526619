package relax

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/exact/internal/flows"
	"milkrun/solver/exact/internal/qroutes"
	"milkrun/solver/exact/internal/stretch"
	"milkrun/solver/vrp"
)

const (
	maxWalkStops = 3000    // walks are checked on a table of all arcs
	maxStates    = 400_000 // stops times levels
	maxLevels    = 1000
	rungsPerStop = 12 // of a route; rounding down loses half a rung at each
)

// option is a ladder, and how many vehicles it alone would call for.
type option struct {
	ladder *qroutes.Ladder
	demand float64
}

// chooser measures ladders against the solution of the flows.
type chooser struct {
	in    *vrp.Instance
	flows *flows.Relaxation
}

// ladders returns the limits that are worth keeping walks to, the most promising first: windows, and
// then whatever the solution of the flows would need the most vehicles for.
func (c chooser) ladders(ctx context.Context, rules *stretch.Rules) (list []*qroutes.Ladder) {
	if c.in.Stops() > maxWalkStops {
		return nil
	}
	var load option
	for _, share := range []float64{1, 0, 0.5, 0.85, 0.15} {
		resource := qroutes.Load(c.in, share)
		if o := c.measure(ctx, resource, evenRungs(c.in, resource, c.rungs(1))); o.demand > load.demand {
			load = o
		}
	}
	// Flows and cuts already know much about loads and little about budgets.
	const budgetBonus = 1.25
	options := []option{load}
	for _, budget := range rules.Budgets() {
		o := c.measure(ctx, qroutes.Spending(budget), c.rungs(2))
		options = append(options, option{o.ladder, budgetBonus * o.demand})
	}
	if hasManyWindows(c.in) {
		options = append(options, option{c.measure(ctx, qroutes.Clock(c.in, rules), c.rungs(2)).ladder, 2 * c.flows.Routes()})
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.demand, a.demand) })
	for _, o := range options {
		if o.ladder != nil && o.demand > 0.7*c.flows.Routes() {
			list = append(list, o.ladder)
		}
	}
	return list
}

func (c chooser) mostLevels() int { return min(maxStates/len(c.in.Nodes), maxLevels) }

func (c chooser) rungs(fineness float64) int {
	wish := fineness * rungsPerStop * float64(c.in.Stops()) / c.flows.Routes()
	return min(max(50, int(wish)), c.mostLevels()*3/4)
}

func (c chooser) measure(ctx context.Context, resource qroutes.Resource, rungs int) option {
	ladder := qroutes.NewLadder(ctx, resource, len(c.in.Nodes), rungs)
	if ladder == nil || ladder.Levels() > c.mostLevels() {
		return option{}
	}
	return option{ladder, c.flows.Demand(ladder)}
}

// evenRungs returns about the wished number of rungs, or fewer, such that rounding loses little. It
// finds the unit if the amounts are multiples of one.
func evenRungs(in *vrp.Instance, load qroutes.Resource, wish int) int {
	best, most := wish, 0.0
	for rungs := max(1, wish/5); rungs <= wish; rungs++ {
		kept, free := 0, 0
		for stop := 1; stop < len(in.Nodes); stop++ {
			step := int(min(load.Step(0, stop)/load.Span, 1)*float64(rungs) + 1e-7)
			if kept += step; step == 0 {
				free++
			}
		}
		if share := float64(kept) / float64(rungs+free); share > most*1.002 {
			best, most = rungs, share
		}
	}
	return best
}

func hasManyWindows(in *vrp.Instance) bool {
	windows := 0
	for _, node := range in.Nodes[1:] {
		if node.Window != nil {
			windows++
		}
	}
	return 4*windows > in.Stops()
}
