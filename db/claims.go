package db

import (
	"cmp"
	"context"
	"database/sql"

	"milkrun/solver/vrp"
)

// Skip names runs that have to wait for now.
type Skip struct {
	Groups  bool // the runs of groups
	Crashes int  // if above 0, runs that have been through so many crashes
}

// NextRun returns the unclaimed run whose turn it is, or ErrNotFound. Runs go in the order queued,
// but a group has one run claimed at a time, and goes to the back of the queue after each. Runs that
// have been through several crashes go last. Those told to stop are left out; see StoppedRuns.
func (d *DB) NextRun(ctx context.Context, skip Skip) (Run, error) {
	return one(ctx, d.reader, runFields, selectRuns+`
		LEFT JOIN run_groups g ON g.id = r.group_id
		WHERE r.state = 'queued' AND r.server_id IS NULL AND NOT r.stopping AND (?2 = 0 OR r.crashes < ?2)
			AND (r.group_id IS NULL OR (NOT ?1 AND r.group_id NOT IN (`+busyGroups+`)))
		ORDER BY max(r.crashes, 1), coalesce(g.served_at, r.created_at), r.group_id IS NOT NULL, r.seq LIMIT 1`, skip.Groups, skip.Crashes)
}

const busyGroups = `SELECT group_id FROM runs INDEXED BY runs_server WHERE server_id IS NOT NULL AND group_id IS NOT NULL`

// StoppedRuns lists the unclaimed runs that were told to stop, and have yet to be ended.
func (d *DB) StoppedRuns(ctx context.Context) ([]Run, error) {
	return list(ctx, d.reader, runFields, selectRuns+`WHERE r.state = 'queued' AND r.server_id IS NULL AND r.stopping`)
}

// RunsAhead returns how many runs were queued before this one and still wait. A group counts once.
func (d *DB) RunsAhead(ctx context.Context, id string) (int, error) {
	return one(ctx, d.reader, scalar[int], `
		SELECT count(DISTINCT coalesce(group_id, id)) FROM runs
		WHERE state = 'queued' AND seq < (SELECT seq FROM runs WHERE id = ?)`, id)
}

// RunsWaiting returns how many runs no server has claimed yet. A group counts once.
func (d *DB) RunsWaiting(ctx context.Context) (int, error) {
	return one(ctx, d.reader, scalar[int], `
		SELECT count(DISTINCT coalesce(group_id, id)) FROM runs WHERE state = 'queued' AND server_id IS NULL`)
}

// RequestStop tells whoever has or gets a run to stop it. It does nothing to one that has ended.
func (d *DB) RequestStop(ctx context.Context, id string) error {
	return d.exec(ctx, `UPDATE runs SET stopping = 1 WHERE id = ? AND state IN ('queued', 'running')`, id)
}

// RequestGroupStop is RequestStop for every run of a group.
func (d *DB) RequestGroupStop(ctx context.Context, groupID string) error {
	return d.exec(ctx, `UPDATE runs SET stopping = 1 WHERE group_id = ? AND state IN ('queued', 'running')`, groupID)
}

// Claim takes a queued run. It returns ErrNotFound if another server was first, as do the methods
// below for a run that this server does not hold.
func (s *Server) Claim(ctx context.Context, id string) (run Run, err error) {
	err = s.db.write(ctx, func(tx *sql.Tx) error {
		err := changeOne(ctx, tx, `
			UPDATE runs SET server_id = ? WHERE id = ? AND state = 'queued' AND server_id IS NULL
			AND (group_id IS NULL OR stopping OR group_id NOT IN (`+busyGroups+`))`, s.id, id)
		if err == nil {
			run, err = one(ctx, tx, runFields, selectRuns+`WHERE r.id = ?`, id)
		}
		return err
	})
	return run, err
}

// Wanted lists the ids of this server's runs that have been neither told to stop nor deleted.
func (s *Server) Wanted(ctx context.Context) ([]string, error) {
	return list(ctx, s.db.reader, scalar[string], `SELECT id FROM runs WHERE server_id = ? AND NOT stopping`, s.id)
}

// SaveProgress is SaveBest for bare lists of stops, whose cost is their length.
func (s *Server) SaveProgress(ctx context.Context, id string, best vrp.Plan, trace []Point) error {
	return s.SaveBest(ctx, id, Best{Plan: best.FleetPlan(), Length: trace[len(trace)-1].Cost}, trace)
}

// Best is the best plan of a run under way. It is zero until there is one.
type Best struct {
	Plan     vrp.FleetPlan
	Length   *float64
	Unserved int
}

// SaveBest marks a run as running and stores its best plan and its trace, which must not be empty.
func (s *Server) SaveBest(ctx context.Context, id string, best Best, trace []Point) error {
	last := trace[len(trace)-1]
	return s.db.write(ctx, func(tx *sql.Tx) error {
		err := changeOne(ctx, tx, `
			UPDATE runs SET state = 'running', started_at = coalesce(started_at, ?), cost = ?, lower_bound = ?, gap = ?,
				length = ?, unserved = ?, vehicles = ?, seconds = ?
			WHERE id = ? AND server_id = ?`,
			now(), last.Cost, last.LowerBound, gap(vrp.Result{Cost: last.Cost, LowerBound: last.LowerBound}),
			best.Length, best.Unserved, len(best.Plan), last.Seconds, id, s.id)
		if err != nil {
			return err
		}
		return saveOutput(ctx, tx, id, Output{Trace: trace, FleetBest: best.Plan})
	})
}

// Ending is how a run ended.
type Ending struct {
	State  State
	Result vrp.Result
	Trace  []Point
	Error  string
}

// Finish stores a run's result. A run has only one: a second call finds it no longer held.
func (s *Server) Finish(ctx context.Context, id string, ending Ending) error {
	return s.db.write(ctx, func(tx *sql.Tx) error { return finish(ctx, tx, id, s.id, ending) })
}

func finish(ctx context.Context, tx *sql.Tx, id, serverID string, ending Ending) error {
	result := ending.Result
	err := changeOne(ctx, tx, `
		UPDATE runs SET state = ?, status = ?, cost = ?, lower_bound = ?, gap = ?, vehicles = ?, seconds = ?, error = ?,
			length = ?, unserved = ?, server_id = NULL, stopping = 0, finished_at = ?
		WHERE id = ? AND server_id IS ? AND finished_at IS NULL`,
		ending.State, result.Status, result.Cost, result.LowerBound, gap(result), len(result.Routes), result.Seconds, ending.Error,
		cmp.Or(result.Length, result.Cost), len(result.Unserved), now(), id, optional(serverID))
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `UPDATE run_groups SET served_at = ? WHERE id = (SELECT group_id FROM runs WHERE id = ?)`, now(), id)
	if err != nil {
		return err
	}
	return saveOutput(ctx, tx, id, Output{Trace: ending.Trace, Result: &result})
}

func saveOutput(ctx context.Context, tx *sql.Tx, id string, out Output) error {
	_, err := tx.ExecContext(ctx, `INSERT OR REPLACE INTO run_outputs (run_id, trace, best, result) VALUES (?, ?, ?, ?)`,
		id, asJSON{out.Trace}, asJSON{out.FleetBest}, asJSON{out.Result})
	return err
}

func gap(result vrp.Result) sql.NullFloat64 {
	percent, known := result.Gap()
	return sql.NullFloat64{Float64: percent, Valid: known}
}
