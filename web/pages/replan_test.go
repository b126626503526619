package pages_test

import (
	"net/http"
	"path"
	"regexp"
	"strings"
	"testing"

	"milkrun/solver/vrp"
	"milkrun/web"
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
	s.get(kept).says("no stop had to move", "Keeping steady costs 24.72 (23.6%) against a fresh plan, which would move 2 stops")
	s.get(s.await(s.post(kept+"/replan", "replan=afresh").redirect())).says("Planned afresh: 2 stops moved", "→ route").
		holds("/compare?run=" + path.Base(first))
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
	s.get(s.solve(instance, "day=even&replan=keep_order&from="+path.Base(run))).says("Keeping steady came first").holds(`value="afresh"`)
	s.post(instance+"/runs", "margin=-1").status(http.StatusBadRequest).holds(`id="margin-help" class="field-error"`)
}

// serveFirstStop sends a run to its drivers, and returns the name of the stop that route 1 then serves.
func (s *site) serveFirstStop(run string) string {
	s.t.Helper()
	var sent struct{ Links []struct{ ID string } }
	s.send(http.MethodPost, "/api/v1"+run+"/dispatch", strings.NewReader(`{"day": "2999-01-31"}`)).decode(&sent)
	first := s.get("/api/v1" + run).find(`"stops":\[(\d+)`)
	s.send(http.MethodPut, "/api/v1/shares/"+sent.Links[0].ID+"/marks/"+first, strings.NewReader(`{"state": "done"}`)).status(http.StatusNoContent)
	return strings.Fields(s.routesOf(run))[2]
}

func TestAVehicleIsTakenOffAPlan(t *testing.T) {
	s, first := plannedPubs(t)
	s.get(first + "/off").says("Going out today Ann Bo Cy")
	s.postScript(first+"/off", "").status(http.StatusBadRequest).says("Clear the box")
	s.post(first+"/off", "out_Ann=false&out_Bo=false&out_Cy=false").status(http.StatusBadRequest).says("At least one")

	spare := s.await(s.post(first+"/off", "out_Ann=false").redirect())
	s.get(spare).says("kegs, version 2", "no stop had to move", "Cy takes over route 1 from Ann")

	roomy := s.solve("/instances/"+s.get("/api/v1"+first).find(`"instance_id":"(\w+)"`), "capacity=20&replan=keep_order&from="+path.Base(first))
	shared := s.await(s.post(roomy+"/off", "out_Ann=false&out_Cy=false").redirect())
	s.get(shared).says("2 stops had to move", "route 1 (Ann) → route 2 (Bo)")

	s.serveFirstStop(first)
	s.get("/").says("Sent to the drivers")
	s.get(first + "/off").says("Ann on the road")
	s.post(first+"/off", "out_Ann=false").status(http.StatusBadRequest).says("Ann has served stops already")
}

func TestAServedStopOutlastsAListOfOpenOrders(t *testing.T) {
	s, first := plannedPubs(t)
	served := s.serveFirstStop(first)
	open := regexp.MustCompile(`.*`+served+`.*\n`).ReplaceAllString(mondayPubs, "")
	draft := s.upload("/instances", "onto="+path.Base(first), "file", "open.csv", open).redirect()
	s.get(draft).says("The list lacks 1 of the stops that are served already", "4 the same", "Keep the 1 stop already served")
	s.get(draft + "&keep_served=false").says(served + " removed")
	second := s.await(s.post(draft, "save=plan&replan=afresh").redirect())
	s.get("/api/v1" + second).holds(`"served":1`)
	if !strings.HasPrefix(s.routesOf(second), "1 Ann: "+served) {
		t.Errorf("%s was served first, and the routes are %s", served, s.routesOf(second))
	}

	parent := s.get("/api/v1" + first).find(`"instance_id":"(\w+)"`)
	s.send(http.MethodPost, "/api/v1/instances?parent_id="+parent, strings.NewReader(open)).holds(`"stops":4`, `"removed":[]`)

	changed := s.upload("/instances", "onto="+path.Base(first), "file", "late.csv", strings.Replace(mondayPubs, served, served+" Inn", 1))
	s.get(changed.redirect()).says("Served already, but changed in this list: " + served)
}

func TestAnotherDaysListIsNotTakenForANewerOne(t *testing.T) {
	s, first := plannedPubs(t)
	s.saveSetup(first, "Pubs")
	draft := s.upload("/instances", "onto="+path.Base(first), "file", "kegs.csv", strings.ReplaceAll(mondayPubs, "\n10", "\n20")).redirect()
	alone := s.get(draft).says("Most of the plan's orders are not in this list").find(`href="([^"]*)">Plan it on its own`)
	s.get(alone).says("With Pubs")
}

func TestArrivalsThatShiftAreNamed(t *testing.T) {
	s := newSite(t, web.Config{})
	const list = "Name,x,y,Delivery,Service time,Window start,Window end\nDepot,0,0,0,0,08:00,18:00\n" +
		"Mill,10,0,1,5,08:00,08:30\nInn,20,0,1,5,08:00,12:00\n"
	first := s.await(s.post(s.draft(list), "capacity=9&save=plan").redirect())
	replanned := func(service string) answer {
		newer := strings.Replace(list, "Mill,10,0,1,5", "Mill,10,0,1,"+service, 1)
		draft := s.upload("/instances", "onto="+path.Base(first), "file", "newer.csv", newer).redirect()
		return s.get(s.await(s.post(draft, "save=plan").redirect()))
	}
	replanned("20").says("All arrivals stay within 15 minutes").lacks("is now at")
	replanned("45").says("Inn is now at 09:05, was 08:25", "All other arrivals stay within 15 minutes")
}
