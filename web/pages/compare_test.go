package pages_test

import (
	"net/http"
	"path"
	"testing"
)

func TestCompareShowsWhatDiffers(t *testing.T) {
	s, _, run := plannedCorners(t)
	// Far east gets a route of its own: 40 + 20 + 40.
	edited := s.post(run+"/edit", routesField(`{"stops":[3,4]},{"stops":[1]},{"stops":[2]}`)).redirect()
	s.get("/compare?"+runsQuery(run, edited)).status(http.StatusOK).
		says("1 stop changed route", "Total length 80 100 +20", "Relative deviation 0% 25%", "Bound 80 80 Vehicles used 2 3 +1",
			"Longest route 40 40 Peak load 10 10", "Method Automatic Edited by hand", "Length over time").
		lacks("different instances", "<b>Fish")
	s.get("/compare?" + runsQuery(run, s.post(run+"/edit", "").redirect())).says("The routes are the same.")
}

func TestCompareTakesOtherInstancesAndRunsWithoutAPlan(t *testing.T) {
	s, instance, run := plannedCorners(t)
	other := s.solve(s.addInstance(`{"capacity": 1, "depot": {}, "stops": [{}], "matrix": [[0, 3], [4, 0]]}`), "")
	impossible := s.solve(instance, "capacity=4")
	s.get("/compare?"+runsQuery(impossible, run, other)).status(http.StatusOK).
		says("These runs are of different instances", "Total length – 80 7", "Relative deviation – – –").lacks("What changed from B to C")

	for _, runs := range [][]string{{}, {run}, {run, run}, {run, other, impossible, "a", "b"}} {
		s.get("/compare?" + runsQuery(runs...)).status(http.StatusBadRequest).says("2 to 4 different runs")
	}
	s.get("/compare?" + runsQuery(run, "gone")).status(http.StatusNotFound)
}

func TestASharedComparisonLeadsNowhereElse(t *testing.T) {
	s, instance, run := plannedCorners(t)
	other := s.solve(instance, "capacity=20")
	s.post(run+"/label", "note=Private").redirect()
	link := s.postScript("/compare/shares", runsQuery(run, other)).status(http.StatusCreated).find(`(/s/\w+)`)
	s.get(link).says("Comparison", "Capacity 10 20").
		lacks(path.Base(run), path.Base(other), path.Base(instance), `href="/runs`, `href="/compare`, "<form", "Private")
	s.get(link + "/sheets").status(http.StatusNotFound)
}

func TestComparedRoutesGoByTheNumbersOfTheFirstRun(t *testing.T) {
	s, instance, _ := plannedCorners(t)
	run := s.solve(instance, "capacity=20")
	first := s.post(run+"/edit", routesField(`{"stops":[1,2]},{"stops":[3,4]}`)).redirect()
	second := s.post(run+"/edit", routesField(`{"stops":[2,3,4]},{"stops":[1]}`)).redirect()
	s.get("/compare?" + runsQuery(first, second)).says("In A In B Far east Route 1 Route 2 (1 on its own page) Figures")
}
