package db

import (
	"context"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/vrp"
)

// State is where a run is in its life.
type State string

// The states.
const (
	Queued    State = "queued"
	Running   State = "running"
	Done      State = "done"
	Cancelled State = "cancelled"
	Failed    State = "failed"
)

// Ended reports whether the run's result is final.
func (s State) Ended() bool { return s != Queued && s != Running }

// Manual is the method of a plan that was edited by hand.
const Manual solver.Method = "manual"

// Settings are what a run was asked to do.
type Settings struct {
	Method    solver.Method
	TimeLimit time.Duration
	Seed      int64
	Overrides vrp.Overrides
}

// Run is what lists show of a run. While it runs, its figures are the best so far.
type Run struct {
	ID           string
	InstanceID   string
	InstanceName string
	Stops        int
	Unit         string
	Priced       bool   // as of its instance
	ParentID     string // the run that this one started from or is an edit of
	GroupID      string // the sweep or study that it is part of
	Name         string
	Note         string
	Starred      bool
	Settings
	LockedRoutes int

	State      State
	Stopping   bool       // it was told to stop, and is about to
	Status     vrp.Status // empty until it has ended
	Cost       *float64
	Length     *float64
	Unserved   int // how many stops the plan leaves out
	LowerBound *float64
	Gap        *float64 // percent
	Vehicles   int      // used by the plan
	Seconds    float64  // of solving, as last saved
	Error      string   // why it failed
	Crashes    int      // how often a server died while solving it

	CreatedAt  time.Time
	StartedAt  time.Time // zero until then
	FinishedAt time.Time // zero until then
}

const selectRuns = `
	SELECT r.id, r.instance_id, i.name, i.stops, i.unit, r.parent_id, r.group_id, r.name, r.note, r.starred,
		r.method, r.time_limit_ms, r.seed, r.overrides, r.locked_routes, r.state, r.stopping, r.status,
		r.cost, r.lower_bound, r.gap, r.vehicles, r.seconds, r.error, r.crashes, r.created_at, r.started_at, r.finished_at,
		i.priced, r.length, r.unserved
	FROM runs r CROSS JOIN instances i ON i.id = r.instance_id `

func runFields(r *Run) []any {
	return []any{&r.ID, &r.InstanceID, &r.InstanceName, &r.Stops, &r.Unit, (*optional)(&r.ParentID), (*optional)(&r.GroupID),
		&r.Name, &r.Note, &r.Starred, &r.Method, (*span)(&r.TimeLimit), &r.Seed, asJSON{&r.Overrides}, &r.LockedRoutes,
		&r.State, &r.Stopping, &r.Status, &r.Cost, &r.LowerBound, &r.Gap, &r.Vehicles, &r.Seconds, &r.Error, &r.Crashes,
		(*millis)(&r.CreatedAt), (*millis)(&r.StartedAt), (*millis)(&r.FinishedAt), &r.Priced, &r.Length, &r.Unserved}
}

// Run finds a run by its id.
func (d *DB) Run(ctx context.Context, id string) (Run, error) {
	return one(ctx, d.reader, runFields, selectRuns+`WHERE r.id = ?`, id)
}

// Runs lists the runs of one instance, or of all if instanceID is empty, newest first.
func (d *DB) Runs(ctx context.Context, instanceID string, limit, offset int) ([]Run, error) {
	if instanceID == "" {
		return list(ctx, d.reader, runFields, selectRuns+`
			WHERE r.seq IN (SELECT seq FROM runs ORDER BY seq DESC LIMIT ? OFFSET ?) ORDER BY r.seq DESC`, limit, offset)
	}
	return list(ctx, d.reader, runFields, selectRuns+`WHERE r.instance_id = ? ORDER BY r.seq DESC LIMIT ? OFFSET ?`,
		instanceID, limit, offset)
}

// Input is what a run is given to begin with. See solver.Options.
type Input struct {
	Start      vrp.Plan
	Locked     vrp.Plan
	KnownBound float64
	// FleetStart and FleetLocked take the place of Start and Locked unless they are nil.
	FleetStart, FleetLocked vrp.FleetPlan
	Previous                vrp.Previous
	Replan                  vrp.Replan
}

// StartPlan returns the plan to begin from, whichever form it was given in.
func (i Input) StartPlan() vrp.FleetPlan { return plans.Join(i.Start, i.FleetStart) }

// LockedPlan returns the locked routes, whichever form they were given in.
func (i Input) LockedPlan() vrp.FleetPlan { return plans.Join(i.Locked, i.FleetLocked) }

// RunInput returns what a run was queued with.
func (d *DB) RunInput(ctx context.Context, id string) (Input, error) {
	fields := func(i *Input) []any {
		return []any{asJSON{&i.FleetStart}, asJSON{&i.FleetLocked}, &i.KnownBound, asJSON{&i.Previous}, &i.Replan}
	}
	input, err := one(ctx, d.reader, fields, `SELECT start, locked, known_bound, previous, replan FROM run_inputs WHERE run_id = ?`, id)
	input.Start, input.FleetStart = plans.Split(input.FleetStart)
	input.Locked, input.FleetLocked = plans.Split(input.FleetLocked)
	return input, err
}

// Point is the best cost and bound at one moment of a run.
type Point struct {
	Seconds    float64  `json:"seconds"`
	Cost       *float64 `json:"cost,omitempty"`
	LowerBound *float64 `json:"lower_bound,omitempty"`
}

// Output is what a run has found.
type Output struct {
	Trace     []Point       // thinned to a few hundred points
	Best      vrp.Plan      // the stops of FleetBest
	FleetBest vrp.FleetPlan // until the run has ended
	Result    *vrp.Result   // once it has
}

// RunOutput returns a run and what it has found, both as of one moment.
func (d *DB) RunOutput(ctx context.Context, id string) (Run, Output, error) {
	type row struct {
		run Run
		out Output
	}
	fields := func(r *row) []any {
		return append(runFields(&r.run), asJSON{&r.out.Trace}, asJSON{&r.out.FleetBest}, asJSON{&r.out.Result})
	}
	found, err := one(ctx, d.reader, fields, `
		SELECT run.*, o.trace, o.best, o.result FROM (`+selectRuns+`WHERE r.id = ?1) run
		LEFT JOIN run_outputs o ON o.run_id = ?1`, id)
	found.out.Best = found.out.FleetBest.Stops()
	if found.out.Result != nil {
		found.out.Result.FillLength()
	}
	return found.run, found.out, err
}
