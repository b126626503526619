package main

import (
	"encoding/json"
	"math"
	"net/http"
	"os"
	"strings"
	"testing"

	"milkrun/solver/road/roadtest"
	"milkrun/solver/vrp"
)

const millList = "Name;Lat;Lon;Delivery\nDepot;50;4;\nMill;50,01;4,02;3\n"

func TestConvertThroughEveryFormat(t *testing.T) {
	inFolder(t, map[string]string{"mill.csv": millList})
	milkrun(t.Context(), "", "convert", "mill.csv", "a.json").want(t, exitBadInput, "--capacity gives the capacity")
	first := milkrun(t.Context(), "", "convert", "mill.csv", "-", "--capacity", "5")
	first.want(t, 0, `"lat": 50.01`, "nothing is picked up")
	last := "-"
	for _, next := range []string{"a.XLSX", "a.vrp", "a.csv", "a.vrpspd", "a.json"} {
		milkrun(t.Context(), first.stdout, "convert", last, next).want(t, 0)
		last = next
	}
	if got, err := os.ReadFile(last); err != nil || string(got) != first.stdout {
		t.Errorf("got %s, %v; want %s", got, err, first.stdout)
	}
	milkrun(t.Context(), "", "convert", "a.json", "a.txt").want(t, exitBadInput, "give --format")
	milkrun(t.Context(), "", "convert", "a.json", "a.json").want(t, exitBadInput, "also the input")
}

func TestConvertSaysWhenARuleWouldBeLost(t *testing.T) {
	inFolder(t, map[string]string{"a.json": strings.Replace(eastAndWest, `"delivery"`, `"service": 1, "delivery"`, 1)})
	args := []string{"convert", "a.json", "a.vrpspd", "--max-route-length", "30"}
	milkrun(t.Context(), "", args...).want(t, exitBadInput, "would lose a rule: max_route_length", "--allow-loss")
	if _, err := os.Stat("a.vrpspd"); err == nil {
		t.Error("the file was written")
	}
	milkrun(t.Context(), "", append(args, "--allow-loss")...).want(t, 0, "Lost: max_route_length")
}

func TestASecondFileAndAChoice(t *testing.T) {
	inFolder(t, map[string]string{"mill.csv": millList, "km.csv": "From,To,Distance\nDepot,Mill,\"1,250\"\nMill,Depot,2.5"})
	args := []string{"check", "mill.csv", "-", "--capacity", "5", "--distances", "km.csv"}
	milkrun(t.Context(), "[[1]]", args...).want(t, exitBadInput, "row 2, column C", "decimal=comma", "--choose")
	milkrun(t.Context(), "[[1]]", append(args, "--choose", "decimal=comma")...).want(t, 0, "length is 3.75")
	milkrun(t.Context(), "[[1]]", append(args, "--choose", "comma")...).want(t, exitBadInput, "not key=value")
	milkrun(t.Context(), "", "solve", "mill.csv", "--distances", "km.csv", "-o", "km.csv").want(t, exitBadInput, "also the input")
}

func TestRoadDistancesAreStoredWithTheInstance(t *testing.T) {
	inFolder(t, map[string]string{"mill.csv": millList, "flat.json": eastAndWest})
	server := roadtest.NewServer(t)
	t.Setenv("MILKRUN_OSRM", server.URL)
	milkrun(t.Context(), "", "convert", "mill.csv", "roads.json", "--capacity", "5").want(t, 0)
	depot, mill := roadtest.Point{4, 50}, roadtest.Point{4.02, 50.01}
	want := (roadtest.Metres(depot, mill) + roadtest.Metres(mill, depot)) / 1000
	for _, file := range []string{"roads.json", "mill.csv"} {
		var result vrp.Result
		got := milkrun(t.Context(), "", "solve", file, "--capacity", "5", "--format", "json")
		if err := json.Unmarshal([]byte(got.stdout), &result); err != nil || math.Abs(*result.Cost-want) > 1e-9 {
			t.Errorf("%s: %+v, want %g km", file, got, want)
		}
	}
	milkrun(t.Context(), "[[1, 2]]", "check", "flat.json", "-").want(t, 0)
	milkrun(t.Context(), "[[1, 2]]", "check", "flat.json", "-", "--osrm", server.URL).want(t, exitBadInput, "need latitudes")
	milkrun(t.Context(), "", "solve", "mill.csv", "--capacity", "5", "--osrm", "").want(t, 0, "straight-line distances")
	if server.Requests() != 2 {
		t.Errorf("%d requests, want one for each reading of the list", server.Requests())
	}
}

func TestAFailingOSRMServerGivesNoPlan(t *testing.T) {
	server := roadtest.NewOddServer(t, roadtest.Oddities{Intercept: func(w http.ResponseWriter, r *http.Request, _ int) bool {
		http.NotFound(w, r)
		return true
	}})
	got := milkrun(t.Context(), millList, "solve", "-", "--capacity", "5", "--osrm", server.URL)
	if got.want(t, exitFailure, "the OSRM server failed"); got.stdout != "" {
		t.Errorf("it printed %q", got.stdout)
	}
}
