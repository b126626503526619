package db

import (
	"database/sql"
	"errors"
	"fmt"

	"github.com/mattn/go-sqlite3"
)

// MaxQueued is how many runs may wait at once.
const MaxQueued = 1000

// Errors that callers tell apart.
var (
	ErrNotFound  = errors.New("not found")
	ErrQueueFull = errors.New("the queue is at its limit of 1,000 runs; wait for some to end, or stop some")
)

// Fault is trouble with the file itself, which an operator has to put right.
type Fault struct {
	Message string
	cause   error
}

func (f *Fault) Error() string {
	if f.cause == nil {
		return f.Message
	}
	return fmt.Sprintf("%s (%v)", f.Message, f.cause)
}

var faultMessages = map[sqlite3.ErrNo]string{
	sqlite3.ErrFull:     "the disk that holds the database is full; free some space and try again",
	sqlite3.ErrBusy:     "the database is locked by another program; close that program and try again",
	sqlite3.ErrReadonly: "the database is read-only; allow writing to the file and its folder",
	sqlite3.ErrCorrupt:  "the database is corrupt; restore it from a backup",
	sqlite3.ErrNotADB:   "the file is not a database, or is corrupt; name another file or restore a backup",
	sqlite3.ErrCantOpen: "the database cannot be opened; check that its folder exists and may be written to",
	sqlite3.ErrIoErr:    "the database could not be read or written; the disk may be full or failing",
}

// explain turns the driver's errors into this package's.
func explain(err error) error {
	if errors.Is(err, sql.ErrNoRows) {
		return ErrNotFound
	}
	if cause, ok := errors.AsType[sqlite3.Error](err); ok {
		if cause.ExtendedCode == sqlite3.ErrConstraintForeignKey {
			return ErrNotFound // what the new row refers to has just been deleted
		}
		if message, known := faultMessages[cause.Code]; known {
			return &Fault{Message: message, cause: cause}
		}
	}
	return err
}
