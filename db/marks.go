package db

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// MarkState is what a driver says of a stop.
type MarkState string

// The states of a mark.
const (
	Unmarked   MarkState = ""
	MarkDone   MarkState = "done"
	MarkFailed MarkState = "failed"
)

// Mark is a driver's word on one stop.
type Mark struct {
	State MarkState
	Note  string
	At    time.Time
}

// openAfterMark keeps a dispatch open while its drivers are at work, however late that is.
const openAfterMark = 3 * time.Hour

// Marks returns the marks that one version of a dispatch's instance has, by stop.
func (d *DB) Marks(ctx context.Context, dispatchID, instanceID string) (map[int]Mark, error) {
	type row struct {
		stop int
		Mark
	}
	fields := func(r *row) []any { return []any{&r.stop, &r.State, &r.Note, (*millis)(&r.At)} }
	rows, err := list(ctx, d.reader, fields,
		`SELECT stop, state, note, marked_at FROM marks WHERE dispatch_id = ? AND instance_id = ?`, dispatchID, instanceID)
	marks := make(map[int]Mark, len(rows))
	for _, r := range rows {
		marks[r.stop] = r.Mark
	}
	return marks, err
}

// SetMark marks a stop of a dispatch's newest edition, or takes its mark away. A new note alone leaves
// the time of the mark as it is. It returns ErrStale if another edition has been sent meanwhile.
func (d *DB) SetMark(ctx context.Context, of Dispatch, stop int, state MarkState, note string) error {
	return d.write(ctx, func(tx *sql.Tx) error {
		err := changeOne(ctx, tx, `
			UPDATE dispatches SET revision = revision + 1, open_until = max(open_until, ?) WHERE id = ? AND edition = ?`,
			millis(time.Now().Add(openAfterMark)), of.ID, of.Edition)
		switch {
		case errors.Is(err, ErrNotFound):
			return ErrStale
		case err != nil:
			return err
		case state == Unmarked:
			_, err = tx.ExecContext(ctx, `DELETE FROM marks WHERE dispatch_id = ? AND instance_id = ? AND stop = ?`,
				of.ID, of.InstanceID, stop)
			return err
		}
		return saveMark(ctx, tx, of.ID, of.InstanceID, stop, Mark{State: state, Note: note, At: time.Now()})
	})
}

func saveMark(ctx context.Context, tx *sql.Tx, dispatchID, instanceID string, stop int, mark Mark) error {
	_, err := tx.ExecContext(ctx, `
		INSERT INTO marks (dispatch_id, instance_id, stop, state, note, marked_at) VALUES (?, ?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET state = excluded.state, note = excluded.note,
			marked_at = iif(state = excluded.state, marked_at, excluded.marked_at)`,
		dispatchID, instanceID, stop, mark.State, mark.Note, millis(mark.At))
	return err
}

func replaceMarks(ctx context.Context, tx *sql.Tx, dispatchID, instanceID string, marks map[int]Mark) error {
	_, err := tx.ExecContext(ctx, `DELETE FROM marks WHERE dispatch_id = ? AND instance_id = ?`, dispatchID, instanceID)
	if err != nil {
		return err
	}
	for stop, mark := range marks {
		if err := saveMark(ctx, tx, dispatchID, instanceID, stop, mark); err != nil {
			return err
		}
	}
	return nil
}
