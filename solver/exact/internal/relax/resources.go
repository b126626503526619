package relax

import (
	"cmp"
	"context"
	"slices"

	"milkrun/solver/exact/internal/flows"
	"milkrun/solver/exact/internal/qroutes"
	"milkrun/solver/exact/internal/segment"
	"milkrun/solver/vrp"
)

const (
	maxWalkStops = 3000    // walks are checked on a table of all arcs
	maxStates    = 400_000 // stops times levels
	maxLevels    = 1000
	unitsPerStop = 12 // of a route; rounding down loses half a unit at each
)

// option is a resource, and how many vehicles it alone would call for.
type option struct {
	discretised *qroutes.Discretised
	demand      float64
}

// chooser measures resources against the solution of the flows.
type chooser struct {
	in    *vrp.Instance
	flows *flows.Relaxation
}

// resources returns the limits that are worth keeping walks to, the most promising first: windows, and
// then whatever the solution of the flows would need the most vehicles for.
func (c chooser) resources(ctx context.Context, rules *segment.Rules) (list []*qroutes.Discretised) {
	if c.in.Stops() > maxWalkStops {
		return nil
	}
	var load option
	for _, share := range []float64{1, 0, 0.5, 0.85, 0.15} {
		resource := qroutes.Load(c.in, share)
		if o := c.measure(ctx, resource, evenUnits(c.in, resource, c.units(1))); o.demand > load.demand {
			load = o
		}
	}
	// Flows and cuts already know much about loads and little about budgets.
	const budgetBonus = 1.25
	options := []option{load}
	for _, budget := range rules.Budgets() {
		o := c.measure(ctx, qroutes.Spending(budget), c.units(2))
		options = append(options, option{o.discretised, budgetBonus * o.demand})
	}
	if hasManyWindows(c.in) {
		clock := c.measure(ctx, qroutes.Clock(c.in, rules), c.units(2))
		options = append(options, option{clock.discretised, 2 * c.flows.Routes()})
	}
	slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(b.demand, a.demand) })
	for _, o := range options {
		if o.discretised != nil && o.demand > 0.7*c.flows.Routes() {
			list = append(list, o.discretised)
		}
	}
	return list
}

func (c chooser) mostLevels() int { return min(maxStates/len(c.in.Nodes), maxLevels) }

func (c chooser) units(fineness float64) int {
	wish := fineness * unitsPerStop * float64(c.in.Stops()) / c.flows.Routes()
	return min(max(50, int(wish)), c.mostLevels()*3/4)
}

func (c chooser) measure(ctx context.Context, resource qroutes.Resource, units int) option {
	discretised := qroutes.Discretise(ctx, resource, len(c.in.Nodes), units)
	if discretised == nil || discretised.Levels() > c.mostLevels() {
		return option{}
	}
	return option{discretised, c.flows.Demand(discretised)}
}

// evenUnits returns about the wished number of units, or fewer, such that rounding loses little. It
// finds the unit if the amounts are multiples of one.
func evenUnits(in *vrp.Instance, load qroutes.Resource, wish int) int {
	best, most := wish, 0.0
	for units := max(1, wish/5); units <= wish; units++ {
		kept, free := 0, 0
		for stop := 1; stop < len(in.Nodes); stop++ {
			step := int(min(load.Step(0, stop)/load.Span, 1)*float64(units) + 1e-7)
			if kept += step; step == 0 {
				free++
			}
		}
		if share := float64(kept) / float64(units+free); share > most*1.002 {
			best, most = units, share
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
