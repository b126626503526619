package db

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// Backup writes a consistent copy of the database at path to a new file, also while servers use it.
// It changes nothing in the database, and leaves either a whole, checked copy or none.
func Backup(ctx context.Context, path, copyPath string) error {
	if _, err := os.Stat(path); err != nil {
		return fmt.Errorf("there is no database to copy: %w", err)
	}
	if _, err := os.Lstat(copyPath); err == nil {
		return fmt.Errorf("%s: %w; a backup never replaces a file", copyPath, os.ErrExist)
	}
	draft, err := os.CreateTemp(filepath.Dir(copyPath), "."+filepath.Base(copyPath)+"-*")
	if err != nil {
		return fmt.Errorf("%s cannot be written: %w", copyPath, err)
	}
	defer func() { _ = os.Remove(draft.Name()) }() // gone already if all went well
	if err := errors.Join(copyInto(ctx, path, draft.Name()), draft.Sync(), draft.Close()); err != nil {
		return fmt.Errorf("%s was not copied: %w", path, err)
	}
	return os.Rename(draft.Name(), copyPath)
}

func copyInto(ctx context.Context, path, emptyFile string) error {
	from, fromErr := filepath.Abs(path)
	from, linkErr := filepath.EvalSymlinks(from)
	to, toErr := filepath.Abs(emptyFile)
	if err := errors.Join(fromErr, linkErr, toErr); err != nil {
		return err
	}
	if !inUse(from) && errors.Join(canWrite(from), canWrite(filepath.Dir(from))) != nil {
		return copyReadOnly(ctx, from, to)
	}
	return vacuumInto(ctx, from, to)
}

// inUse also holds for a database whose server crashed, which SQLite reads without writing.
func inUse(path string) bool {
	_, logErr := os.Stat(path + "-wal")
	_, indexErr := os.Stat(path + "-shm")
	return logErr == nil && indexErr == nil
}

// copyReadOnly reads a database beside which SQLite cannot make its side files, or would make them
// read-only. It goes through a plain copy of the files, which is safe while no one has them open.
func copyReadOnly(ctx context.Context, from, to string) error {
	folder, err := os.MkdirTemp(filepath.Dir(to), filepath.Base(to)+"-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }() // it is ours, so that does not fail
	before, err := os.Stat(from)
	plain := filepath.Join(folder, "plain.db")
	if err := errors.Join(err, copyFile(from, plain)); err != nil {
		return err
	}
	if err := copyFile(from+"-wal", plain+"-wal"); err != nil && !errors.Is(err, os.ErrNotExist) {
		return err
	}
	if after, err := os.Stat(from); err != nil || inUse(from) || !after.ModTime().Equal(before.ModTime()) {
		return errors.New("a server opened it meanwhile; try again")
	}
	return vacuumInto(ctx, plain, to)
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(to, os.O_CREATE|os.O_EXCL|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

func vacuumInto(ctx context.Context, from, to string) error {
	original, copied := connect(from, "mode=ro", 1), connect(to, "mode=ro", 1)
	defer original.Close()
	defer copied.Close()
	if _, err := original.ExecContext(ctx, `VACUUM INTO ?`, to); err != nil {
		return explain(err)
	}
	if !hasOurTables(ctx, copied) {
		return &Fault{Message: "it is not a Milkrun database"}
	}
	return explain(checkIntact(ctx, copied))
}
