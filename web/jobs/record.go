package jobs

import (
	"slices"
	"sync"
	"time"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// Progress is what a run under way has found.
type Progress struct {
	Plan  vrp.Plan   // the best so far, valid; read-only
	Trace []db.Point // its last point is the present
}

// record keeps the best that a run has found, over all attempts at it.
type record struct {
	mutex  sync.Mutex
	in     *vrp.Instance
	locked vrp.Plan
	plan   vrp.Plan
	now    db.Point
	trace  []db.Point
	began  time.Time // when the run would have begun had it never been interrupted; zero until work begins
}

const maxTrace = 300

func (r *record) resume(in *vrp.Instance, locked vrp.Plan, saved db.Output) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.in, r.locked, r.plan, r.trace = in, locked, saved.Best, saved.Trace
	if len(saved.Trace) > 0 {
		r.now = saved.Trace[len(saved.Trace)-1]
	}
}

// note takes in a report, and says whether it began the work or brought the first plan.
func (r *record) note(progress solver.Progress) (first bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if first = r.began.IsZero(); first {
		r.began = time.Now().Add(-time.Duration(max(r.now.Seconds, progress.Seconds) * float64(time.Second)))
	}
	before := r.now
	if progress.Plan != nil {
		if measured, err := r.check(progress.Plan); err == nil && (r.plan == nil || measured.Cost < *r.now.Cost) {
			first = first || r.plan == nil
			r.plan, r.now.Cost = progress.Plan, &measured.Cost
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
	return Progress{Plan: r.plan, Trace: append(slices.Clone(r.trace), present)}, true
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
