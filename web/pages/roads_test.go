package pages_test

import (
	"net/http"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"milkrun/solver/road/roadtest"
	"milkrun/web"
)

// measured waits for a measuring to end, as its page does.
func (s *site) measured(path string) answer {
	for {
		if a := s.get(path); !strings.Contains(a.Body.String(), "data-poll") {
			return a
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func TestRoadDistancesAreMeasuredOnceAndDrawn(t *testing.T) {
	osrm := roadtest.NewServer(t)
	s := newSite(t, web.Config{OSRM: osrm.URL})
	draft := s.draft(kegs)
	s.get(draft).says("Use road distances")
	run := s.await(s.measured(s.post(draft, "save=plan&capacity=40&roads=true&roads=false").redirect()).redirect())

	s.get(run).lacks("(straight lines)")
	s.get("/instances").says("kegs New version", "kegs (straight lines)")

	const line = `class="map-line" d="([^"]+)"`
	straight := s.get(run).says("Road distances").holds(`data-load="` + run + `/roads"`).find(line)
	drawn := s.get(run + "/roads").lacks("data-load").find(line)
	if len(drawn) <= len(straight) {
		t.Errorf("along the roads it is %s, and straight %s", drawn, straight)
	}
	asked := osrm.Requests()
	s.get(run).holds(drawn).lacks("data-load=")
	s.get(run + "/map.svg").holds(drawn).says("Road distances")
	if osrm.Requests() != asked {
		t.Error("stored lines were fetched again")
	}
}

func TestRoadFailureIsNeverSilent(t *testing.T) {
	var broken atomic.Bool
	osrm := roadtest.NewOddServer(t, roadtest.Oddities{Intercept: func(w http.ResponseWriter, _ *http.Request, _ int) bool {
		if broken.Load() {
			w.WriteHeader(http.StatusNotFound)
		}
		return broken.Load()
	}})
	s := newSite(t, web.Config{OSRM: osrm.URL})
	instance := s.post(s.draft(kegs), "save=only&capacity=40&roads=false").redirect()
	s.get(instance).says("Straight-line distances", "Use road distances")

	broken.Store(true)
	s.measured(s.post(instance+"/roads", "").redirect()).says("could not be measured", "OSRM server failed", "Try again")
	broken.Store(false)
	version := s.measured(s.post(instance+"/roads", "").redirect()).redirect()
	s.get(version).says("Road distances").lacks("Use road distances")

	broken.Store(true)
	run := s.solve(version, "")
	host := strings.TrimPrefix(osrm.URL, "http://")
	s.get(run+"/roads").says("drawn as straight lines", host)
	s.get(s.share(run, "") + "/roads").says("drawn as straight lines").lacks(host)
}

func TestMeasuringCanBeCancelled(t *testing.T) {
	asked, left := make(chan struct{}), make(chan struct{})
	osrm := roadtest.NewOddServer(t, roadtest.Oddities{Intercept: func(_ http.ResponseWriter, r *http.Request, count int) bool {
		if count == 1 {
			close(asked)
			<-r.Context().Done()
			close(left)
		}
		return true
	}})
	s := newSite(t, web.Config{OSRM: osrm.URL})
	instance := s.addInstance(withWindows)
	s.get(s.post(instance+"/roads", "").redirect()).says("Measuring along the roads")
	<-asked
	s.get(s.post(instance+"/roads/stop", "").redirect()).says("Straight-line distances")
	<-left
}
