package pages_test

import (
	"net/http"
	"net/url"
	"testing"

	"milkrun/web"
)

// twoVans needs both its vehicles. Its routes are 10 and 20 long.
const twoVans = `{"name": "Tuesday", "capacity": 10, "vehicles": 2, "depot": {"name": "Yard", "x": 0, "y": 0}, "stops": [
	{"name": "<b>Fish & Chips</b>", "x": 3, "y": 4, "delivery": 8, "pickup": 2},
	{"name": "Quarry", "x": -6, "y": 8, "delivery": 7, "pickup": 9}]}`

func TestEmptyPagesSayWhatToDo(t *testing.T) {
	s := newSite(t, web.Config{})
	s.get("/").status(http.StatusOK).says("Drop a file here", "Paper example 1").lacks("Recent plans", "Sign out")
	s.get("/instances").status(http.StatusOK).says("No instances")
	s.get("/shares").status(http.StatusOK).says("No links")
	s.get("/instances/nothing").status(http.StatusNotFound).says("There is no such instance", "Go to the start")
	s.get("/runs/nothing").status(http.StatusNotFound).says("There is no such run")
	s.get("/nothing").status(http.StatusNotFound).says("Nothing here")
}

func TestExampleIsStoredOnce(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.post("/examples/paper-1", "").redirect()
	if again := s.post("/examples/paper-1", "").redirect(); again != instance {
		t.Errorf("opened %s, then %s", instance, again)
	}
	s.get(instance).status(http.StatusOK).says("Stops 13", "Fewest vehicles needed 2", "Schematic")
}

func TestGeneratorKeepsWhatWasTyped(t *testing.T) {
	s := newSite(t, web.Config{})
	s.get(s.post("/generate", "stops=&seed=").redirect()).says("Stops 20")
	s.get(s.post("/generate", "stops=45&layout=clustered&capacity=700").redirect()+"?page=3").
		says("Stops 45", "Vehicle capacity 700", "Stop 45").lacks(">Stop 40</th>")
	s.post("/generate", "stops=many&capacity=700").status(http.StatusBadRequest).says("Type a whole number").holds(`value="many"`, `value="700"`)
	s.post("/generate", "stops=0").status(http.StatusBadRequest).says("at least one stop")
	s.post("/generate", "stops=20001").status(http.StatusBadRequest).holds(`aria-invalid="true"`)
}

func TestBadFileIsRefusedAndNothingStored(t *testing.T) {
	s := newSite(t, web.Config{})
	s.post("/instances", "cells="+url.QueryEscape(`{"capacty": 3}`)).status(http.StatusBadRequest).says("nothing was saved", "capacty", `"capacity"`)
	s.upload("/instances", "", "file", "empty.csv", "").status(http.StatusBadRequest).says("empty")
	s.post("/instances", "").status(http.StatusBadRequest).says("empty")
	s.send(http.MethodPost, "/instances", nil, "Content-Type", "multipart/form-data; boundary=x").status(http.StatusBadRequest)
	s.get("/instances").says("No instances")
}

func TestRunFormNamesTheFieldAtFault(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.addInstance(twoVans)
	for form, field := range map[string]string{
		"capacity=1,5": "capacity", "vehicles=2.5": "vehicles", "max_route_length=0": "max_route_length",
		"seconds=3601": "seconds", "seconds=NaN": "seconds", "seed=1.5": "seed",
	} {
		s.post(instance+"/runs", form).status(http.StatusBadRequest).holds(`id="` + field + `-help" class="field-error"`)
	}
	s.post(instance+"/runs", "method=guess").status(http.StatusBadRequest).says("guess")
	s.get(instance).says("None yet")
}
