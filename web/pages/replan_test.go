package pages_test

import (
	"net/http"
	"path"
	"strings"
	"testing"

	"milkrun/solver/vrp"
)

// routesOf returns each driver's stops by name, as "1 Ann: George Swan", in either direction.
func (s *site) routesOf(run string) string {
	s.t.Helper()
	var found struct {
		InstanceID string `json:"instance_id"`
		Result     vrp.Result
	}
	var instance struct{ Stops []struct{ Name string } }
	s.get("/api/v1" + run).decode(&found)
	s.get("/api/v1/instances/" + found.InstanceID + "/file").decode(&instance)
	var lines []string
	for _, route := range found.Result.Routes {
		line := vrp.FormatNumber(float64(route.Number)) + " " + route.Driver + ":"
		for _, stop := range route.Stops {
			line += " " + instance.Stops[stop-1].Name
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "; ")
}

func TestANewerListIsFittedIntoThePlan(t *testing.T) {
	s, first := plannedPubs(t)
	newer := pubHeaders + "104,Crown,0,20,4,2\n105,Fox,15,0,1,0\n101,The George,10,0,4,1\n103,Bell,0,10,5,0\n102,Swan,20,0,4,0\n"
	draft := s.upload("/instances", "onto="+path.Base(first), "file", "newer.csv", newer).redirect()
	s.get(draft).says("1 changed · 1 added · 3 the same", "Fox added", "The George renamed from George, drop 5 → 4", "Fit the changes in")

	second := s.await(s.post(draft, "save=plan").redirect())
	s.get(second).says("kegs, version 2", "Changes fitted in: no stop had to move", "Fox added to route", "Keeping steady costs nothing")
	unchanged := strings.NewReplacer(" Fox", "", "The ", "").Replace(s.routesOf(second))
	if before := s.routesOf(first); unchanged != before {
		t.Errorf("the routes were %s, and are %s", before, s.routesOf(second))
	}

	sibling := s.upload("/instances", "onto="+path.Base(first), "file", "newer.csv", newer).redirect()
	s.get(s.await(s.post(sibling, "save=plan&replan=afresh").redirect())).says("kegs, version 3", "Planned afresh")
	s.upload("/instances", "onto="+path.Base(first), "file", "empty.csv", "").status(http.StatusBadRequest).says("empty")
}

func TestSteadinessHasItsPriceAndCanBeGivenUp(t *testing.T) {
	s, instance, first := plannedCorners(t)
	// The two far stops change places, so each route now crosses over: 2 × (10 + √500 + 20) against 80.
	changes := changesField(`{"cells": {"2": {"x": "0", "y": "20"}, "4": {"x": "20", "y": "0"}}}`)
	kept := s.await(s.post(instance+"/edit", changes+"&then=plan&from="+path.Base(first)).redirect())
	s.get(kept).says("no stop had to move", "Keeping steady costs 24.72 (23.7%) against a fresh plan, which would move 2 stops")
	s.get(s.await(s.post(kept+"/replan", "replan=afresh").redirect())).says("Planned afresh: 2 stops moved", "→ route")
	s.post(kept+"/replan", "replan=anyhow").status(http.StatusBadRequest)
}

func TestAStopThatNoLongerFitsIsNamed(t *testing.T) {
	s, instance, first := plannedCorners(t)
	changes := changesField(`{"cells": {"1": {"delivery": "6"}}}`)
	s.get(s.await(s.post(instance+"/edit", changes+"&then=plan&from="+path.Base(first)).redirect())).
		says("Changes fitted in: 1 stop had to move", "→ route 3")
}

func TestALockSurvivesAnEditOrIsSaidToGo(t *testing.T) {
	s, instance, first := plannedCorners(t)
	var queued struct{ ID string }
	s.send(http.MethodPost, "/api/v1/runs", strings.NewReader(`{"instance_id": "`+path.Base(instance)+`", "locked": [[1, 4]]}`)).decode(&queued)
	locked := "&then=plan&replan=afresh&from=" + path.Base(s.await("/runs/"+queued.ID))
	s.get(instance + "/edit?from=" + queued.ID).says("Keep the 1 locked route")

	harmless, tooMuch := changesField(`{"removed": [2]}`), changesField(`{"cells": {"1": {"delivery": "6"}}}`)
	s.get("/api/v1"+s.await(s.post(instance+"/edit", harmless+locked).redirect())).holds(`"locked_routes":1`, `"stops":[1,3]`)
	s.get("/api/v1" + s.await(s.post(instance+"/edit", harmless+locked+"&keep_locks=false").redirect())).lacks("locked_routes")
	s.postScript(instance+"/edit/check", tooMuch+locked).says("Route 1 is no longer locked")
	s.get(s.await(s.post(instance+"/edit", tooMuch+locked).redirect())).says("Route 1 is no longer locked: it")

	// A version that was only saved still follows the plan before it.
	saved := s.post(instance+"/edit", harmless+"&from="+path.Base(first)).redirect()
	s.get(saved).says("Fit the changes in", "Keep the 1 locked route")
	s.get("/api/v1"+s.solve(saved, "")).holds(`"locked_routes":1`, `"replan":"keep_order"`)
}

func TestTheRunFormSetsTheTimes(t *testing.T) {
	s, instance, _ := plannedCorners(t)
	s.get("/api/v1"+s.solve(instance, "day=shortest")).lacks("leave_early", "even_workloads")
	run := s.solve(instance, "day=early&margin=10&speed=2")
	s.get("/api/v1"+run).holds(`"leave_early":true`, `"margin":10`, `"speed":2`, `"duration":20`)
	s.get(instance+"?from="+path.Base(run)).says("speed 2 · margin 10 · leave early").holds(`value="early" checked`, `value="afresh" checked`)
	s.post(instance+"/runs", "margin=-1").status(http.StatusBadRequest).holds(`id="margin-help" class="field-error"`)
}
