package pages_test

import (
	"net/http"
	"net/url"
	"path"
	"testing"

	"milkrun/web"
)

func TestThePapersFirstExampleSweptOverTheRouteLimit(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.post("/examples/paper-1", "").redirect()
	sweep := s.post(instance+"/sweep", "setting=max_route_length&from=360&to=420&step=20&vehicles=3&seconds=600").redirect()
	page := s.settled(sweep).says("360 No plan exists", "380 Proved shortest 950", "400 Proved shortest 919", "420 Proved shortest 851",
		"A plan needs a route limit of 366 or more.")
	s.get(page.find(`href="([^"]*)" aria-label="With a route limit of 400: 919"`)).says("route limit 400", "Total length 919")
	s.get(instance + "/sweep").says("Earlier sweeps Route limit from 360 to 420")
	s.get("/runs").holds(`href="` + sweep + `"`)
	s.get("/runs?ungrouped=1").says("No runs match")

	s.get("/delete?group="+path.Base(sweep)).says("Delete this sweep?", "Its 4 runs")
	s.post("/delete", "group="+path.Base(sweep)).redirect()
	s.get(sweep).status(http.StatusNotFound)
	s.get("/runs").says("No runs yet")
}

func TestASweepsFormSaysWhatIsWrong(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.addInstance(corners)
	for form, want := range map[string]string{
		"setting=vehicles&from=1&to=3&step=0.5":          "0.5 is not a whole number of vehicles",
		"setting=capacity&from=1&to=900&step=1":          "past the limit of 50",
		"setting=capacity&from=5&to=5&step=1":            "needs at least two values",
		"setting=capacity&from=&to=5&step=1":             "Type a number above 0",
		"setting=colour&from=1&to=5&step=1":              "is not max_route_length",
		"setting=capacity&from=1&to=5&step=1&vehicles=x": "is not a number above 0",
	} {
		s.post(instance+"/sweep", form).status(http.StatusBadRequest).says(want)
	}
	s.get("/runs").says("No runs yet")
}

func TestASweepCanBeStopped(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.post("/generate", "stops=300").redirect()
	sweep := s.post(instance+"/sweep", "setting=capacity&from=1000&to=2000&step=500&seconds=3600").redirect()
	s.get(sweep).says("0 of 3 runs done")
	s.post(sweep+"/stop", "").redirect()
	s.settled(sweep).says("2000 Stopped").lacks("No plan exists")
}

func TestTheStudyComputesItsTable(t *testing.T) {
	s := newSite(t, web.Config{})
	s.get("/study").says("Run the study")
	s.post("/study", "seconds=soon").status(http.StatusBadRequest)
	study := s.post("/study", url.Values{"seconds": {"600"}}.Encode()).redirect()
	// The paper's model comes last and takes minutes, so the study is stopped when the first example is proved.
	s.await(s.get("/runs?sort=date&method=auto").find(`id="open-[^"]*" href="([^"]*)"`))
	s.post(study+"/stop", "").redirect()
	s.settled("/study").says("813 0.0%", "printed 1228", "printed 1011", "15 nodes, no. 4", "Mean relative deviation", "Stopped")
	s.get("/instances").lacks("nodes, no.")
}
