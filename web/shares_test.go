package web

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"milkrun/web/internal/webtest"
)

type link struct{ ID, URL string }

func (s site) share(runID string, settings any) (id, path string) {
	s.T.Helper()
	made := webtest.Decode[link](s.Post("/api/v1/runs/"+runID+"/shares", settings).Want(http.StatusCreated))
	return made.ID, strings.TrimPrefix(made.URL, s.URL)
}

func TestALinkShowsItsRunUntilItIsRevoked(t *testing.T) {
	s := newSite(t, Config{Password: password})
	run := s.solved(quick)
	id, path := s.share(run, nil)
	page := s.stranger.Get(path).Want(http.StatusOK, "Bakery")
	if page.Header.Get("Referrer-Policy") != "no-referrer" || strings.Contains(page.Body, run) {
		t.Errorf("the page gives away its token or its run's id: %v", page.Header)
	}
	s.stranger.Get(path + "/no-such-part")
	s.stranger.Post(path, nil)
	s.Get("/api/v1/runs/"+run+"/shares").Want(http.StatusOK, path)

	s.Do(http.MethodDelete, "/api/v1/shares/"+id, nil).Want(http.StatusNoContent)
	s.stranger.Get(path).Want(http.StatusNotFound)
	s.Get("/api/v1/shares").Want(http.StatusOK, `{"shares":[]}`)
	token := strings.TrimPrefix(path, "/s/")
	if len(token) < 26 || s.log.Has(token) || !s.log.Has(`"route":"/s/:token"`) || strings.Contains(s.Get("/metrics").Body, token) {
		t.Errorf("the token %s is short, or is in the metrics or the log: %s", token, s.log)
	}
}

func TestALinkExpires(t *testing.T) {
	s := newSite(t, Config{})
	run := s.solved(quick)
	s.Post("/api/v1/runs/"+run+"/shares", `{"expires_at": "2001-01-01T00:00:00Z"}`).WantProblem(http.StatusBadRequest, "future")
	s.Post("/api/v1/runs/"+run+"/shares", `{"expires_at": "tomorrow"}`).WantProblem(http.StatusBadRequest, "expires_at")
	id, path := s.share(run, webtest.Object{"expires_at": time.Now().Add(time.Hour)})
	s.Get(path).Want(http.StatusOK)

	webtest.Check(t, s.server.service.DB.SetShareExpiry(t.Context(), id, time.Now().Add(-time.Second)))
	s.Get(path).Want(http.StatusNotFound)
	s.Do(http.MethodPatch, "/api/v1/shares/"+id, `{}`).Want(http.StatusOK, `"expired":true`)
	s.Do(http.MethodPatch, "/api/v1/shares/"+id, `{"expires_at": null}`).Want(http.StatusOK, `"expired":false`)
	s.Get(path).Want(http.StatusOK)
}

func TestALinkToOneRouteShowsNoOther(t *testing.T) {
	s := newSite(t, Config{Password: password})
	run := s.solved(webtest.Object{"method": "exact", "locked": [][]int{{2}}})
	s.Post("/api/v1/runs/"+run+"/shares", `{"route": 3}`).WantProblem(http.StatusBadRequest, "no route 3")
	_, path := s.share(run, `{"route": 1}`)
	s.stranger.Get(path).Want(http.StatusOK, "Laundry")
	for _, route := range s.routes() {
		if rest, shared := strings.CutPrefix(route.Path, "/s/:token"); shared {
			answer := s.stranger.Do(route.Method, path+routeParameter.ReplaceAllString(rest, "2")+"?route=2&format=json", nil)
			if strings.Contains(answer.Body, "Bakery") || strings.Contains(answer.Body, `"routes"`) {
				t.Errorf("%s shows the other route", answer.Asked)
			}
		}
	}
}
