package web

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/web/internal/service"
	"milkrun/web/internal/webtest"
)

func TestUploadSolveAndRead(t *testing.T) {
	s := newSite(t, Config{})
	// As curl --data-binary sends it.
	stored := s.With("Content-Type", "application/x-www-form-urlencoded").
		Post("/api/v1/instances?max_route_length=10&name=Tuesday", webtest.Triangle).Want(http.StatusCreated, `"stops":2`)
	s.Get(stored.Header.Get("Location")).Want(http.StatusOK, `"name":"Tuesday"`)
	s.Get("/api/v1/instances/"+stored.ID()+"/file").Want(http.StatusOK, "max_route_length", "Bakery")

	for _, test := range []struct {
		limit any
		want  float64
	}{{nil, 16}, {"none", 12}, {12, 12}} {
		run := s.Await(s.Queue(stored.ID(), webtest.Object{"method": "exact", "max_route_length": test.limit}), webtest.Run.Ended)
		if run.State != db.Done || run.Result.Status != vrp.Optimal || *run.Result.Cost != test.want || len(run.ID) < 10 {
			t.Errorf("limit %v: got %+v with %+v, want the optimum %g", test.limit, run, run.Result, test.want)
		}
	}
	none := s.Await(s.Queue(stored.ID(), webtest.Object{"method": "exact", "capacity": 6}), webtest.Run.Ended)
	if none.State != db.Done || none.Result.Status != vrp.Infeasible || !strings.Contains(none.Result.Reasons[0].Message, "Laundry") {
		t.Errorf("got %+v, want no plan because of the laundry", none.Result)
	}
	s.Get("/api/v1/runs/"+none.ID+"/download?format=sol").WantProblem(http.StatusConflict, "no plan")
	listed := webtest.Decode[struct{ Runs []webtest.Run }](s.Get("/api/v1/runs?limit=3&instance_id=" + stored.ID()))
	if len(listed.Runs) != 3 || listed.Runs[0].ID != none.ID {
		t.Errorf("got %+v, want the newest three", listed)
	}
}

func TestBadRequestsNameTheirCauseAndStoreNothing(t *testing.T) {
	s := newSite(t, Config{})
	for _, test := range []struct{ query, file, want string }{
		{"", "", "empty"},
		{"", strings.Replace(webtest.Triangle, `"pickup": 7`, `"pickup": -7`, 1), "pickup"},
		{"?capacity=0", webtest.Triangle, "capacity"},
		{"?capacity=NaN", webtest.Triangle, "capacity"},
		{"?capacity=9&capacity=8", webtest.Triangle, "more than once"},
		{"?max-route-length=9", webtest.Triangle, `did you mean "max_route_length"`},
	} {
		s.Post("/api/v1/instances"+test.query, test.file).WantProblem(http.StatusBadRequest, test.want)
	}
	s.Get("/api/v1/instances").Want(http.StatusOK, `{"instances":[]}`)

	begin := `{"instance_id": "` + s.Upload(webtest.Triangle) + `", `
	for body, want := range map[string]string{
		``:                                     "instance_id: is required",
		`[]`:                                   "a JSON object",
		begin:                                  "not JSON",
		begin + `"seed": 1} {}`:                "not JSON",
		begin + `"seed": 1.5}`:                 "seed: must be a whole number",
		begin + `"vehicle": 2}`:                `did you mean "vehicles"`,
		begin + `"vehicles": 1.5}`:             "vehicles",
		begin + `"capacity": -1}`:              "capacity",
		begin + `"method": "manual"}`:          "not one of auto",
		begin + `"time_limit_seconds": 0}`:     "above 0",
		begin + `"time_limit_seconds": "5"}`:   "must be a number",
		begin + `"time_limit_seconds": 3601}`:  "one hour",
		begin + `"time_limit_seconds": 1e300}`: "one hour",
		begin + `"start": [[1, 3]]}`:           "3 is not a stop",
		begin + `"locked": [[2, 1]]}`:          "locked routes",
	} {
		s.Post("/api/v1/runs", body).WantProblem(http.StatusBadRequest, want)
	}
	s.Post("/api/v1/runs", `{"instance_id": "gone"}`).WantProblem(http.StatusNotFound, "no such instance")
	s.Get("/api/v1/runs").Want(http.StatusOK, `{"runs":[]}`)
	s.Get("/api/v1/runs?limit=0").WantProblem(http.StatusBadRequest, "limit")
	s.Post("/api/v1/runs/gone/cancel", nil).WantProblem(http.StatusNotFound, "no such run")
	s.Get("/api/v1/runs/gone/events").WantProblem(http.StatusNotFound, "no such run")
	s.Do(http.MethodPut, "/api/v1/runs", nil).WantProblem(http.StatusMethodNotAllowed, "")
}

func TestCancellingKeepsTheBestPlanAndEndsAWaitingRun(t *testing.T) {
	s, in := newSite(t, Config{Runs: 1}), webtest.Random(t, 60)
	instance := s.Store(in)
	running, waiting := s.Queue(instance, webtest.Endless), s.Queue(instance, webtest.Endless)
	early := s.Await(running, webtest.Run.HasPlan).WantPlan(t, db.Running, in)

	s.Post("/api/v1/runs/"+waiting+"/cancel", nil).Want(http.StatusOK)
	if run := s.Await(waiting, webtest.Run.Ended); run.State != db.Cancelled || run.Result.Status != vrp.Unknown {
		t.Errorf("got %+v, want it cancelled with nothing found", run)
	}
	s.Post("/api/v1/runs/"+running+"/cancel", nil).Want(http.StatusOK)
	kept := s.Await(running, webtest.Run.Ended).WantPlan(t, db.Cancelled, in)
	again := webtest.Decode[webtest.Run](s.Post("/api/v1/runs/"+running+"/cancel", nil)).WantPlan(t, db.Cancelled, in)
	if kept > early || again != kept {
		t.Errorf("the cost went from %g to %g to %g", early, kept, again)
	}

	next := s.Queue(instance, webtest.Object{"parent_id": running, "method": "search", "time_limit_seconds": 0.001})
	if cost := s.Await(next, webtest.Run.Ended).WantPlan(t, db.Done, in); cost > kept {
		t.Errorf("a run from a plan of %g ended at %g", kept, cost)
	}
}

func TestLockedRoutesStay(t *testing.T) {
	s := newSite(t, Config{})
	result := s.Run(s.solved(webtest.Object{"method": "exact", "locked": [][]int{{2}}, "start": [][]int{{1, 2}}})).Result
	if *result.Cost != 16 || result.LockedRoutes != 1 || !slices.Equal(result.Routes[0].Stops, []int{2}) {
		t.Errorf("got %+v, want stop 2 on a route of its own", result)
	}
}

func TestEveryDownload(t *testing.T) {
	s := newSite(t, Config{})
	id := s.solved(webtest.Object{"method": "nearest", "name": "../Zürich \"Nord\"\r\n"})
	for _, name := range service.ExportFormats() {
		file := s.Get("/api/v1/runs/" + id + "/download?format=" + name)
		if name == "geojson" || name == "gpx" {
			file.WantProblem(http.StatusBadRequest, "latitude")
		} else if got := file.Want(http.StatusOK).Header.Get("Content-Disposition"); file.Body == "" ||
			!strings.HasPrefix(got, "attachment; filename*=utf-8''Z%C3%BCrich-Nord.") {
			t.Errorf("%s: %d bytes as %s", name, len(file.Body), got)
		}
	}
	s.Get("/api/v1/runs/"+id+"/download?format=pdf").WantProblem(http.StatusBadRequest, "svg, lp, mps")
}

func TestDeletingStopsARunAndFreesItsPlace(t *testing.T) {
	s := newSite(t, Config{Runs: 1})
	instance := s.Store(webtest.Random(t, 60))
	first, second := s.Queue(instance, webtest.Endless), s.Queue(instance, webtest.Endless)
	s.Await(first, webtest.Run.HasPlan)
	s.Do(http.MethodDelete, "/api/v1/runs/"+first, nil).Want(http.StatusNoContent)
	s.Await(second, webtest.Run.HasPlan)
	s.Do(http.MethodDelete, "/api/v1/instances/"+instance, nil).Want(http.StatusNoContent)
	s.Get("/api/v1/runs/" + second).Want(http.StatusNotFound)
	s.Post("/api/v1/runs", webtest.Object{"instance_id": instance}).WantProblem(http.StatusNotFound, "no such instance")
	s.solved(quick)
}

func TestMetricsCountRunsAndRequests(t *testing.T) {
	s := newSite(t, Config{Password: password})
	s.solved(quick)
	s.stranger.Get("/metrics").Want(http.StatusUnauthorized)
	webtest.Until(t, "the run is counted", func() bool {
		return strings.Contains(s.Get("/metrics").Body, `milkrun_runs_ended_total{state="done",status="feasible"} 1`)
	})
	s.Get("/metrics").Want(http.StatusOK, `milkrun_runs{state="queued"} 0`, `milkrun_http_requests_total{route="/api/v1/runs",status="202"} 1`)
}
