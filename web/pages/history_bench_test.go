package pages_test

import (
	"database/sql"
	"net/http"
	"path"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"milkrun/web"
)

// Copies of one real run of 50 stops, 20 to each of 5,000 instances. A quarter have a name, a tenth a
// note and a hundredth a star. Saving them one by one would wait for the disk 100,000 times.
const copyRuns = `
	CREATE TEMP TABLE numbers AS
		WITH RECURSIVE n (k) AS (SELECT 1 UNION ALL SELECT k + 1 FROM n WHERE k < 100000) SELECT k FROM n;
	INSERT INTO instances (id, name, source, stops, capacity, unit, metric, roads, created_at)
		SELECT lower(hex(randomblob(8))), 'Round of day ' || k, 'upload', stops, capacity, unit, metric, roads, created_at
		FROM numbers, (SELECT * FROM instances LIMIT 1) WHERE k <= 5000;
	INSERT INTO runs (id, instance_id, name, note, starred, method, time_limit_ms, state, status, cost, lower_bound, gap, vehicles, created_at, finished_at)
		SELECT lower(hex(randomblob(8))), (SELECT id FROM instances WHERE seq = 2 + (k - 1) / 20),
			iif(k % 4 = 0, 'Shorter shift ' || k, ''), iif(k % 10 = 0, 'Agreed with the depot on the phone', ''), k % 100 = 0,
			'auto', 10000, 'done', iif(k % 3 = 0, 'optimal', 'feasible'), 200 + k * 7919 % 1000, 200, k % 3 * (k % 50) / 10.0, 6, k, k
		FROM numbers;
	UPDATE runs SET length = cost, words = lower((SELECT name FROM instances WHERE id = instance_id) || ' ' || name || ' ' || note);
	INSERT INTO run_outputs SELECT r.id, trace, best, result FROM runs r, (SELECT * FROM run_outputs LIMIT 1) WHERE r.seq > 1;`

// BenchmarkWith100000Runs times whole requests, from the router to the last byte of HTML.
func BenchmarkWith100000Runs(b *testing.B) {
	file := filepath.Join(b.TempDir(), "large.db")
	server, err := web.Open(b.Context(), web.Config{DB: file})
	if err != nil {
		b.Fatal(err)
	}
	defer server.Close()
	s := &site{t: b, server: server}
	instance := s.post("/examples/linen", "").redirect()
	run := s.solve(instance, "seconds=1")
	store, err := sql.Open("sqlite3", file)
	if err != nil {
		b.Fatal(err)
	}
	defer store.Close()
	if _, err := store.ExecContext(b.Context(), "BEGIN;"+copyRuns+"COMMIT; PRAGMA wal_checkpoint(TRUNCATE)"); err != nil {
		b.Fatal(err)
	}

	for _, page := range []struct{ name, path, says string }{
		{"run", run, "Total length"},
		{"history", "/runs", "1 to 25 of 100 001 runs"},
		{"last page", "/runs?page=4001", "Linen round"},
		{"by length, page 2000", "/runs?sort=length&page=2000", "49 976 to 50 000"},
		{"by gap", "/runs?sort=-gap", "9.8%"},
		{"by instance, page 2000", "/runs?sort=instance&page=2000", "49 976 to 50 000"},
		{"one instance", "/runs?instance=" + path.Base(instance), "1 run"},
		{"starred, by length", "/runs?starred=1&sort=length", "of 1000 runs"},
		{"status that none has", "/runs?status=failed", "No runs match"},
		{"common word", "/runs?q=agreed", "of over 1000 runs"},
		{"rare words", "/runs?q=shift+77776", "1 run"},
		{"absent word, by instance", "/runs?q=z%C3%BCrich&sort=instance", "No runs match"},
	} {
		b.Run(page.name, func(b *testing.B) {
			s.t = b
			s.get(page.path).status(http.StatusOK).says(page.says)
			before := cpuTime(b)
			for b.Loop() {
				s.get(page.path)
			}
			b.ReportMetric(1000*(cpuTime(b)-before).Seconds()/float64(b.N), "cpu-ms/op")
		})
	}
}

// cpuTime is what the process has used so far. Unlike the clock, it says something on a busy machine.
func cpuTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
