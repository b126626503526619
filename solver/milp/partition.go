package milp

import (
	"cmp"
	"context"
	"math"
	"slices"

	"milkrun/solver/highs"
	"milkrun/solver/internal/alike"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// Partition returns the shortest plan made of the given routes and those of start, which may be
// nil. Routes that are not valid are skipped. A valid start is never made longer, even if ctx ends
// first. proved says that these routes make no shorter plan or, if plan is nil, none at all.
func Partition(
	ctx context.Context, in *vrp.Instance, routes [][]int, start vrp.Plan,
) (plan vrp.Plan, proved bool, err error) {
	if err := alike.Check(in, "set partitioning"); err != nil {
		return nil, false, err
	}
	p := &partition{in: in, best: incumbent.New(in, nil)}
	p.best.Offer(start.FleetPlan())
	p.candidates = candidatesOf(ctx, in, slices.Concat([][]int(start), routes))
	if proved = ctx.Err() == nil; proved && len(p.candidates) > 0 {
		proved, err = p.solve(ctx)
	}
	return p.best.State().Plan.Stops(), proved, unlessEnded(ctx, err)
}

type partition struct {
	in         *vrp.Instance
	best       *incumbent.Tracker
	candidates []candidate
}

// solve tries the routes that the LP favours first, and more of them until the rest cannot help.
func (p *partition) solve(ctx context.Context) (proved bool, err error) {
	relaxed, unit, err := p.run(ctx, p.candidates, false, highs.Options{})
	if err != nil || relaxed.Status != highs.Optimal {
		return relaxed.Status == highs.Infeasible, err
	}
	doubt := 1e-6 * (float64(len(p.in.Nodes)) + math.Abs(relaxed.Objective))
	for k := range p.candidates {
		p.candidates[k].bound = (relaxed.Objective + relaxed.ReducedCosts[k] - doubt) * unit
	}
	slices.SortStableFunc(p.candidates, func(a, b candidate) int { return cmp.Compare(a.bound, b.bound) })
	for count := max(500, 3*p.in.Stops()); ; count *= 4 {
		count = min(count, p.promising())
		if done, err := p.solveAmong(ctx, p.candidates[:count]); !done {
			return false, err
		}
		if count >= p.promising() {
			return true, nil
		}
	}
}

// promising counts the candidates that could be part of a plan shorter than the best.
func (p *partition) promising() int {
	byBound := func(c candidate, cost float64) int { return cmp.Compare(c.bound, cost) }
	count, _ := slices.BinarySearchFunc(p.candidates, p.best.State().Cost, byBound)
	return count
}

func (p *partition) solveAmong(ctx context.Context, some []candidate) (done bool, err error) {
	if len(some) == 0 {
		return true, nil
	}
	// The best plan's routes come first, and are the warm start.
	incumbent := candidatesOf(ctx, p.in, p.best.State().Plan.Stops())
	some = slices.Concat(incumbent, some)
	var opts highs.Options
	if len(incumbent) > 0 {
		opts.Start = append(slices.Repeat([]float64{1}, len(incumbent)), make([]float64, len(some)-len(incumbent))...)
	}
	solution, _, err := p.run(ctx, some, true, opts)
	var plan vrp.Plan
	for k, value := range solution.Values {
		if value > 0.5 {
			plan = append(plan, some[k].stops)
		}
	}
	valid := p.best.Offer(plan.FleetPlan())
	return err == nil && (solution.Status == highs.Infeasible || solution.Status == highs.Optimal && valid), err
}

// run solves the program in which row 0 counts the routes and row i serves stop i once.
func (p *partition) run(
	ctx context.Context, some []candidate, integer bool, opts highs.Options,
) (solution highs.Solution, costUnit float64, err error) {
	engine, err := highs.New(ctx)
	if err != nil {
		return solution, 0, err
	}
	defer engine.Close()
	rows := slices.Repeat([]highs.Row{{Lower: 1, Upper: 1}}, len(p.in.Nodes))
	rows[0] = highs.Row{
		Lower: min(float64(p.in.MinVehicles()), float64(p.in.FleetLimit())), Upper: float64(p.in.FleetLimit()),
	}
	columns := make([]highs.Column, len(some))
	for k, route := range some {
		// With an upper bound of 1 the LP could leave a reduced cost below 0.
		columns[k] = highs.Column{
			Cost: route.length, Upper: 2, Integer: integer, Terms: []highs.Term{{Index: 0, Value: 1}},
		}
		if integer {
			columns[k].Upper = 1
		}
		for _, stop := range route.stops {
			columns[k].Terms = append(columns[k].Terms, highs.Term{Index: stop, Value: 1})
		}
	}
	costUnit = scaleCosts(columns)
	engine.AddRows(rows...)
	engine.AddColumns(columns...)
	solution, err = engine.Solve(ctx, opts)
	return solution, costUnit, err
}
