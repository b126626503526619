package pages_test

import (
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"
	"time"

	"milkrun/web"
)

// corners has two stops to the east and two to the north. With room for two stops a vehicle, the
// shortest plan is 40 + 40.
const corners = `{"name": "Corners", "capacity": 10, "depot": {"x": 0, "y": 0}, "stops": [
	{"name": "East", "x": 10, "y": 0, "delivery": 5}, {"name": "Far east", "x": 20, "y": 0, "delivery": 5},
	{"name": "<b>Fish & Chips</b>", "x": 0, "y": 10, "delivery": 5}, {"name": "Far north", "x": 0, "y": 20, "delivery": 5}]}`

// plannedCorners returns a site, and the pages of that instance and of its proved run.
func plannedCorners(t *testing.T) (s *site, instance, run string) {
	t.Helper()
	s = newSite(t, web.Config{})
	instance = s.addInstance(corners)
	return s, instance, s.solve(instance, "")
}

// settled asks for a page again, as its script does, until it no longer asks to be.
func (s *site) settled(page string) answer {
	s.t.Helper()
	for range 6000 { // two minutes, only to end a hang
		if a := s.get(page).status(http.StatusOK); !strings.Contains(a.Body.String(), "data-poll") {
			return a
		}
		time.Sleep(20 * time.Millisecond)
	}
	s.t.Fatalf("%s never settles", page)
	return answer{}
}

var openedRuns = regexp.MustCompile(`id="open-[^"]*" href="(/runs/[^"]*)"`)

// listsRuns checks which runs a page links to, in order.
func (a answer) listsRuns(want ...string) answer {
	a.t.Helper()
	var got []string
	for _, match := range openedRuns.FindAllStringSubmatch(a.Body.String(), -1) {
		got = append(got, match[1])
	}
	if strings.Join(got, " ") != strings.Join(want, " ") {
		a.t.Errorf("%s lists %v, want %v", a.path, got, want)
	}
	return a
}

func runsQuery(runs ...string) string {
	query := url.Values{}
	for _, run := range runs {
		query.Add("run", path.Base(run))
	}
	return query.Encode()
}
