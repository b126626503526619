package solver

import (
	"context"
	"fmt"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

// remainder is what is left of an instance once the locked routes are set aside. The methods solve
// it as an instance of its own and know nothing of locks.
type remainder struct {
	in         *vrp.Instance
	original   *vrp.Instance
	locked     vrp.FleetPlan
	lockedCost float64
	nodes      []int // the original number of each node of in
}

func setAside(in *vrp.Instance, locked vrp.FleetPlan) *remainder {
	r := &remainder{in: in, original: in, locked: locked.Clone()}
	if len(r.locked) == 0 {
		return r
	}
	r.lockedCost = vrp.EvaluateFleet(in, r.locked).Cost
	served := make([]bool, len(in.Nodes))
	for _, stop := range slices.Concat(r.locked.Stops()...) {
		served[stop] = true
	}
	rest := *in
	rest.Nodes = nil
	for i, node := range in.Nodes {
		if !served[i] {
			node.Name = in.NodeName(i)
			r.nodes, rest.Nodes = append(r.nodes, i), append(rest.Nodes, node)
		}
	}
	rest.Distances, rest.Durations = r.table(in.Distances), r.table(in.Durations)
	if in.Vehicles > 0 {
		rest.Vehicles -= len(r.locked)
	}
	r.in = &rest
	return r
}

func (r *remainder) table(whole [][]float64) [][]float64 {
	if whole == nil {
		return nil
	}
	table := make([][]float64, len(r.nodes))
	for i, from := range r.nodes {
		table[i] = make([]float64, len(r.nodes))
		for j, to := range r.nodes {
			table[i][j] = whole[from][to]
		}
	}
	return table
}

// solve solves the remainder and returns the result for the original instance.
func (r *remainder) solve(ctx context.Context, opts Options, onChange func(incumbent.State)) (vrp.Result, error) {
	if len(r.locked) == 0 {
		return solve(ctx, r.in, opts, onChange)
	}
	var err error
	result := vrp.Result{Status: vrp.Optimal, Cost: new(float64), LowerBound: new(float64)}
	if r.in.Stops() > 0 {
		opts.FleetStart, opts.KnownBound = r.narrowed(opts.FleetStart), max(opts.KnownBound-r.lockedCost, 0)
		result, err = solve(ctx, r.in, opts, onChange)
	}
	return r.widened(result), err
}

func (r *remainder) narrowed(plan vrp.FleetPlan) vrp.FleetPlan {
	narrowed := plan.Clone()
	for k, route := range narrowed {
		narrowed[k] = route.Renumbered(func(stop int) int {
			if node, found := slices.BinarySearch(r.nodes, stop); found {
				return node
			}
			return 0
		})
	}
	return narrowed.Clone()
}

func (r *remainder) widened(rest vrp.Result) vrp.Result {
	result := rest
	if rest.Cost != nil {
		result = vrp.NewResult(vrp.EvaluateFleet(r.original, r.wholePlan(rest.FleetPlan())))
		result.Status = rest.Status
	}
	result.LockedRoutes = len(r.locked)
	if rest.Status == vrp.Optimal {
		result.LowerBound = result.Cost
	} else if rest.LowerBound != nil {
		result.LowerBound = new(*rest.LowerBound + r.lockedCost)
	}
	for k, reason := range result.Reasons {
		result.Reasons[k].Stops = r.originalStops(reason.Stops)
		result.Reasons[k].Message = "Apart from the locked routes: " + reason.Message
	}
	for k, fix := range result.Fixes {
		result.Fixes[k] = fix.WithPlan(r.wholePlan(fix.Start()))
		if fix.Setting == string(vrp.TooManyRoutes) {
			result.Fixes[k].Value += float64(len(r.locked))
			fix.Message += fmt.Sprintf(" That makes %g with the locked routes.", result.Fixes[k].Value)
		}
		result.Fixes[k].Message = "Apart from the locked routes: " + fix.Message
	}
	return result
}

// whole turns a state of the remainder into one of the original instance.
func (r *remainder) whole(state incumbent.State) incumbent.State {
	if len(r.locked) > 0 && state.Plan != nil {
		state.Plan = r.wholePlan(state.Plan)
	}
	state.Cost += r.lockedCost
	state.Bound += r.lockedCost
	return state
}

func (r *remainder) wholePlan(rest vrp.FleetPlan) vrp.FleetPlan {
	plan := r.locked.Clone()
	for _, route := range rest {
		plan = append(plan, route.Renumbered(func(stop int) int { return r.nodes[stop] }))
	}
	return plan
}

func (r *remainder) originalStops(stops []int) []int {
	var original []int
	for _, stop := range stops {
		original = append(original, r.nodes[stop])
	}
	return original
}
