package db

import (
	"context"
	"database/sql"
	"time"
)

// DeleteOlderThan deletes the runs that ended before a time, and then the instances from before it that
// have no run left. A sweep or a study stays whole until its last run is that old.
func (d *DB) DeleteOlderThan(ctx context.Context, before time.Time) (runs, instances int, err error) {
	runs, err = d.deleteEach(ctx, func(id string) Deletion { return Deletion{RunIDs: []string{id}} }, `
		SELECT id FROM runs r WHERE finished_at < ?1 AND NOT EXISTS (
			SELECT 1 FROM runs WHERE group_id = r.group_id AND coalesce(finished_at, ?1) >= ?1)`, before)
	if err != nil {
		return runs, 0, err
	}
	instances, err = d.deleteEach(ctx, func(id string) Deletion { return Deletion{InstanceID: id} }, `
		SELECT id FROM instances i WHERE created_at < ?1
		AND NOT EXISTS (SELECT 1 FROM runs WHERE instance_id = i.id)`, before)
	return runs, instances, err
}

// deleteEach deletes what a query finds, in transactions so short that other writes get between them.
func (d *DB) deleteEach(ctx context.Context, deletion func(id string) Deletion, query string, before time.Time) (int, error) {
	query += ` LIMIT 50`
	for deleted := 0; ; {
		due, err := list(ctx, d.reader, scalar[string], query, millis(before))
		if len(due) == 0 || err != nil {
			return deleted, err
		}
		err = d.write(ctx, func(tx *sql.Tx) (err error) {
			// Asked again, since an instance may have got a new run meanwhile.
			due, err = list(ctx, tx, scalar[string], query, millis(before))
			for i := 0; i < len(due) && err == nil; i++ {
				err = deletion(due[i]).apply(ctx, tx)
			}
			return err
		})
		if err != nil {
			return deleted, err
		}
		deleted += len(due)
	}
}
