package jobs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"milkrun/db"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// ending turns what the solver returned into what is stored. Nothing is taken on trust that Evaluate
// can check, and the best valid plan is kept whatever went wrong.
func (r *record) ending(returned vrp.Result, failure error, stopped bool) db.Ending {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	result, err := r.verified(returned)
	if failure = errors.Join(failure, err); err != nil || result.Status == "" {
		result = vrp.Result{Status: vrp.Unknown}
	}
	if r.best.Plan != nil && (result.Cost == nil || r.isBeaten(result)) {
		if result.Status == vrp.Optimal || result.Status == vrp.Infeasible {
			failure = errors.Join(failure, errors.New("an earlier plan contradicts the proof, which was withdrawn"))
		}
		result = vrp.NewResult(vrp.EvaluateFleet(r.in, r.best.Plan))
	}
	if failure == nil && result.LowerBound == nil && result.Status != vrp.Infeasible && !contradicts(r.now.LowerBound, result.Cost) {
		result.LowerBound = r.now.LowerBound
	}
	result.Routes, result.Reasons = append([]vrp.Route{}, result.Routes...), append([]vrp.Reason{}, result.Reasons...)
	result.LockedRoutes, result.Seconds = len(r.locked), max(r.now.Seconds, returned.Seconds)
	if result.Cost != nil {
		result.Changes = cmp.Or(result.Changes, &vrp.Changes{Replan: r.input.Replan})
		replan.Identify(r.in, &result, r.input.Previous)
	}
	if returned.Seconds == 0 && !r.began.IsZero() { // the solver gave no answer
		result.Seconds = time.Since(r.began).Seconds()
	}

	ending := db.Ending{State: db.Done, Result: result, Trace: r.trace}
	if result.Cost != nil || result.LowerBound != nil {
		ending.Trace = append(slices.Clone(r.trace), db.Point{Seconds: result.Seconds, Cost: result.Cost, LowerBound: result.LowerBound})
	}
	switch {
	case failure != nil:
		ending.State, ending.Error = db.Failed, failure.Error()
	case stopped:
		ending.State = db.Cancelled
	}
	return ending
}

// isBeaten reports whether a plan that was reported earlier is better than a result, or disproves it.
func (r *record) isBeaten(result vrp.Result) bool {
	return contradicts(result.Cost, r.now.Cost) && (r.seeksCheapest() || result.Status == vrp.Optimal)
}

// verified returns the result with its routes measured here.
func (r *record) verified(result vrp.Result) (vrp.Result, error) {
	switch result.Status {
	case "", vrp.Unknown, vrp.Infeasible:
		result.Cost, result.Length, result.Routes, result.Unserved, result.LeftOut = nil, nil, nil, nil, nil
		result.Changes, result.Workload = nil, nil
		result.Fixes = slices.DeleteFunc(result.Fixes, func(fix vrp.Fix) bool { return !r.works(fix) })
		return result, nil
	case vrp.Optimal, vrp.Feasible:
	default:
		return result, fmt.Errorf("the solver returned the unknown status %q", result.Status)
	}
	measured, err := r.check(result.FleetPlan())
	if err != nil {
		return result, fmt.Errorf("the solver returned an invalid plan: %w", err)
	}
	result.Cost, result.Length = &measured.Cost, &measured.Length
	result.Routes, result.Unserved = measured.Routes, measured.Unserved
	result.LeftOut = slices.DeleteFunc(result.LeftOut, func(reason vrp.Reason) bool {
		if len(reason.Stops) != 1 {
			return true
		}
		_, isOut := slices.BinarySearch(measured.Unserved, reason.Stops[0])
		return !isOut
	})
	unproved := result.LowerBound == nil || contradicts(result.Cost, result.LowerBound)
	if contradicts(result.LowerBound, result.Cost) || result.Status == vrp.Optimal && unproved {
		return result, errors.New("the solver returned a bound that does not agree with its plan")
	}
	if result.Status == vrp.Optimal {
		result.LowerBound = result.Cost
	}
	return result, nil
}

// check measures a plan, and refuses one that breaks a rule, or changes a locked route or what
// is served already.
func (r *record) check(plan vrp.FleetPlan) (vrp.Evaluation, error) {
	measured := vrp.EvaluateFleet(r.in, plan)
	if !measured.Valid() {
		return measured, errors.New(measured.Violations[0].Message)
	}
	if len(plan) < len(r.locked) || !slices.EqualFunc(planOf(measured)[:len(r.locked)], r.locked, vrp.PlannedRoute.Equal) {
		return measured, errors.New("it changes a locked route")
	}
	if !r.input.Previous.ContinuedBy(planOf(measured)) {
		return measured, errors.New("it moves a stop that is served already")
	}
	return measured, nil
}

// works reports whether a fix's plan is valid once its change is made.
func (r *record) works(fix vrp.Fix) bool {
	changed, err := fix.Apply(r.in)
	return err == nil && vrp.EvaluateFleet(changed, fix.Start()).Valid()
}

// contradicts reports whether low, which should not be above high, is so by more than rounding.
func contradicts(low, high *float64) bool {
	return low != nil && high != nil && *low > *high+vrp.Tolerance*max(1, *high)
}
