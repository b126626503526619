package db

import (
	"context"
	"database/sql"

	"milkrun/internal/fold"
)

// LabelRun sets a run's name and note.
func (d *DB) LabelRun(ctx context.Context, id, name, note string) error {
	return d.write(ctx, func(tx *sql.Tx) error { return label(ctx, tx, id, name, note) })
}

// StarRun gives a run a star, or takes it away.
func (d *DB) StarRun(ctx context.Context, id string, starred bool) error {
	return changeOne(ctx, d.writer, `UPDATE runs SET starred = ? WHERE id = ?`, starred, id)
}

// label also stores the words by which a search finds the run.
func label(ctx context.Context, tx *sql.Tx, id, name, note string) error {
	instance, err := one(ctx, tx, scalar[string], `SELECT i.name FROM runs r JOIN instances i ON i.id = r.instance_id WHERE r.id = ?`, id)
	if err != nil {
		return err
	}
	return changeOne(ctx, tx, `UPDATE runs SET name = ?, note = ?, words = ? WHERE id = ?`, name, note, fold.Text(instance+" "+name+" "+note), id)
}
