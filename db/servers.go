package db

import (
	"context"
	"database/sql"
	"errors"
	"os"

	"github.com/gofrs/flock"
)

// Server is one process's right to claim runs. It holds a lock on a file beside the database, which
// the system lifts when the process dies. So its runs pass to another at once when it is gone, and
// never while it is merely slow, as they would with a lease that runs out.
type Server struct {
	db   *DB
	id   string
	lock *flock.Flock
}

// Join registers this process as a server.
func (d *DB) Join(ctx context.Context) (*Server, error) {
	id := newID()
	s := &Server{db: d, id: id, lock: d.serverLock(id)}
	if err := s.lock.Lock(); err != nil {
		return nil, &Fault{Message: "a lock file cannot be made beside the database; allow writing to its folder", cause: err}
	}
	if err := d.exec(ctx, `INSERT INTO servers (id) VALUES (?)`, id); err != nil {
		return nil, errors.Join(err, discard(s.lock))
	}
	return s, nil
}

// Leave puts this server's runs back in the queue, with their best plans.
func (s *Server) Leave(ctx context.Context) error {
	return errors.Join(s.db.release(ctx, s.id, false), discard(s.lock))
}

// Recover puts the runs of dead servers back in the queue. With blame, it counts a crash against
// each.
func (s *Server) Recover(ctx context.Context, blame bool) error {
	others, err := list(ctx, s.db.reader, scalar[string], `SELECT id FROM servers WHERE id != ?`, s.id)
	for _, id := range others {
		lock := s.db.serverLock(id)
		dead, lockErr := lock.TryLock()
		if err = errors.Join(err, lockErr); dead {
			err = errors.Join(err, s.db.release(ctx, id, blame), discard(lock))
		}
	}
	return err
}

func (d *DB) release(ctx context.Context, serverID string, blame bool) error {
	return d.write(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `UPDATE runs SET state = 'queued', server_id = NULL, crashes = crashes + ? WHERE server_id = ?`,
			blame, serverID)
		if err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `DELETE FROM servers WHERE id = ?`, serverID)
		return err
	})
}

func (d *DB) serverLock(id string) *flock.Flock { return flock.New(d.path + "-server-" + id) }

func discard(lock *flock.Flock) error {
	err := lock.Unlock()
	_ = os.Remove(lock.Path()) // another server may have been first
	return err
}
