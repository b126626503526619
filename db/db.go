// Package db keeps instances, runs and share links in one SQLite file. It is the only package with
// SQL. Each exported method is one transaction, and is on disk when it returns.
package db

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"milkrun/db/internal/zerofill"
)

// DB is an open database. It is safe for concurrent use, also by several processes.
type DB struct {
	path   string
	writer *sql.DB // one connection, so that writers wait in line here and not in SQLite
	reader *sql.DB
	eraser *sql.DB // holds up writers while it waits for readers, so it waits only briefly

	erasing *background
}

// background is work that lasts until Close.
type background struct {
	sync.WaitGroup
	stop context.CancelFunc
}

// Open opens the file, creating it and bringing its tables up to date as needed. A file that it
// refuses is left as it was.
func Open(ctx context.Context, path string) (*DB, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	erasing, stopErasing := context.WithCancel(context.WithoutCancel(ctx))
	d := &DB{
		path:    absolute,
		writer:  connect(absolute, "_txlock=immediate&_synchronous=FULL&_foreign_keys=on", 1),
		reader:  connect(absolute, "_query_only=on", max(4, runtime.NumCPU())),
		eraser:  connect(absolute, "_synchronous=FULL&_busy_timeout=200", 1),
		erasing: &background{stop: stopErasing},
	}
	if err := d.prepare(ctx); err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, explain(err)), d.Close())
	}
	_ = d.emptyLog(ctx) // of what an upgrade or a crash left; see keepErasing
	d.erasing.Go(func() { d.keepErasing(erasing) })
	return d, nil
}

// Close waits for queries under way and closes the file.
func (d *DB) Close() error {
	d.erasing.stop()
	d.erasing.Wait()
	return errors.Join(d.reader.Close(), d.eraser.Close(), d.writer.Close())
}

// connect returns a pool whose every connection has the settings. Of two values, the first counts.
func connect(path, settings string, connections int) *sql.DB {
	settings += "&_busy_timeout=5000&_stmt_cache_size=64&_secure_delete=on&vfs=" + zerofill.VFS()
	address := url.URL{Scheme: "file", Path: path, RawQuery: settings}
	pool, _ := sql.Open("sqlite3", address.String()) // fails only for a driver that is not linked in
	pool.SetMaxOpenConns(connections)
	pool.SetMaxIdleConns(connections)
	return pool
}

// write runs change in a transaction.
func (d *DB) write(ctx context.Context, change func(*sql.Tx) error) error {
	tx, err := d.writer.BeginTx(ctx, nil)
	if err != nil {
		return explain(err)
	}
	defer func() { _ = tx.Rollback() }() // does nothing after Commit
	if err := change(tx); err != nil {
		return explain(err)
	}
	return explain(tx.Commit())
}

// exec runs one statement as a transaction of its own.
func (d *DB) exec(ctx context.Context, query string, args ...any) error {
	_, err := d.writer.ExecContext(ctx, query, args...)
	return explain(err)
}

// changeOne runs a statement, and returns ErrNotFound if it touched no row.
func changeOne(ctx context.Context, q querier, query string, args ...any) error {
	result, err := q.ExecContext(ctx, query, args...)
	if err != nil {
		return explain(err)
	}
	if changed, err := result.RowsAffected(); err != nil || changed > 0 {
		return err
	}
	return ErrNotFound
}

// newID returns 16 random characters: 80 bits.
func newID() string { return strings.ToLower(rand.Text()[:16]) }
