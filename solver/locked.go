package solver

import (
	"context"
	"fmt"
	"slices"

	"milkrun/solver/internal/incumbent"
	"milkrun/solver/internal/subinstance"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// remainder is what is left of an instance once the locked routes and their vehicles are set aside.
// The methods solve it as an instance of its own and know nothing of locks.
type remainder struct {
	subinstance.Part
	original   *vrp.Instance
	locked     vrp.FleetPlan
	lockedCost float64
	lockedDay  float64 // the longest duration among them
}

// setAside takes routes that are valid together. A shipment is then wholly on one of them, or on none.
func setAside(in *vrp.Instance, locked vrp.FleetPlan) *remainder {
	r := &remainder{Part: subinstance.Part{In: in}, original: in}
	if len(locked) == 0 {
		return r
	}
	served := stopsOn(in, locked)
	for _, route := range vrp.EvaluateFleet(in, locked).Routes {
		r.locked, r.lockedCost = append(r.locked, route.Planned()), r.lockedCost+route.Cost
		r.lockedDay = max(r.lockedDay, route.Duration)
	}
	r.Part = subinstance.Of(in, func(stop int) bool { return !served[stop] })
	r.In.Fleet = slices.Clone(in.Fleet)
	for k := range r.In.Fleet {
		if t := &r.In.Fleet[k]; t.Count < vrp.Unlimited {
			t.Count -= r.lockedOf(t.Name)
		}
	}
	if in.Vehicles > 0 {
		r.In.Vehicles -= len(locked)
	}
	return r
}

func (r *remainder) lockedOf(vehicle string) (count int) {
	for _, route := range r.locked {
		if route.Vehicle == vehicle {
			count++
		}
	}
	return count
}

// isEmpty reports whether the locked routes leave no stop to plan, or no vehicle to plan with.
func (r *remainder) isEmpty() bool {
	return len(r.locked) > 0 && (r.In.Stops() == 0 || len(r.locked) == r.original.FleetLimit())
}

// solve solves the remainder and returns the result for the original instance.
func (r *remainder) solve(ctx context.Context, asked request) (vrp.Result, error) {
	asked.in, asked.lockedDay, asked.opts.Previous = r.In, r.lockedDay, r.restOf(asked.opts.Previous)
	switch {
	case len(r.locked) == 0:
		return asked.answer(ctx)
	case r.isEmpty():
		return r.widened(vrp.Result{Status: vrp.Optimal, Cost: new(float64)}), nil
	}
	asked.opts.FleetStart = subinstance.Renumber(asked.opts.FleetStart, r.Number)
	asked.opts.KnownBound = max(asked.opts.KnownBound-r.lockedCost, 0)
	result, err := asked.answer(ctx)
	return r.widened(result), err
}

// restOf returns a previous plan in the remainder's numbers, without the routes that are now locked.
func (r *remainder) restOf(previous vrp.Previous) (rest vrp.Previous) {
	match := replan.SameStops(r.original)
	if len(r.locked) > 0 {
		for stop := range match.Numbers {
			match.Numbers[stop] = r.Number(stop)
		}
	}
	for _, route := range previous {
		isFree := func(stop int) bool { return match.Numbers[stop] != 0 }
		if len(route.Route.Stops) == 0 || slices.ContainsFunc(route.Route.Stops, isFree) {
			route.Locked = false
			rest = append(rest, route)
		}
	}
	rest, _ = replan.Carry(rest, match, r.In)
	return rest
}

func (r *remainder) widened(rest vrp.Result) vrp.Result {
	const lead = "Apart from the locked routes: "
	result := rest
	if rest.Cost != nil {
		result = vrp.NewResult(vrp.EvaluateFleet(r.original, r.wholePlan(rest.FleetPlan())))
		result.Status, result.Changes, result.Workload = rest.Status, rest.Changes, rest.Workload
	}
	if changes := result.Changes; changes != nil && changes.FreshCost != nil {
		*changes.FreshCost += r.lockedCost
	}
	if even := result.Workload; even != nil {
		even.Vehicles += len(r.locked)
		even.CheapestCost += r.lockedCost
	}
	result.LockedRoutes = len(r.locked)
	if rest.Status == vrp.Optimal {
		result.LowerBound = result.Cost
	} else if rest.LowerBound != nil {
		result.LowerBound = new(*rest.LowerBound + r.lockedCost)
	}
	for k, reason := range result.Reasons {
		result.Reasons[k].Message = lead + reason.Message
		for at, stop := range reason.Stops {
			reason.Stops[at] = r.Original(stop)
		}
	}
	for k, fix := range result.Fixes {
		fix.Message = lead + fix.Message
		result.Fixes[k] = r.wholeFix(fix)
	}
	return result
}

// wholeFix adds the locked routes to the plan of a fix, and their vehicles to any count.
func (r *remainder) wholeFix(fix vrp.Fix) vrp.Fix {
	counts := map[vrp.Rule]int{vrp.TooManyRoutes: len(r.locked), vrp.TooManyOfType: r.lockedOf(fix.Vehicle)}
	if locked := counts[vrp.Rule(fix.Setting)]; locked > 0 {
		fix.Value += float64(locked)
		fix.Message += fmt.Sprintf(" That makes %g with the locked routes.", fix.Value)
	}
	return fix.WithPlan(r.wholePlan(fix.Start()))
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
	return append(r.locked.Clone(), subinstance.Renumber(rest, r.Original)...)
}
