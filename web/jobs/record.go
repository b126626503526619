package jobs

import (
	"slices"
	"sync"
	"time"

	"milkrun/db"
	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// Progress is what a run under way has found.
type Progress struct {
	Plan  vrp.Plan   // the stops of Best
	Best  db.Best    // valid; read-only
	Trace []db.Point // its last point is the present
}

// record keeps the best that a run has found, over all attempts at it.
type record struct {
	mutex  sync.Mutex
	in     *vrp.Instance
	locked vrp.FleetPlan
	input  db.Input
	best   db.Best
	now    db.Point
	trace  []db.Point
	began  time.Time // when the run would have begun had it never been interrupted; zero until work begins
}

const maxTrace = 300

func (r *record) resume(in *vrp.Instance, input db.Input, saved db.Output) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.in, r.input, r.trace = in, input, saved.Trace
	if locked := input.LockedPlan(); len(locked) > 0 {
		r.locked = planOf(vrp.EvaluateFleet(in, in.Complete(locked)))
	}
	if saved.FleetBest != nil {
		r.best = bestOf(vrp.EvaluateFleet(in, saved.FleetBest))
	}
	if len(saved.Trace) > 0 {
		r.now = saved.Trace[len(saved.Trace)-1]
	}
}

// seeksCheapest reports whether the cheaper of two plans is always the better. If not, the later is.
func (r *record) seeksCheapest() bool {
	return !r.in.EvenWorkloads && r.input.Replan != vrp.KeepOrder && r.input.Replan != vrp.FewMoves && !r.input.Previous.Begun()
}

// planOf returns a measured plan, in which each route names its vehicle as the instance does.
func planOf(measured vrp.Evaluation) vrp.FleetPlan { return vrp.NewResult(measured).FleetPlan() }

func bestOf(measured vrp.Evaluation) db.Best {
	return db.Best{Plan: planOf(measured), Length: new(measured.Length), Unserved: len(measured.Unserved)}
}

// note takes in a report, and says whether it began the work or brought the first plan.
func (r *record) note(progress solver.Progress) (first bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if first = r.began.IsZero(); first {
		r.began = time.Now().Add(-time.Duration(max(r.now.Seconds, progress.Seconds) * float64(time.Second)))
	}
	before := r.now
	if plan := plans.Join(progress.Plan, progress.FleetPlan); plan != nil {
		measured, err := r.check(plan)
		if err == nil && (r.best.Plan == nil || measured.Cost < *r.now.Cost || !r.seeksCheapest()) {
			first = first || r.best.Plan == nil
			r.best, r.now.Cost = bestOf(measured), new(measured.Cost)
		}
	}
	if bound := progress.LowerBound; bound != nil && (r.now.LowerBound == nil || *bound > *r.now.LowerBound) {
		r.now.LowerBound = bound
	}
	if contradicts(r.now.LowerBound, r.now.Cost) {
		r.now.LowerBound = nil
	}
	if r.now != before {
		r.now.Seconds = time.Since(r.began).Seconds()
		r.trace = append(thinned(r.trace), r.now)
	}
	return first
}

func (r *record) snapshot() (progress Progress, started bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.began.IsZero() {
		return Progress{}, false
	}
	present := r.now
	present.Seconds = time.Since(r.began).Seconds()
	return Progress{Plan: r.best.Plan.Stops(), Best: r.best, Trace: append(slices.Clone(r.trace), present)}, true
}

// thinned drops every other point of a full trace, and keeps the first.
func thinned(trace []db.Point) []db.Point {
	if len(trace) < maxTrace {
		return trace
	}
	var kept []db.Point
	for i := 0; i < len(trace); i += 2 {
		kept = append(kept, trace[i])
	}
	return kept
}
