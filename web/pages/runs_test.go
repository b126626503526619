package pages_test

import (
	"bufio"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"milkrun/solver/vrp"
	"milkrun/web"
)

func TestResultLeadsWithPlainWords(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.addInstance(twoVans)
	run := s.solve(instance, "max_route_length=25&seed=7")
	s.get(run).status(http.StatusOK).
		says("Proved shortest", "Total length 30", "Vehicles used 2", "Route limit 25", "Peak 9", "20 of 25", "<b>Fish & Chips</b>").
		lacks("<b>", "style=", "data-events")
	s.get(instance+"?from="+strings.TrimPrefix(run, "/runs/")).holds(`value="25"`, `value="7"`, `href="`+run+`"`)
	s.get("/").says("Recent plans", "Tuesday")
	s.get(run + "/routes/2").status(http.StatusOK).says("Still to deliver")
	s.get(run + "/routes/3").status(http.StatusNotFound)

	var stops [][3]any
	if s.get(run + "/stops.json").decode(&stops); len(stops) != 3 || stops[2][2] != "Quarry" {
		t.Errorf("the stops are %v", stops)
	}
	svg := s.get(run + "/map.svg").status(http.StatusOK).holds(`xmlns="http://www.w3.org/2000/svg"`).says("Total length 30")
	if kind := svg.Header().Get("Content-Type"); kind != "image/svg+xml" {
		t.Errorf("the map is sent as %s", kind)
	}
}

func TestEachFixGivesAPlan(t *testing.T) {
	s := newSite(t, web.Config{})
	run := s.solve(s.addInstance(twoVans), "vehicles=1")
	s.get(run).says("No plan exists", "Why", "Run with 2 vehicles", "Run with capacity 15", "Proved smallest change").lacks("Driver sheets", "download/csv")
	s.get(run + "/sheets").status(http.StatusConflict)
	for _, fix := range []string{"fix=0", "fix=1", "fix=2"} {
		s.get(s.await(s.post(run+"/again", fix).redirect())).says("Proved shortest")
	}
	s.post(run+"/again", "fix=3").status(http.StatusBadRequest)
}

func TestStopOutOfReachIsNamedAndRinged(t *testing.T) {
	s := newSite(t, web.Config{})
	s.get(s.solve(s.addInstance(twoVans), "max_route_length=15")).
		says("No plan exists", "Quarry", "Run with a route limit of 20").holds("map-ring")
}

func TestLiveRunStreamsItsPlanAndStopKeepsIt(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.post("/generate", "stops=500&seed=1").redirect()
	run := s.post(instance+"/runs", "method=search&seconds=3600").redirect()
	s.get(run).holds("data-events").says("Stop and keep the best")

	server := httptest.NewServer(s.server)
	defer server.Close()
	response, err := server.Client().Get(server.URL + run + "/events")
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = response.Body.Close() }()
	events := bufio.NewReader(response.Body)
	await := func(text string) {
		t.Helper()
		for line := ""; !strings.Contains(line, text); {
			if line, err = events.ReadString('\n'); err != nil {
				t.Fatalf("no %q in the stream: %v", text, err)
			}
		}
	}
	await(`class="map-line"`)
	s.post(run+"/stop", "").redirect()
	await("event: end")
	s.get(run).says("stopped early, and kept its best plan").lacks("load-chart")
}

func TestGoingOnStartsFromThePlan(t *testing.T) {
	s := newSite(t, web.Config{})
	run := s.solve(s.addInstance(twoVans), "method=nearest&seconds=5")
	s.get(run).says("not proved shortest", "Go on for 30 s")
	s.get(s.await(s.post(run+"/again", "").redirect())).says("of 30 s allowed Method Automatic", "Proved shortest")
}

func TestEveryDownloadInTheMenuWorks(t *testing.T) {
	s := newSite(t, web.Config{})
	for file, want := range map[string]int{twoVans: 7, withWindows: 9} {
		run := s.solve(s.addInstance(file), "")
		links := regexp.MustCompile(`href="([^"]*/download/([a-z]+))"`).FindAllStringSubmatch(s.get(run).Body.String(), -1)
		if len(links) != want {
			t.Errorf("the menu has %v, want %d", links, want)
		}
		for _, link := range links {
			file := s.get(link[1]).status(http.StatusOK)
			if name := file.Header().Get("Content-Disposition"); !strings.HasSuffix(name, "."+link[2]) || file.Body.Len() == 0 {
				t.Errorf("%s gives %q, of %d bytes", link[1], name, file.Body.Len())
			}
		}
		var result vrp.Result
		if s.get(run + "/download/json").decode(&result); result.Status != vrp.Optimal {
			t.Errorf("the result is %+v", result)
		}
	}
}

// withWindows has one plan: the Mill, whose window comes first, and then the Bar.
const withWindows = `{"name": "Kegs", "capacity": 30, "vehicles": 1, "clock_times": true, "depot": {"name": "Yard", "lat": 50.85, "lon": 4.35}, "stops": [
	{"name": "Bar", "lat": 50.87, "lon": 4.4, "delivery": 12, "pickup": 4, "window": [600, 660]},
	{"name": "Mill", "lat": 50.81, "lon": 4.38, "delivery": 6, "pickup": 14, "service": 10, "window": [510, 510]}]}`

func TestSheetListsTheStopsInOrder(t *testing.T) {
	s := newSite(t, web.Config{})
	run := s.solve(s.addInstance(withWindows), "")
	s.get(run+"/sheets").status(http.StatusOK).
		says("Load at the depot 18", "1 Mill Open 08:30–08:30 08:30 4.9 km 6 14 26 Navigate 2 Bar Open 10:00–11:00 10:00 wait 1 h 10 min 6.8 km 12 4 18").
		holds("destination=50.81%2C4.38")
	s.get(run + "/sheets?route=2").status(http.StatusNotFound)
	s.get(s.solve(s.addInstance(twoVans), "")+"/sheets").says("Route 1", "Route 2").lacks("Navigate", ">Time<")
}
