package milp

import (
	"context"
	"errors"
	"math"
	"slices"

	"milkrun/solver/highs"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/milp/internal/linear"
	"milkrun/solver/vrp"
)

var errUnsettled = errors.New("the solving engine gave up on the model before the time was over")

// proof is one formulation on its way through the engine.
type proof struct {
	*formulation
	best     *incumbent.Tracker
	engine   *highs.Model
	costUnit float64
	whole    bool    // every plan's length is a whole number
	leftOut  float64 // no valid plan that the model lacks is shorter
}

func solve(ctx context.Context, in *vrp.Instance, best *incumbent.Tracker, build func(*network) *formulation) error {
	if best.State().Settled() {
		return nil
	}
	engine, err := highs.New(ctx)
	if err != nil {
		return unlessEnded(ctx, err)
	}
	defer engine.Close()
	known := best.State().Cost
	p := &proof{formulation: build(newNetwork(ctx, in, loosened, known)), best: best, engine: engine, leftOut: known}
	p.whole = !slices.ContainsFunc(p.program.Columns, func(c highs.Column) bool { return c.Cost != math.Trunc(c.Cost) })
	p.costUnit = scaleCosts(p.program.Columns)
	engine.AddColumns(p.program.Columns...)
	engine.AddRows(p.program.Rows()...)
	for ctx.Err() == nil && !best.State().Settled() {
		if err := p.round(ctx); err != nil {
			return unlessEnded(ctx, err)
		}
	}
	return nil
}

// round solves the model once. Its optimum settles the question unless it leans on the loosened
// limits or on the engine's tolerances, and is then cut off for the next round.
func (p *proof) round(ctx context.Context) error {
	start := p.start(p.best.State().Plan.Stops())
	solution, err := p.engine.Solve(ctx, highs.Options{
		Start:        start,
		NoHeuristics: start != nil,
		OnSolution: func(values []float64, _ float64) {
			plan, _ := p.read(values)
			p.best.Offer(plan.FleetPlan())
		},
		OnBound: func(bound float64) { p.raise(bound) },
	})
	switch {
	case err != nil:
		return err
	case solution.Status == highs.Infeasible && math.IsInf(p.leftOut, 1):
		p.best.ProveInfeasible()
	case solution.Status == highs.Infeasible:
		p.best.RaiseBound(p.leftOut)
	case solution.Status == highs.Optimal:
		plan, strays := p.read(solution.Values)
		valid := p.best.Offer(plan.FleetPlan())
		p.raise(solution.Bound)
		p.best.RaiseBound(min(solution.Bound*p.costUnit, p.leftOut, p.best.State().Cost))
		p.cutOff(plan, strays, valid)
	default:
		p.raise(solution.Bound)
		return errUnsettled
	}
	return nil
}

// raise passes on a bound from the middle of a solve, less what the engine's tolerances may add.
func (p *proof) raise(bound float64) {
	bound *= p.costUnit
	bound -= 1e-5*p.costUnit + 1e-7*math.Abs(bound)
	if p.whole {
		bound = math.Ceil(bound)
	}
	if bound > 0 {
		p.best.RaiseBound(min(bound, p.leftOut))
	}
}

func (p *proof) cutOff(plan vrp.Plan, strays []int, valid bool) {
	if valid {
		p.leftOut = min(p.leftOut, p.best.State().Cost)
		p.forbid(arcsOf(plan...))
		return
	}
	for _, stops := range plan {
		if _, drivable := vrp.EvaluateRoute(p.in, stops); !drivable {
			p.forbid(arcsOf(stops))
		}
	}
	if len(strays) > 0 {
		var entries linear.Sum
		for _, a := range p.arcs {
			if !slices.Contains(strays, a.from) && slices.Contains(strays, a.to) {
				entries.Add(1, p.driven[a]...)
			}
		}
		p.engine.AddRows(entries.Row(linear.AtLeast, 1))
	}
}

// forbid rules out driving all of the arcs.
func (p *proof) forbid(arcs []arc) {
	var sum linear.Sum
	for _, a := range arcs {
		sum.Add(1, p.driven[a]...)
	}
	p.engine.AddRows(sum.Row(linear.AtMost, float64(len(arcs)-1)))
}

// scaleCosts divides very large or small costs by a power of two, and returns that.
func scaleCosts(columns []highs.Column) (unit float64) {
	var costs []float64
	for _, column := range columns {
		if column.Cost > 0 {
			costs = append(costs, column.Cost)
		}
	}
	if len(costs) == 0 {
		return 1
	}
	// A low quantile, since a table may mark most of its arcs as closed with a huge distance.
	slices.Sort(costs)
	typical := costs[len(costs)/20]
	unit = 1
	if typical < 0.1 || typical > 1e6 {
		_, exponent := math.Frexp(typical / min(max(typical, 1), 1e6))
		unit = max(math.Ldexp(1, exponent), costs[len(costs)-1]/vrp.MaxValue)
	}
	for k := range columns {
		columns[k].Cost /= unit
	}
	return unit
}

// unlessEnded drops an error that only says that the time is over.
func unlessEnded(ctx context.Context, err error) error {
	if ctx.Err() != nil && (errors.Is(err, ctx.Err()) || errors.Is(err, errUnsettled)) {
		return nil
	}
	return err
}
