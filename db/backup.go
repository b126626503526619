package db

import (
	"context"
	"errors"
	"fmt"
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
	to, toErr := filepath.Abs(emptyFile)
	if err := errors.Join(fromErr, toErr); err != nil {
		return err
	}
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
