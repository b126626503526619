package pages_test

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"milkrun/web"
)

func signedIn(t *testing.T) (owner, stranger *site) {
	owner = newSite(t, web.Config{Password: "correct horse"})
	owner.post("/sign-in", "password=correct+horse").redirect()
	return owner, &site{t: t, server: owner.server}
}

func (s *site) share(run, form string) string {
	s.t.Helper()
	return s.postScript(run+"/shares", form).status(http.StatusCreated).find(`value="http://127.0.0.1(/s/[^"]+)"`)
}

var addresses = regexp.MustCompile(`(?:href|src|action|data-routes|data-events|data-load[a-z-]*|data-stops-url)="(/[^"]*)"`)

func TestSharedRunHasNoWayIntoTheRest(t *testing.T) {
	owner, stranger := signedIn(t)
	instance := owner.addInstance(twoVans)
	run := owner.solve(instance, "")
	link := owner.share(run, "days=7")
	for _, path := range []string{link, link + "/sheets", link + "/events"} {
		page := stranger.get(path).status(http.StatusOK).says("Quarry").
			lacks("<form", strings.TrimPrefix(run, "/runs/"), strings.TrimPrefix(instance, "/instances/"))
		for _, address := range addresses.FindAllStringSubmatch(page.Body.String(), -1) {
			if strings.HasPrefix(address[1], link) {
				stranger.get(address[1]).status(http.StatusOK)
			} else if !strings.HasPrefix(address[1], "/static/") {
				t.Errorf("%s leads to %s", path, address[1])
			}
		}
	}
	stranger.get(link + "/download/lp").status(http.StatusNotFound)
}

func TestSharedRouteShowsNothingOfTheOthers(t *testing.T) {
	owner, stranger := signedIn(t)
	run := owner.solve(owner.addInstance(twoVans), "")
	own, other := "Quarry", "Chips"
	if !strings.Contains(owner.get(run+"/sheets?route=2").text(), own) {
		own, other = other, own
	}
	link := owner.share(run, "route=2")
	stranger.get(link+"?route=1").status(http.StatusOK).says("Route 2", own).lacks(other, "Whole plan", "<form")
	for _, part := range []string{"/sheets", "/map.svg", "/stops.json", "/events", "/routes", "/routes/1", "/roads", "/download/json"} {
		stranger.get(link + part).status(http.StatusNotFound).lacks(`href="/"`)
	}
	owner.postScript(run+"/shares", "route=3").status(http.StatusBadRequest)
	owner.postScript(run+"/shares", "days=-1").status(http.StatusBadRequest)
}

func TestLinksAreListedGivenAnExpiryAndRevoked(t *testing.T) {
	owner, stranger := signedIn(t)
	link := owner.share(owner.solve(owner.addInstance(twoVans), ""), "")
	share := owner.get("/shares").says("Tuesday", "Whole plan", "Never expires").holds(link).find(`action="(/shares/[^/]+)/revoke"`)
	owner.get(owner.post(share+"/expiry", "days=1").redirect()).says("Expires").lacks("Never expires")
	stranger.get(link).status(http.StatusOK)
	owner.get(owner.post(share+"/revoke", "").redirect()).says("No links")
	stranger.get(link).status(http.StatusNotFound).says("ask for a new one").lacks(`href="/"`)
}

func TestSignInLeadsOnAndSignOutEndsIt(t *testing.T) {
	s := newSite(t, web.Config{Password: "correct horse"})
	s.get(s.get("/shares").redirect()).status(http.StatusOK).holds(`name="next" value="/shares"`).lacks(`href="/runs"`)
	s.post("/sign-in", "password=wrong&next=/shares").status(http.StatusUnauthorized).says("The password is wrong").holds(`value="/shares"`)
	for next, want := range map[string]string{"/shares": "/shares", "//elsewhere.invalid": "/"} {
		if got := s.post("/sign-in", "password=correct+horse&next="+next).redirect(); got != want {
			t.Errorf("next=%s leads to %s", next, got)
		}
	}
	s.get("/").status(http.StatusOK).says("Sign out")
	s.post("/sign-out", "").redirect()
	s.get("/").status(http.StatusSeeOther)
}
