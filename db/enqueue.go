package db

import (
	"context"
	"database/sql"
	"encoding/json"
	"time"

	"milkrun/solver/vrp"
)

// NewRun describes a run to store.
type NewRun struct {
	InstanceID string
	ParentID   string
	Name       string
	Settings
	Input
}

// Group is a set of runs that belong together. They are solved one at a time, in order.
type Group struct {
	ID         string
	Kind       string          // such as "sweep"
	InstanceID string          // empty if its runs are of several
	Spec       json.RawMessage // whatever its kind needs to know
	CreatedAt  time.Time
}

// QueueRun adds a run to the queue and returns its id.
func (d *DB) QueueRun(ctx context.Context, run NewRun) (string, error) {
	id := newID()
	return id, d.write(ctx, func(tx *sql.Tx) error {
		if err := checkRoom(ctx, tx, 1); err != nil {
			return err
		}
		return insertRun(ctx, tx, id, "", run)
	})
}

// QueueGroup adds all of the runs to the queue, or none, and returns the id of their group.
func (d *DB) QueueGroup(ctx context.Context, group Group, runs []NewRun) (string, error) {
	id := newID()
	return id, d.write(ctx, func(tx *sql.Tx) error {
		if err := checkRoom(ctx, tx, len(runs)); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, `
			INSERT INTO run_groups (id, kind, instance_id, spec, created_at, served_at) VALUES (?1, ?2, ?3, ?4, ?5, ?5)`,
			id, group.Kind, optional(group.InstanceID), asJSON{group.Spec}, now())
		if err != nil {
			return err
		}
		for _, run := range runs {
			if err := insertRun(ctx, tx, newID(), id, run); err != nil {
				return err
			}
		}
		return nil
	})
}

// SaveRun stores a run that needs no solving, and returns its id.
func (d *DB) SaveRun(ctx context.Context, run NewRun, result vrp.Result) (string, error) {
	id := newID()
	return id, d.write(ctx, func(tx *sql.Tx) error {
		if err := insertRun(ctx, tx, id, "", run); err != nil {
			return err
		}
		return finish(ctx, tx, id, "", Ending{State: Done, Result: result})
	})
}

// Group finds a group by its id.
func (d *DB) Group(ctx context.Context, id string) (Group, error) {
	return one(ctx, d.reader, groupFields, selectGroups+`WHERE id = ?`, id)
}

const selectGroups = `SELECT id, kind, instance_id, spec, created_at FROM run_groups `

func groupFields(g *Group) []any {
	return []any{&g.ID, &g.Kind, (*optional)(&g.InstanceID), asJSON{&g.Spec}, (*millis)(&g.CreatedAt)}
}

// GroupRuns lists the runs of a group in the order queued.
func (d *DB) GroupRuns(ctx context.Context, groupID string) ([]Run, error) {
	return list(ctx, d.reader, runFields, selectRuns+`WHERE r.group_id = ? ORDER BY r.seq`, groupID)
}

func checkRoom(ctx context.Context, tx *sql.Tx, more int) error {
	queued, err := countRuns(ctx, tx, Queued)
	if err == nil && queued+more > MaxQueued {
		return ErrQueueFull
	}
	return err
}

// CountRuns returns how many runs are in a state.
func (d *DB) CountRuns(ctx context.Context, state State) (int, error) {
	return countRuns(ctx, d.reader, state)
}

func countRuns(ctx context.Context, q querier, state State) (int, error) {
	return one(ctx, q, scalar[int], `SELECT count(*) FROM runs WHERE state = ?`, state)
}

func insertRun(ctx context.Context, tx *sql.Tx, id, groupID string, run NewRun) error {
	_, err := tx.ExecContext(ctx, `
		INSERT INTO runs (id, instance_id, parent_id, group_id, name, method, time_limit_ms, seed, overrides, locked_routes, state, created_at)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'queued', ?)`,
		id, run.InstanceID, optional(run.ParentID), optional(groupID), run.Name, run.Method, span(run.TimeLimit), run.Seed,
		asJSON{run.Overrides}, len(run.LockedPlan()), now())
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `INSERT INTO run_inputs (run_id, known_bound, start, locked, previous, replan) VALUES (?, ?, ?, ?, ?, ?)`,
		id, run.KnownBound, asJSON{run.StartPlan()}, asJSON{run.LockedPlan()}, asJSON{run.Previous}, run.Replan)
	if err != nil {
		return err
	}
	return label(ctx, tx, id, run.Name, "")
}
