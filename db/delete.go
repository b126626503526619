package db

import (
	"context"
	"database/sql"
)

// Deletion names what is to be deleted: any of some runs, an instance with its runs, and a group
// with its runs.
type Deletion struct {
	RunIDs     []string
	InstanceID string
	GroupID    string
}

// Loss counts what a deletion takes with it.
type Loss struct {
	Runs       int
	Starred    int // of those runs
	Noted      int
	Unfinished int
	Shares     int // links that show any of them, comparisons too
	Groups     int // sweeps and studies that lose all their runs
	Thinned    int // those that lose some
	Versions   int // edits of the instance, which stay
}

const doomed = `
	WITH doomed AS (
		SELECT id, instance_id, group_id, starred, note, state FROM runs
		WHERE id IN (SELECT value FROM json_each(?1)) OR instance_id = ?2 OR group_id = ?3),
	touched AS (
		SELECT group_id, count(*) = (SELECT count(*) FROM runs WHERE group_id = doomed.group_id) AS emptied
		FROM doomed WHERE group_id IS NOT NULL GROUP BY group_id) `

func (del Deletion) args() []any { return []any{asJSON{del.RunIDs}, del.InstanceID, del.GroupID} }

// Loss returns what Delete would take.
func (d *DB) Loss(ctx context.Context, del Deletion) (Loss, error) {
	fields := func(l *Loss) []any {
		return []any{&l.Runs, &l.Starred, &l.Noted, &l.Unfinished, &l.Shares, &l.Groups, &l.Thinned, &l.Versions}
	}
	return one(ctx, d.reader, fields, doomed+`
		SELECT count(*), count(*) FILTER (WHERE starred), count(*) FILTER (WHERE note != ''),
			count(*) FILTER (WHERE state IN ('queued', 'running')),
			(SELECT count(DISTINCT share_id) FROM share_runs WHERE run_id IN (SELECT id FROM doomed)),
			(SELECT count(*) FROM touched WHERE emptied), (SELECT count(*) FROM touched WHERE NOT emptied),
			(SELECT count(*) FROM instances WHERE parent_id = ?2)
		FROM doomed`, del.args()...)
}

// Delete deletes what is named, with its share links. A group goes with its last run, and so does an
// instance that was made for a study. What is already gone is passed over.
func (d *DB) Delete(ctx context.Context, del Deletion) error {
	return d.write(ctx, func(tx *sql.Tx) error { return del.apply(ctx, tx) })
}

func (del Deletion) apply(ctx context.Context, tx *sql.Tx) error {
	emptied, err := list(ctx, tx, scalar[string], doomed+`SELECT group_id FROM touched WHERE emptied`, del.args()...)
	if err != nil {
		return err
	}
	studied, err := list(ctx, tx, scalar[string], doomed+`
		SELECT id FROM instances WHERE source = ?4 AND id IN (SELECT instance_id FROM doomed)`, append(del.args(), SourceStudy)...)
	if err != nil {
		return err
	}
	for _, step := range []struct {
		query string
		args  []any
	}{
		{doomed + `DELETE FROM runs WHERE id IN (SELECT id FROM doomed)`, del.args()},
		{`DELETE FROM run_groups WHERE id IN (SELECT value FROM json_each(?))`, []any{asJSON{emptied}}},
		// Its versions become versions of its parent, so that they are still known to be related.
		{`UPDATE instances SET parent_id = (SELECT parent_id FROM instances WHERE id = ?1) WHERE parent_id = ?1`, []any{del.InstanceID}},
		{`DELETE FROM instances WHERE id = ?`, []any{del.InstanceID}},
		{`DELETE FROM instances WHERE id IN (SELECT value FROM json_each(?))
			AND NOT EXISTS (SELECT 1 FROM runs WHERE instance_id = instances.id)`, []any{asJSON{studied}}},
	} {
		if _, err := tx.ExecContext(ctx, step.query, step.args...); err != nil {
			return err
		}
	}
	return nil
}
