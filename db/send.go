package db

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// Sending is a plan on its way to the drivers.
type Sending struct {
	// Dispatch is as it was read when the rest was worked out. A new one has only Day and OpenUntil.
	Dispatch          Dispatch
	RunID, InstanceID string
	// Links are all that the dispatch will have. New ones run out at LinksExpireAt.
	Links         []SentLink
	LinksExpireAt time.Time
	// Marks take the place of those that the instance has in this dispatch.
	Marks map[int]Mark
}

// SentLink is what one driver's link will show.
type SentLink struct {
	ShareID string // empty for a new link
	Route   int
	Driver  string
	Changes []RouteChange
}

// ErrStale is returned when a dispatch has changed since it was read.
var ErrStale = errors.New("the dispatch has changed")

// Send makes a run the newest edition of a dispatch, and returns the id of that. If it already is,
// only the missing links are made.
func (d *DB) Send(ctx context.Context, s Sending) (dispatchID string, err error) {
	err = d.write(ctx, func(tx *sql.Tx) error {
		next, err := s.advance(ctx, tx)
		if err != nil {
			return err
		}
		dispatchID = next.ID
		for _, link := range s.Links {
			if err := s.saveLink(ctx, tx, next, link); err != nil {
				return err
			}
		}
		return replaceMarks(ctx, tx, next.ID, s.InstanceID, s.Marks)
	})
	return dispatchID, err
}

// advance stores the dispatch with its new edition, and returns its id and that edition's number.
func (s Sending) advance(ctx context.Context, tx *sql.Tx) (next Dispatch, err error) {
	next = s.Dispatch
	if next.RunID != s.RunID {
		next.Edition, next.SentAt = next.Edition+1, time.Now()
	}
	if next.ID == "" {
		next.ID = newID()
		_, err = tx.ExecContext(ctx, `
			INSERT INTO dispatches (id, day, open_until, run_id, edition, sent_at, revision) VALUES (?, ?, ?, ?, ?, ?, 1)`,
			next.ID, next.Day, millis(next.OpenUntil), s.RunID, next.Edition, millis(next.SentAt))
	} else {
		err = changeOne(ctx, tx, `
			UPDATE dispatches SET run_id = ?, edition = ?, sent_at = ?, revision = revision + 1 WHERE id = ? AND revision = ?`,
			s.RunID, next.Edition, millis(next.SentAt), next.ID, next.Revision)
		if errors.Is(err, ErrNotFound) {
			err = ErrStale
		}
	}
	if err != nil {
		return next, err
	}
	_, err = tx.ExecContext(ctx, `INSERT OR IGNORE INTO editions VALUES (?, ?, ?)`, next.ID, next.Edition, s.RunID)
	return next, err
}

func (s Sending) saveLink(ctx context.Context, tx *sql.Tx, dispatch Dispatch, link SentLink) error {
	if link.ShareID == "" {
		share := Share{
			RunIDs: []string{s.RunID}, Route: link.Route, DispatchID: dispatch.ID, Driver: link.Driver, ExpiresAt: s.LinksExpireAt,
		}
		_, err := insertShare(ctx, tx, share)
		return err
	}
	err := changeOne(ctx, tx, `UPDATE shares SET route = ?, driver = ? WHERE id = ?`, link.Route, link.Driver, link.ShareID)
	if errors.Is(err, ErrNotFound) {
		return ErrStale // it was revoked meanwhile
	} else if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `UPDATE share_runs SET run_id = ? WHERE share_id = ?`, s.RunID, link.ShareID)
	if err != nil || len(link.Changes) == 0 {
		return err
	}
	_, err = tx.ExecContext(ctx, `
		INSERT INTO route_updates (share_id, edition, from_run_id, to_run_id, sent_at, changes) VALUES (?, ?, ?, ?, ?, ?)`,
		link.ShareID, dispatch.Edition, s.Dispatch.RunID, s.RunID, millis(dispatch.SentAt), asJSON{link.Changes})
	return err
}
