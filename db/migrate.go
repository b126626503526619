package db

import (
	"context"
	"database/sql"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
	"github.com/pressly/goose/v3"
)

//go:embed migrations/*.sql
var migrations embed.FS

// applicationID marks a SQLite file as ours. It spells "Milk".
const applicationID = 0x4d696c6b

// prepare checks the file before anything is written to it, and then migrates it.
func (d *DB) prepare(ctx context.Context) error {
	if err := d.create(); err != nil {
		return err
	}
	if err := checkWritable(d.path); err != nil {
		return err
	}
	// Servers that start together would both try to migrate.
	turn := flock.New(d.path + "-lock")
	if _, err := turn.TryLockContext(ctx, 10*time.Millisecond); err != nil {
		return unwritable(turn.Path(), err)
	}
	defer func() { _ = turn.Unlock() }()

	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(goose.DialectSQLite3, d.writer, files)
	if err != nil {
		return err
	}
	sources := provider.ListSources()
	if err := inspect(ctx, d.writer, sources[len(sources)-1].Version); err != nil {
		return err
	}
	// This write also shows at once whether the file is locked or read-only.
	mark := fmt.Sprintf("PRAGMA journal_mode = WAL; PRAGMA application_id = %d; PRAGMA journal_size_limit = %d", applicationID, 64<<20)
	if err := d.exec(ctx, mark); err != nil {
		return err
	}
	_, err = provider.Up(ctx)
	return err
}

// create makes a missing file readable by its owner alone, since it will hold customers' places.
// It follows links, so that all servers agree on where the lock files are.
func (d *DB) create() error {
	// Closing a file drops the locks that SQLite holds on it in this process, so leave one that exists.
	if _, err := os.Stat(d.path); err != nil {
		file, err := os.OpenFile(d.path, os.O_CREATE|os.O_WRONLY, 0o600)
		if err != nil {
			return unwritable(filepath.Dir(d.path), err)
		}
		if err := file.Close(); err != nil {
			return err
		}
	}
	path, err := filepath.EvalSymlinks(d.path)
	d.path = path
	return err
}

// inspect refuses a file that is damaged, another program's, or from a newer version.
func inspect(ctx context.Context, pool *sql.DB, newest int64) error {
	if err := checkIntact(ctx, pool); err != nil {
		return err
	}
	var owner, tables, versioned int
	err := pool.QueryRowContext(ctx, `
		SELECT (SELECT application_id FROM pragma_application_id), count(*), count(*) FILTER (WHERE name = 'goose_db_version')
		FROM sqlite_schema`).Scan(&owner, &tables, &versioned)
	if err != nil || tables == 0 {
		return err
	}
	if owner != applicationID && !hasOurTables(ctx, pool) {
		return &Fault{Message: "the database belongs to another program; name another file"}
	}
	if versioned == 0 {
		return nil
	}
	var version int64
	if err := pool.QueryRowContext(ctx, `SELECT coalesce(max(version_id), 0) FROM goose_db_version`).Scan(&version); err != nil {
		return err
	}
	if version > newest {
		return &Fault{Message: fmt.Sprintf(
			"the database is from a newer version of Milkrun (schema %d, and this one knows %d); upgrade, or restore an older backup",
			version, newest)}
	}
	return nil
}

// hasOurTables recognises a file rebuilt from an SQL dump, which loses the application id.
func hasOurTables(ctx context.Context, pool *sql.DB) bool {
	_, err := pool.ExecContext(ctx, `SELECT 1 FROM runs, instance_files, share_runs LIMIT 0`)
	return err == nil
}

func checkIntact(ctx context.Context, pool *sql.DB) error {
	var verdict string
	if err := pool.QueryRowContext(ctx, `PRAGMA quick_check(1)`).Scan(&verdict); err != nil {
		return err
	}
	if verdict != "ok" {
		return &Fault{Message: "the database is corrupt; restore it from a backup"}
	}
	return nil
}
