package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/web/internal/webtest"
)

func TestHeadAnswersAsGetDoes(t *testing.T) {
	s := newSite(t, Config{Password: password})
	run := s.solved(quick)
	_, link := s.share(run, nil)
	instance := s.Upload(webtest.Triangle)
	for _, route := range s.routes() {
		if route.Method != http.MethodGet {
			continue
		}
		path := strings.NewReplacer("/runs/:id", "/runs/"+run, "/instances/:id", "/instances/"+instance, "/s/:token", link).
			Replace(route.Path)
		path = routeParameter.ReplaceAllString(path, "1")
		for _, client := range []webtest.Client{s.Client, s.stranger} {
			get, head := client.Get(path), client.Do(http.MethodHead, path, nil)
			for _, unsteady := range []string{"Date", "Content-Length"} {
				get.Header.Del(unsteady)
				head.Header.Del(unsteady)
			}
			if diff := cmp.Diff(get.Header, head.Header); head.Status != get.Status || diff != "" {
				t.Errorf("%s: got %d, want %d (-GET +HEAD):\n%s", head.Asked, head.Status, get.Status, diff)
			}
		}
	}
	s.Do(http.MethodHead, "/api/v1/runs/"+run+"/cancel", nil).Want(http.StatusMethodNotAllowed)
}

func TestHeadDoesNotHoldALiveStreamOpen(t *testing.T) {
	s := newSite(t, Config{})
	id := s.Queue(s.Store(webtest.Random(t, 60)), webtest.Endless)
	answer := s.Do(http.MethodHead, "/api/v1/runs/"+id+"/events", nil).Want(http.StatusOK)
	if kind := answer.Header.Get("Content-Type"); kind != "text/event-stream" {
		t.Errorf("got %s", kind)
	}
	webtest.Until(t, "the stream is closed", func() bool { return s.server.service.Streams() == 0 })
}
