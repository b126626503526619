//go:build unix

package system_test

import (
	"flag"
	"math"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
)

const fixtures = "../../db/testdata"

var newFixture = flag.Bool("new-fixture", false, "write a database of the newest schema to db/testdata")

// TestWriteFixture records what this release stores, for later releases to migrate.
func TestWriteFixture(t *testing.T) {
	if !*newFixture {
		t.Skip("it runs with -new-fixture")
	}
	file := newFile(t)
	s := serve(t, file, "--runs", "1")
	triangle := s.Upload(webtest.Triangle)
	for _, settings := range []webtest.Object{{"name": "Limited", "max_route_length": 10}, {"name": "Too small", "capacity": 6}} {
		id := s.Await(s.Queue(triangle, settings), webtest.Run.Ended).ID
		s.Post("/api/v1/runs/"+id+"/shares", nil).Want(http.StatusCreated)
	}
	fleet, _ := generate.FindExample("wholesale")
	planned := s.Await(s.Queue(s.Store(fleet.Instance), webtest.Object{"name": "Fleet", "time_limit_seconds": 3}), webtest.Run.Ended)
	s.Post("/api/v1/runs/"+planned.ID+"/shares", `{"route": 1}`).Want(http.StatusCreated)
	workADay(t, s)
	s.Await(s.Queue(s.Store(webtest.Random(t, 30)), webtest.Endless), webtest.Run.HasPlan)
	s.Queue(triangle, webtest.Object{"name": "Waiting", "method": "exact", "locked": vrp.Plan{{2}}})
	webtest.Until(t, "the plan under way is saved", func() bool {
		return ask(t, file, `SELECT count(*) FROM runs WHERE state = 'running' AND cost > 0`) == "1"
	})
	name := "schema-" + ask(t, file, `SELECT max(version_id) FROM goose_db_version`) + ".db"
	webtest.Check(t, os.MkdirAll(fixtures, 0o755))
	webtest.Check(t, db.Backup(t.Context(), file, filepath.Join(fixtures, name)))
}

func TestEachReleasesDatabaseStillWorks(t *testing.T) {
	const schema = `SELECT group_concat(sql, ';' ORDER BY name) FROM sqlite_schema`
	fresh := newFile(t)
	serve(t, fresh).terminate()
	released, _ := filepath.Glob(filepath.Join(fixtures, "*.db"))
	if len(released) == 0 {
		t.Fatal("there is no fixture")
	}
	for _, fixture := range released {
		file := newFile(t)
		webtest.Check(t, db.Backup(t.Context(), fixture, file))
		s := serve(t, file, "--runs", "2")
		if ask(t, file, schema) != ask(t, fresh, schema) {
			t.Fatalf("%s ends with another schema than a new file: add a migration, and leave released ones alone", fixture)
		}
		named := func(name string) webtest.Run {
			return s.Await(ask(t, file, `SELECT id FROM runs WHERE name = '`+name+`'`), webtest.Run.Ended)
		}
		for _, name := range []string{"Limited", "Waiting"} {
			if result := named(name).Result; result.Status != vrp.Optimal || *result.Cost != 16 {
				t.Errorf("%s, %s: got %+v", fixture, name, result)
			}
		}
		if result := named("Too small").Result; result.Status != vrp.Infeasible || len(result.Reasons) == 0 {
			t.Errorf("%s: got %+v", fixture, result)
		}
		s.Await(ask(t, file, `SELECT id FROM runs WHERE name = ''`), func(r webtest.Run) bool { return r.State == db.Running && r.HasPlan() })
		wantEverythingToOpen(t, s, file)
		s.terminate()
		wantIntact(t, file)
	}
}

// wantEverythingToOpen also measures each stored plan again, on its stored instance.
func wantEverythingToOpen(t *testing.T, s server, file string) {
	t.Helper()
	each := func(column, rows string) []string {
		return strings.Fields(ask(t, file, `SELECT coalesce(group_concat(`+column+`, ' '), '') FROM `+rows))
	}
	s.Get("/").Want(http.StatusOK)
	for _, path := range each(`'/instances/' || id`, `instances`) {
		s.Get(path).Want(http.StatusOK)
	}
	for _, path := range each(`'/runs/' || id`, `runs`) {
		s.Get(path).Want(http.StatusOK)
	}
	for _, path := range each(`'/api/v1/setups/' || id || '/file'`, `setups`) {
		s.Get(path).Want(http.StatusOK)
	}
	// Whatever today's date is, the drivers' day is over and their links still work.
	execute(t, file, `UPDATE shares SET expires_at = NULL; UPDATE dispatches SET open_until = 0`)
	for _, token := range each(`token`, `shares WHERE route = 0`) {
		s.Get("/s/"+token).Want(http.StatusOK, "Laundry")
	}
	for _, token := range each(`token`, `shares WHERE route > 0`) {
		s.Get("/s/" + token).Want(http.StatusOK)
	}
	for _, id := range each(`id`, `runs WHERE state = 'done' AND cost IS NOT NULL`) {
		instance := ask(t, file, `SELECT instance_id FROM runs WHERE id = '`+id+`'`)
		in, err := format.ReadJSON([]byte(s.Get("/api/v1/instances/" + instance + "/file").Want(http.StatusOK).Body))
		webtest.Check(t, err)
		result := s.Run(id).Result
		if measured := vrp.EvaluateFleet(in, result.FleetPlan()); !measured.Valid() || math.Abs(measured.Cost-*result.Cost) > 1e-6 {
			t.Errorf("run %s costs %g, not %g, and breaks %v", id, measured.Cost, *result.Cost, measured.Violations)
		}
	}
}
