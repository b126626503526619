package web

import (
	"net/http"
	"strings"
	"testing"

	"milkrun/web/internal/webtest"
)

func TestAPlanIsSentAndMarkedThroughTheAPI(t *testing.T) {
	type dispatch struct {
		Edition int
		Links   []link
	}
	s := newSite(t, Config{Password: password})
	instance := s.Upload(webtest.Triangle)
	solved := func(locked ...[]int) string {
		id := s.Queue(instance, webtest.Object{"method": "exact", "locked": locked})
		s.Await(id, webtest.Run.Ended)
		return "/api/v1/runs/" + id
	}
	run := solved([]int{1}, []int{2})
	s.Get(run+"/dispatch").WantProblem(http.StatusNotFound, "with the drivers")
	s.Post(run+"/dispatch", `{"day": "Monday"}`).WantProblem(http.StatusBadRequest, "day: must be a date")
	sent := webtest.Decode[dispatch](s.Post(run+"/dispatch", `{"day": "2999-01-31"}`).Want(http.StatusOK, `"kind":"driver"`))
	if sent.Edition != 1 || len(sent.Links) != 2 {
		t.Fatalf("got %+v", sent)
	}

	marks := "/api/v1/shares/" + sent.Links[0].ID + "/marks/"
	s.Do(http.MethodPut, marks+"1", `{}`).WantProblem(http.StatusBadRequest, "state")
	s.Do(http.MethodPut, marks+"2", `{"state": "done"}`).WantProblem(http.StatusNotFound, "not on this route")
	s.stranger.Do(http.MethodPut, marks+"1", `{"state": "done"}`).Want(http.StatusUnauthorized)
	s.Do(http.MethodPut, marks+"1", `{"state": "failed", "note": "Closed"}`).Want(http.StatusNoContent)
	s.Get(run+"/download?format=csv&day=2999-02-01").Want(http.StatusOK, "2999-02-01,1,failed,Closed")

	newer := solved([]int{1, 2})
	s.Get(newer+"/dispatch").Want(http.StatusOK, `"edition":1`, `"name":"Bakery","state":"failed","note":"Closed"`)
	s.Post(newer+"/dispatch", nil).Want(http.StatusOK, `"day":"2999-01-31"`, `"edition":2`, "Laundry is new, as stop 2.")
	s.stranger.Get(strings.TrimPrefix(sent.Links[0].URL, s.URL)).Want(http.StatusOK, "Laundry", "Closed")
	s.Do(http.MethodDelete, marks+"1", nil).Want(http.StatusNoContent)
	s.Get(newer+"/dispatch").Want(http.StatusOK, `"marks":[]`)
}
