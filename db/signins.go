package db

import (
	"context"
	"time"
)

// SignIn records a signed-in browser under a key, and forgets those that have run out.
func (d *DB) SignIn(ctx context.Context, key string, until time.Time) error {
	if err := d.exec(ctx, `DELETE FROM sign_ins WHERE expires_at <= ?`, now()); err != nil {
		return err
	}
	return d.exec(ctx, `INSERT INTO sign_ins (key, expires_at) VALUES (?, ?)`, key, millis(until))
}

// SignedIn reports whether a key is of a signed-in browser.
func (d *DB) SignedIn(ctx context.Context, key string) (bool, error) {
	return one(ctx, d.reader, scalar[bool], `SELECT EXISTS (SELECT 1 FROM sign_ins WHERE key = ? AND expires_at > ?)`, key, now())
}

// SignOut forgets a key.
func (d *DB) SignOut(ctx context.Context, key string) error {
	return d.exec(ctx, `DELETE FROM sign_ins WHERE key = ?`, key)
}
