package web

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"

	"milkrun/web/internal/webtest"
)

func TestReplanningThroughTheAPI(t *testing.T) {
	const head = `{"capacity": 10, "drivers": ["Ann", "Bob"], "depot": {"x": 0, "y": 0}, "stops": [`
	const bell = `{"name": "Bell", "x": 10, "y": 0, "delivery": 4, "window": [50, 90]}`
	const crown = `{"name": "Crown", "x": -10, "y": 0, "delivery": 7}`
	const swan = `{"name": "Swan", "x": 11, "y": 0, "delivery": 1, "window": [0, 45]}`
	s := newSite(t, Config{})
	morning, noon := s.Upload(head+bell+","+crown+"]}"), s.Upload(head+swan+","+crown+","+bell+"]}")
	solve := func(instance string, settings webtest.Object, want string) webtest.Run {
		t.Helper()
		run := s.Await(s.Queue(instance, settings), webtest.Run.Ended)
		var routes []string
		for _, route := range run.Result.Routes {
			routes = append(routes, fmt.Sprint(route.Number, " ", route.Driver, " ", route.Stops, route.Times[0]))
		}
		if got := strings.Join(routes, ", "); got != want {
			t.Errorf("%v: got %s, want %s", settings, got, want)
		}
		return run
	}
	first := solve(morning, webtest.Object{"start": [][]int{{2}, {1}}}, "1 Ann [2] 0, 2 Bob [1] 40")
	file := json.RawMessage(s.Get("/api/v1/runs/" + first.ID + "/download").Want(http.StatusOK).Body)

	solve(noon, webtest.Object{"start": file, "replan": "keep_order"}, "1 Ann [2] 0, 2 Bob [1 3] 34")
	solve(noon, webtest.Object{"parent_id": first.ID, "replan": "few_moves", "margin": 10}, "1 Ann [2] 0, 2 Bob [1 3] 24")
	solve(noon, webtest.Object{"parent_id": first.ID, "leave_early": true}, "1 Ann [2] 0, 2 Bob [1 3] 0")
	// Bob has left too late for the Swan, and that lasts into the next re-plan.
	underWay := solve(noon, webtest.Object{"parent_id": first.ID, "replan": "keep_order", "served": []int{3}}, "1 Ann [1 2] 0, 2 Bob [3] 40")
	s.Get("/api/v1/runs/"+underWay.ID).Want(http.StatusOK, `"served":1,"departed":40`)
	s.Get("/api/v1/runs/"+solve(morning, webtest.Object{"parent_id": underWay.ID, "even_workloads": true, "speed": 2}, "1 Ann [2] 0, 2 Bob [1] 40").ID).
		Want(http.StatusOK, `"longest_day":15`)

	begin := `{"instance_id": "` + noon + `", `
	for body, want := range map[string]string{
		`"replan": "keep_order"}`:         "needs a previous plan",
		`"replan": "gently"}`:             "is not one of",
		`"start": [[2]], "served": [1]}`:  "stop 1 is on no route",
		`"margin": -1}`:                   "margin",
		`"even_workloads": "if you can"}`: "even_workloads",
	} {
		s.Post("/api/v1/runs", begin+body).WantProblem(http.StatusBadRequest, want)
	}
}
