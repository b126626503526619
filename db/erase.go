package db

import (
	"context"
	"os"
	"time"
)

// Three things together erase what any statement deletes or overwrites. secure_delete zeroes the row
// and the pages that it frees. Package zerofill zeroes the copies that moving the row left behind.
// And the write-ahead log, which holds earlier versions of each page, is emptied this often.
const eraseInterval = 2 * time.Second

// keepErasing empties the log until ctx ends. A failure, such as a full disk, also fails the writes,
// which report it.
func (d *DB) keepErasing(ctx context.Context) {
	tick := time.NewTicker(eraseInterval)
	defer tick.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-tick.C:
			_ = d.emptyLog(ctx)
		}
	}
}

// emptyLog moves the write-ahead log into the database and cuts it to nothing. While a reader such as
// a backup still needs the log, it is left for the next time.
func (d *DB) emptyLog(ctx context.Context) error {
	if log, err := os.Stat(d.path + "-wal"); err != nil || log.Size() == 0 {
		return err
	}
	// The first does most of the work, and keeps no writer waiting.
	_, err := d.eraser.ExecContext(ctx, `PRAGMA wal_checkpoint(PASSIVE); PRAGMA wal_checkpoint(TRUNCATE)`)
	return explain(err)
}
