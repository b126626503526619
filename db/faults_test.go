package db

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// withInstance returns an open database that holds one instance.
func withInstance(t *testing.T) (d *DB, instanceID string) {
	t.Helper()
	d, err := Open(t.Context(), filepath.Join(t.TempDir(), "odd name?#%.db"))
	must(t, err)
	t.Cleanup(func() { must(t, d.Close()) })
	stored, err := d.CreateInstance(t.Context(), Instance{Name: "Tuesday"}, []byte("{}"), nil)
	must(t, err)
	return d, stored.ID
}

func wantFault(t *testing.T, err error, text string) {
	t.Helper()
	if fault, ok := errors.AsType[*Fault](err); !ok || !strings.Contains(fault.Message, text) {
		t.Fatalf("got %v, want a fault with %q", err, text)
	}
}

func TestAFileThatIsRefusedIsLeftAsItWas(t *testing.T) {
	const page = 4096
	for name, test := range map[string]struct {
		statement string
		damage    func([]byte) []byte
		want      string
	}{
		"newer":   {statement: `INSERT INTO goose_db_version (version_id, is_applied) VALUES (99999, 1)`, want: "newer version"},
		"foreign": {statement: `PRAGMA application_id = 0; DROP TABLE share_runs`, want: "another program"},
		"text":    {damage: func([]byte) []byte { return []byte(strings.Repeat("name,x,y\n", 100)) }, want: "not a database"},
		"cut off": {damage: func(file []byte) []byte { return file[:len(file)/2] }, want: "corrupt"},
		"overwritten": {damage: func(file []byte) []byte {
			copy(file[3*page:], bytes.Repeat([]byte{0xff}, 2*page))
			return file
		}, want: "corrupt"},
	} {
		t.Run(name, func(t *testing.T) {
			d, _ := withInstance(t)
			must(t, d.exec(t.Context(), test.statement+"; SELECT 1"))
			must(t, d.Close())
			before, err := os.ReadFile(d.path)
			must(t, err)
			if test.damage != nil {
				before = test.damage(before)
				must(t, os.WriteFile(d.path, before, 0o600))
			}
			_, err = Open(t.Context(), d.path)
			wantFault(t, err, test.want)
			if after, _ := os.ReadFile(d.path); !bytes.Equal(before, after) {
				t.Error("the file was changed")
			}
		})
	}
}

func TestAWriteThatCannotBeMadeSaysWhyAndDamagesNothing(t *testing.T) {
	for want, test := range map[string]struct{ cause, cure string }{
		"is full":   {`PRAGMA max_page_count = 1`, `PRAGMA max_page_count = 100000`},
		"read-only": {`PRAGMA query_only = on`, `PRAGMA query_only = off`},
	} {
		d, _ := withInstance(t)
		must(t, d.exec(t.Context(), test.cause))
		_, err := d.CreateInstance(t.Context(), Instance{}, make([]byte, 1<<20), nil)
		wantFault(t, err, want)
		if instances, err := d.Instances(t.Context(), 10, 0); err != nil || len(instances) != 1 {
			t.Fatalf("%s: got %v, %v", want, instances, err)
		}
		must(t, d.exec(t.Context(), test.cure))
		_, err = d.CreateInstance(t.Context(), Instance{}, make([]byte, 1<<20), nil)
		must(t, errors.Join(err, checkIntact(t.Context(), d.reader)))
	}
}

func TestALockedDatabaseSaysSo(t *testing.T) {
	t.Parallel()
	d, id := withInstance(t)
	other := connect(d.path, "", 1)
	defer other.Close()
	_, err := other.ExecContext(t.Context(), `BEGIN IMMEDIATE`)
	must(t, err)
	_, err = Open(t.Context(), d.path)
	wantFault(t, err, "locked")
	_, err = d.Instance(t.Context(), id)
	must(t, err)
}

func TestANewFileIsPrivate(t *testing.T) {
	d, _ := withInstance(t)
	copied := filepath.Join(t.TempDir(), "copy.db")
	must(t, Backup(t.Context(), d.path, copied))
	for _, file := range []string{d.path, d.path + "-wal", copied} {
		if info, err := os.Stat(file); err != nil || info.Mode().Perm() != 0o600 {
			t.Errorf("%s: got %v, %v", file, info, err)
		}
	}
}

func TestAFailedBackupLeavesNothing(t *testing.T) {
	d, _ := withInstance(t)
	folder := t.TempDir()
	if err := Backup(t.Context(), d.path, d.path); !errors.Is(err, os.ErrExist) {
		t.Errorf("onto itself: got %v", err)
	}
	if err := Backup(t.Context(), filepath.Join(folder, "mistyped.db"), filepath.Join(folder, "copy.db")); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("of nothing: got %v", err)
	}
	wantFault(t, Backup(t.Context(), "db.go", filepath.Join(folder, "copy.db")), "not a database")
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}
