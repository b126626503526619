package baseline

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"milkrun/solver/highs"
	"milkrun/solver/vrp"
)

// assignment is the generalised assignment problem: each stop goes to one seed, at the cost of its
// detour from the trip to that seed and back. A cluster's deliveries must fit a vehicle, and so must
// its pick-ups. Some order then keeps the load within capacity: the stops that free room go first.
type assignment struct {
	in      *vrp.Instance
	seeds   []int
	choices []choice // by column
	engine  *highs.Model
}

type choice struct {
	stop, seed int // the seed by its index
	detour     float64
}

func newAssignment(ctx context.Context, in *vrp.Instance, seeds []int) (*assignment, error) {
	engine, err := highs.New(ctx)
	if err != nil {
		return nil, err
	}
	a := &assignment{in: in, seeds: seeds, engine: engine}
	for stop := 1; stop < len(in.Nodes); stop++ {
		a.choices = append(a.choices, a.choicesOf(stop)...)
	}
	const full = 1000 // what a vehicle holds, in the unit of the rows
	engine.AddRows(slices.Repeat([]highs.Row{{Lower: 1, Upper: 1}}, in.Stops())...)
	engine.AddRows(slices.Repeat([]highs.Row{{Upper: full}}, 2*len(seeds))...)
	columns := make([]highs.Column, len(a.choices))
	for k, c := range a.choices {
		node, loads := in.Nodes[c.stop], in.Stops()+2*c.seed
		columns[k] = highs.Column{Cost: c.detour, Upper: 1, Integer: true, Terms: []highs.Term{
			{Index: c.stop - 1, Value: 1},
			{Index: loads, Value: full * node.Delivery / in.Capacity},
			{Index: loads + 1, Value: full * node.Pickup / in.Capacity},
		}}
	}
	engine.AddColumns(columns...)
	return a, nil
}

// choicesOf keeps a stop's cheapest seeds, since a distant one hardly ever gets it.
func (a *assignment) choicesOf(stop int) []choice {
	const kept = 10
	if own := slices.Index(a.seeds, stop); own >= 0 {
		return []choice{{stop: stop, seed: own}}
	}
	var choices []choice
	for k, seed := range a.seeds {
		d := a.in.Distance
		detour := min(d(0, stop)+d(stop, seed)-d(0, seed), d(seed, stop)+d(stop, 0)-d(seed, 0))
		choices = append(choices, choice{stop, k, detour})
	}
	slices.SortStableFunc(choices, func(a, b choice) int { return cmp.Compare(a.detour, b.detour) })
	return choices[:min(len(choices), kept)]
}

// solve returns the stops of each seed, or nil if it finds no assignment in a share of the time.
func (a *assignment) solve(ctx context.Context) (clusters [][]int, err error) {
	opts := highs.Options{NodeLimit: 100}
	if deadline, timed := ctx.Deadline(); timed {
		opts.TimeLimit = max(time.Until(deadline)/8, time.Millisecond)
	}
	solution, err := a.engine.Solve(ctx, opts)
	if err != nil || solution.Values == nil {
		return nil, err
	}
	clusters = make([][]int, len(a.seeds))
	for k, c := range a.choices {
		if solution.Values[k] > 0.5 {
			clusters[c.seed] = append(clusters[c.seed], c.stop)
		}
	}
	return clusters, nil
}

// lighten gives a seed less work from now on than a cluster that had no valid tour. Half of that
// cluster's work counts as its detours, and half as its number of stops.
func (a *assignment) lighten(seed int, cluster []int) {
	detours := vrp.Tolerance
	for _, c := range a.choices {
		if c.seed == seed && slices.Contains(cluster, c.stop) {
			detours += max(c.detour, 0)
		}
	}
	row := highs.Row{Lower: math.Inf(-1)}
	for k, c := range a.choices {
		if c.seed == seed && c.stop != a.seeds[seed] {
			work := min(max(c.detour, 0)/detours, 2) + 1/float64(len(cluster))
			if row.Terms = append(row.Terms, highs.Term{Index: k, Value: work}); slices.Contains(cluster, c.stop) {
				row.Upper += 0.9 * work
			}
		}
	}
	a.engine.AddRows(row)
}
