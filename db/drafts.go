package db

import (
	"context"
	"database/sql"
	"time"
)

// Draft is an upload that is kept while its preview is put right.
type Draft struct {
	Name      string
	File      []byte
	TableName string // of the distance table, if that came as a second file
	TableFile []byte
	// The lists of vehicles and of depots, if they came as files of their own.
	FleetName, DepotsName string
	FleetFile, DepotsFile []byte
}

const (
	draftLife = 24 * time.Hour
	maxDrafts = 100
)

// oldestDraft returns the earliest created_at of a draft that is still kept.
func oldestDraft() millis { return millis(time.Now().Add(-draftLife)) }

// CreateDraft stores a draft and returns its id. Drafts go after a day, or when 100 newer ones exist.
func (d *DB) CreateDraft(ctx context.Context, draft Draft) (string, error) {
	id := newID()
	return id, d.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			DELETE FROM drafts WHERE created_at < ? OR id IN (SELECT id FROM drafts ORDER BY rowid DESC LIMIT -1 OFFSET ?)`,
			oldestDraft(), maxDrafts-1)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `
			INSERT INTO drafts (id, created_at, name, file, table_name, table_file, fleet_name, fleet_file, depots_name, depots_file)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			id, now(), draft.Name, draft.File, draft.TableName, draft.TableFile,
			draft.FleetName, draft.FleetFile, draft.DepotsName, draft.DepotsFile)
		return err
	})
}

// Draft finds a draft by its id.
func (d *DB) Draft(ctx context.Context, id string) (Draft, error) {
	fields := func(f *Draft) []any {
		return []any{&f.Name, &f.File, &f.TableName, &f.TableFile, &f.FleetName, &f.FleetFile, &f.DepotsName, &f.DepotsFile}
	}
	return one(ctx, d.reader, fields, `
		SELECT name, file, table_name, table_file, fleet_name, fleet_file, depots_name, depots_file
		FROM drafts WHERE id = ? AND created_at >= ?`, id, oldestDraft())
}

// DraftSize returns the bytes of a draft's files, without reading them. It is 0 without the draft.
func (d *DB) DraftSize(ctx context.Context, id string) (int64, error) {
	return one(ctx, d.reader, scalar[int64], `
		SELECT coalesce(sum(coalesce(length(file), 0) + coalesce(length(table_file), 0)
			+ coalesce(length(fleet_file), 0) + coalesce(length(depots_file), 0)), 0)
		FROM drafts WHERE id = ?`, id)
}

// DeleteDraft drops a draft, if it is still there.
func (d *DB) DeleteDraft(ctx context.Context, id string) error {
	return d.exec(ctx, `DELETE FROM drafts WHERE id = ?`, id)
}

// DeleteOldDrafts drops the drafts that have had their day. They hold customers' names.
func (d *DB) DeleteOldDrafts(ctx context.Context) error {
	return d.exec(ctx, `DELETE FROM drafts WHERE created_at < ?`, oldestDraft())
}
