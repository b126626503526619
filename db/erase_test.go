package db

import (
	"database/sql"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

var customer = regexp.MustCompile(`Customer-\d{5}`)

// customersIn returns the customers who are named anywhere in a database's files. It must not be used
// beside another process, since closing a file drops this one's locks on it.
func customersIn(t *testing.T, path string) map[string]bool {
	t.Helper()
	found := map[string]bool{}
	files, err := os.ReadDir(filepath.Dir(path))
	must(t, err)
	for _, file := range files {
		content, err := os.ReadFile(filepath.Join(filepath.Dir(path), file.Name()))
		must(t, err)
		for _, name := range customer.FindAll(content, -1) {
			found[string(name)] = true
		}
	}
	return found
}

func customers(from, to int) []byte {
	var file []byte
	for number := from; number < to; number++ {
		file = fmt.Appendf(file, "Customer-%05d,Mill Lane %d\n", number, number)
	}
	return file
}

func awaitOnly(t *testing.T, d *DB, kept int) {
	t.Helper()
	for began := time.Now(); len(customersIn(t, d.path)) > kept; time.Sleep(50 * time.Millisecond) {
		if time.Since(began) > time.Minute {
			t.Fatalf("%d customers are in the files, and %d should be", len(customersIn(t, d.path)), kept)
		}
	}
}

func TestADeletedInstanceAndAnExpiredDraftLeaveTheFilesOfAnOpenDatabase(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx := t.Context()
	doomed, err := d.CreateInstance(ctx, Instance{Name: "Customer-99999"}, customers(0, 3000), []string{"Customer-99998"})
	must(t, err)
	run, err := d.QueueRun(ctx, NewRun{InstanceID: doomed.ID})
	must(t, err)
	must(t, d.LabelRun(ctx, run, "Customer-99997", "Customer-99996"))
	old, err := d.CreateDraft(ctx, Draft{File: customers(3000, 6000)})
	must(t, err)
	fresh, err := d.CreateDraft(ctx, Draft{File: customers(6000, 6001)})
	must(t, err)
	if found := len(customersIn(t, d.path)); found < 5000 {
		t.Fatalf("only %d customers can be found before the delete", found)
	}

	must(t, d.exec(ctx, `UPDATE drafts SET created_at = ? WHERE id = ?`, millis(time.Now().Add(-draftLife-time.Minute)), old))
	if _, err := d.Draft(ctx, old); err == nil {
		t.Error("an expired draft still opens")
	}
	must(t, d.DeleteOldDrafts(ctx))
	must(t, d.Delete(ctx, Deletion{InstanceID: doomed.ID}))
	awaitOnly(t, d, 1)
	_, err = d.Draft(ctx, fresh)
	must(t, err)
}

// Small rows in random order make SQLite move them between pages, which leaves copies behind.
func TestRowsOfAnyTableLeaveNoCopies(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 2))
	must(t, d.exec(ctx, `CREATE TABLE contacts (name TEXT PRIMARY KEY, note TEXT); CREATE INDEX by_note ON contacts (note)`))
	kept := map[string]bool{}
	for range 10 {
		must(t, d.write(ctx, func(tx *sql.Tx) (err error) {
			for range 2000 {
				name := fmt.Sprintf("Customer-%05d", random.IntN(8000))
				if kept[name] {
					delete(kept, name)
					_, err = tx.ExecContext(ctx, `DELETE FROM contacts WHERE name = ?`, name)
				} else {
					kept[name] = true
					_, err = tx.ExecContext(ctx, `INSERT INTO contacts VALUES (?, ?)`, name, name+strings.Repeat(".", random.IntN(300)))
				}
				must(t, err)
			}
			return nil
		}))
	}
	must(t, d.emptyLog(ctx))
	if found := len(customersIn(t, d.path)); found != len(kept) {
		t.Errorf("%d customers are in the files, and %d in the table", found, len(kept))
	}
	verdict, err := one(ctx, d.reader, scalar[string], `PRAGMA integrity_check`)
	if err != nil || verdict != "ok" {
		t.Errorf("the integrity check says %s, %v", verdict, err)
	}
}

func TestAReaderOnlyDelaysTheErasure(t *testing.T) {
	t.Parallel()
	d, _ := withInstance(t)
	ctx := t.Context()
	doomed, err := d.CreateInstance(ctx, Instance{}, customers(0, 500), nil)
	must(t, err)
	reading, err := d.reader.BeginTx(ctx, nil)
	must(t, err)
	_, err = one(ctx, reading, scalar[int], `SELECT count(*) FROM instances`)
	must(t, err)
	must(t, d.Delete(ctx, Deletion{InstanceID: doomed.ID}))
	must(t, d.emptyLog(ctx))
	_, err = d.CreateInstance(ctx, Instance{}, []byte("{}"), nil)
	must(t, err)
	must(t, reading.Rollback())
	awaitOnly(t, d, 0)
}

func TestAnOlderFileIsCleanedWhenItIsUpgraded(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "milkrun.db")
	released, err := os.ReadFile("testdata/schema-1.db")
	must(t, err)
	must(t, os.WriteFile(path, released, 0o600))
	asReleased, err := sql.Open("sqlite3", path+"?_secure_delete=fast")
	must(t, err)
	_, err = asReleased.ExecContext(t.Context(), `INSERT INTO drafts VALUES ('a', 0, '', '', ?, NULL); DELETE FROM drafts`, customers(0, 3000))
	must(t, err)
	must(t, asReleased.Close())
	if len(customersIn(t, path)) < 2000 {
		t.Fatal("the older file holds nothing to clean")
	}
	d, err := Open(t.Context(), path)
	must(t, err)
	defer d.Close()
	if left := len(customersIn(t, path)); left > 0 {
		t.Errorf("%d customers are left", left)
	}
}
