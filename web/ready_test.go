package web

import (
	"net/http"
	"strings"
	"testing"

	"github.com/nats-io/nats-server/v2/server"

	"milkrun/web/internal/webtest"
)

func TestARefusalShowsOnTheRunsPageInReadinessAndInTheMetrics(t *testing.T) {
	t.Parallel()
	user := &server.User{Username: "milkrun", Password: "secret", Permissions: &server.Permissions{
		Publish: &server.SubjectPermission{Deny: []string{"$O.>"}},
	}}
	broker := webtest.StartBroker(t, server.Options{Users: []*server.User{user}})
	s := newSite(t, Config{Password: password, NATS: NATS{URL: "nats://milkrun:secret@" + broker.Addr().String()}})
	const summary, detail = "NATS denies permissions", "$O.milkrun."
	webtest.Until(t, "it is not ready, even without a run", func() bool { return s.Get("/readyz").Status != http.StatusOK })
	s.Get("/readyz").Want(http.StatusServiceUnavailable, summary, detail)
	s.Get("/healthz").Want(http.StatusOK)
	s.Get("/metrics").Want(http.StatusOK, `held_up{cause="broker_permissions"} 1`, `held_up{cause="broker_limits"} 0`)

	id := s.Queue(s.Upload(webtest.Triangle), quick)
	s.Get("/runs/"+id).Want(http.StatusOK, summary, detail)
	s.Get("/api/v1/runs/"+id).Want(http.StatusOK, `"held_up":"`+summary, detail)
	_, link := s.share(id, nil)
	for path, status := range map[string]int{link: http.StatusOK, "/readyz": http.StatusServiceUnavailable} {
		if strings.Contains(s.stranger.Get(path).Want(status, summary).Body, detail) {
			t.Errorf("%s gives a stranger the particulars", path)
		}
	}
}

func TestARunThatNoWorkerTakesSaysSo(t *testing.T) {
	t.Parallel()
	s := newSite(t, Config{NATS: NATS{URL: webtest.StartBroker(t, server.Options{}).ClientURL()}})
	s.Get("/readyz").Want(http.StatusOK)
	id := s.Queue(s.Upload(webtest.Triangle), quick)
	webtest.Until(t, "the page says so", func() bool { return strings.Contains(s.Get("/runs/"+id).Body, "No worker is connected") })
	s.Post("/api/v1/runs/"+id+"/cancel", nil).Want(http.StatusOK)
	webtest.Until(t, "it is ready", func() bool { return s.Get("/readyz").Status == http.StatusOK })
}
