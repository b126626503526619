package db

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// checkWritable refuses a database that cannot be written, before SQLite sees it. SQLite would make
// its side files with the database's own mode, and they would stay read-only once that was put right.
func checkWritable(path string) error {
	for _, needed := range []string{path, filepath.Dir(path)} {
		if err := canWrite(needed); err != nil {
			return unwritable(needed, err)
		}
	}
	for _, side := range []string{path + "-wal", path + "-shm", path + "-lock"} {
		err := canWrite(side)
		// Another program, or an earlier release, may have left such a file.
		if errors.Is(err, fs.ErrPermission) && os.Chmod(side, 0o600) == nil {
			err = canWrite(side)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return unwritable(side, err)
		}
	}
	return nil
}

func unwritable(path string, cause error) error {
	switch {
	case errors.Is(cause, syscall.EROFS):
		return &Fault{Message: "the database is on a read-only file system; mount that for writing, or name another file"}
	case errors.Is(cause, fs.ErrPermission):
		return &Fault{Message: fmt.Sprintf("the database is read-only; allow this user to write to %s", path)}
	}
	return &Fault{Message: "the database cannot be created; check that its folder exists and may be written to", cause: cause}
}
