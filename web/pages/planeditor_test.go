package pages_test

import (
	"net/http"
	"net/url"
	"testing"
)

func routesField(routes string) string { return "routes=" + url.QueryEscape("["+routes+"]") }

func TestAHandEditIsMeasuredAndSavedOnlyIfValid(t *testing.T) {
	s, _, run := plannedCorners(t)
	s.get(run+"/edit").says("Total length 80 Valid Proved shortest", "<b>Fish & Chips</b>").lacks("<b>Fish")

	overloaded := routesField(`{"stops":[1,2,3],"open":true},{"stops":[4]}`)
	s.postScript(run+"/edit/check", overloaded).says("Not valid", "Route 1 carries 15 on leaving Depot, and the capacity is 10")
	s.post(run+"/edit", overloaded).status(http.StatusUnprocessableEntity).says("carries 15")

	longer := routesField(`{"stops":[3,4]},{"stops":[]},{"stops":[1]},{"stops":[2]}`)
	s.postScript(run+"/edit/check", longer).says("Total length 100 +20 Valid At most 25% above the shortest possible")
	s.get(s.post(run+"/edit", longer).redirect()).says("Edited by hand", "At most 25% above the shortest possible", "Vehicles used 3")
	s.get(run).says("Total length 80")

	for _, routes := range []string{``, `{"stops":[1,2,3]}`, `{"stops":[1,2,2,4]}`, `{"stops":[1,2,3,5]}`, `{"stops":[0,2,3,4]}`, `7`} {
		s.postScript(run+"/edit/check", routesField(routes)).status(http.StatusBadRequest)
	}
}

func TestAHandEditIsHeldOnlyAgainstBoundsThatHoldForIt(t *testing.T) {
	s, instance, _ := plannedCorners(t) // proves 80, which says nothing about larger vehicles
	roomy := s.solve(instance, "capacity=20&method=nearest")
	s.get(s.post(roomy+"/edit", routesField(`{"stops":[1,2]},{"stops":[3,4]}`)).redirect()).says("A valid plan, not proved shortest")
	// It does hold for smaller ones, where every stop needs its own: 120.
	cramped := s.solve(instance, "capacity=5&method=nearest")
	s.get(s.post(cramped+"/edit", "").redirect()).says("At most 50% above the shortest possible")
}

func TestLockedRoutesAreKeptAndQualifyTheProof(t *testing.T) {
	s, instance, run := plannedCorners(t)
	locked := s.post(run+"/edit/optimise", routesField(`{"stops":[1,3,4]},{"stops":[2],"locked":true}`)).redirect()
	s.get(s.await(locked)).says("Proved shortest with 1 route locked", "Total length 100")
	// Its bound of 100 is not one for plans without the lock.
	s.get(locked + "/edit").says("Total length 100 Valid At most 25% above").holds(`data-lock aria-pressed="true"`)

	s.post(run+"/edit/optimise", routesField(`{"stops":[2]},{"stops":[1,3,4],"locked":true}`)).
		status(http.StatusUnprocessableEntity).says("Route 2 is locked and breaks a rule")
	s.get(s.solve(instance, "capacity=4") + "/edit").status(http.StatusConflict)
}
