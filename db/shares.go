package db

import (
	"context"
	"crypto/rand"
	"database/sql"
	"time"
)

// ShareKind says what a share link shows.
type ShareKind string

// The kinds of share link.
const (
	ShareRun        ShareKind = "run"
	ShareRoute      ShareKind = "route"
	ShareComparison ShareKind = "comparison"
	ShareDriver     ShareKind = "driver"
)

// Share is a link that shows one result to whoever has it. A driver's link shows one route of the newest
// plan that was sent, and marks its stops.
type Share struct {
	ID        string // names the link when it is listed or revoked, and opens nothing
	Token     string // the secret in the link
	RunIDs    []string
	Route     int    // the one route that is shown, by its number; 0 for all, or on a driver's link for none
	Title     string // the name of the first run, or else of its instance
	CreatedAt time.Time
	ExpiresAt time.Time // zero for never

	DispatchID, Driver string // of a driver's link
}

// Kind says what the link shows.
func (s Share) Kind() ShareKind {
	switch {
	case s.DispatchID != "":
		return ShareDriver
	case len(s.RunIDs) > 1:
		return ShareComparison
	case s.Route > 0:
		return ShareRoute
	}
	return ShareRun
}

// Expired reports whether the link has run out.
func (s Share) Expired() bool { return !s.ExpiresAt.IsZero() && !time.Now().Before(s.ExpiresAt) }

const selectShares = `
	SELECT s.id, s.token, s.route, s.created_at, s.expires_at, s.dispatch_id, s.driver,
		(SELECT json_group_array(run_id ORDER BY position) FROM share_runs WHERE share_id = s.id),
		(SELECT iif(r.name = '', i.name, r.name) FROM share_runs JOIN runs r ON r.id = run_id JOIN instances i ON i.id = r.instance_id
			WHERE share_id = s.id AND position = 0)
	FROM shares s `

func shareFields(s *Share) []any {
	return []any{
		&s.ID, &s.Token, &s.Route, (*millis)(&s.CreatedAt), (*millis)(&s.ExpiresAt), (*optional)(&s.DispatchID), &s.Driver,
		asJSON{&s.RunIDs}, &s.Title,
	}
}

// CreateShare makes a link to the runs, or to one route of one.
func (d *DB) CreateShare(ctx context.Context, runIDs []string, route int, expiresAt time.Time) (Share, error) {
	var id string
	err := d.write(ctx, func(tx *sql.Tx) (err error) {
		id, err = insertShare(ctx, tx, Share{RunIDs: runIDs, Route: route, ExpiresAt: expiresAt})
		return err
	})
	if err != nil {
		return Share{}, err
	}
	return d.Share(ctx, id)
}

func insertShare(ctx context.Context, tx *sql.Tx, s Share) (id string, err error) {
	id = newID()
	_, err = tx.ExecContext(ctx, `
		INSERT INTO shares (id, token, route, created_at, expires_at, dispatch_id, driver) VALUES (?, ?, ?, ?, ?, ?, ?)`,
		id, rand.Text(), s.Route, now(), millis(s.ExpiresAt), optional(s.DispatchID), s.Driver)
	if err != nil {
		return "", err
	}
	_, err = tx.ExecContext(ctx, `INSERT INTO share_runs (share_id, position, run_id) SELECT ?, key, value FROM json_each(?)`,
		id, asJSON{s.RunIDs})
	return id, err
}

// Share finds a link by its id, expired or not.
func (d *DB) Share(ctx context.Context, id string) (Share, error) {
	return one(ctx, d.reader, shareFields, selectShares+`WHERE s.id = ?`, id)
}

// OpenShare finds a link that has not expired by its token.
func (d *DB) OpenShare(ctx context.Context, token string) (Share, error) {
	return one(ctx, d.reader, shareFields, selectShares+`WHERE s.token = ? AND (s.expires_at IS NULL OR s.expires_at > ?)`, token, now())
}

// Shares lists the links that show a run, or all if runID is empty, newest first.
func (d *DB) Shares(ctx context.Context, runID string, limit, offset int) ([]Share, error) {
	if runID == "" {
		return list(ctx, d.reader, shareFields, selectShares+`ORDER BY s.seq DESC LIMIT ? OFFSET ?`, limit, offset)
	}
	return list(ctx, d.reader, shareFields, selectShares+`
		WHERE s.id IN (SELECT share_id FROM share_runs WHERE run_id = ?) ORDER BY s.seq DESC LIMIT ? OFFSET ?`, runID, limit, offset)
}

// SetShareExpiry changes when a link runs out. The zero time means never.
func (d *DB) SetShareExpiry(ctx context.Context, id string, expiresAt time.Time) error {
	return changeOne(ctx, d.writer, `UPDATE shares SET expires_at = ? WHERE id = ?`, millis(expiresAt), id)
}

// RevokeShare deletes a link.
func (d *DB) RevokeShare(ctx context.Context, id string) error {
	return changeOne(ctx, d.writer, `DELETE FROM shares WHERE id = ?`, id)
}
