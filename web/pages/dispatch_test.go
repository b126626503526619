package pages_test

import (
	"bytes"
	"net/http"
	"path"
	"regexp"
	"strings"
	"testing"
	"time"

	"milkrun/web"
)

// pubs has one cheapest plan: a van goes east to the Anchor and the Bell, and one north to the Crown and the Drum.
const pubs = `{"name": "Pubs", "depot": {"name": "Yard", "x": 0, "y": 0, "window": ["07:00", "18:00"]},
	"fleet": [{"name": "Van", "count": 2, "capacity": 10, "drivers": ["Ann", "Bob"]}],
	"stops": [
		{"name": "Anchor", "x": 10, "y": 0, "delivery": 4, "window": ["07:00", "07:10"], "order": "A-1", "address": "1 Quay"},
		{"name": "Bell", "x": 20, "y": 0, "delivery": 4, "window": ["08:00", "09:00"], "order": "A-2", "notes": "=Side door"},
		{"name": "Crown", "x": 0, "y": 10, "delivery": 4, "window": ["07:00", "07:30"], "order": "A-3"},
		{"name": "Drum", "x": 0, "y": 20, "delivery": 4, "window": ["07:35", "09:00"], "order": "A-4"}]}`

var linkPattern = regexp.MustCompile(`value="http://127.0.0.1(/s/[^"]*)"`)

// sentPubs sends the plan of pubs, and returns the links of the routes east and north.
func sentPubs(t *testing.T) (s *site, instance, run, east, north string) {
	t.Helper()
	s = newSite(t, web.Config{})
	instance = s.addInstance(pubs)
	run = s.solve(instance, "")
	links := linkPattern.FindAllStringSubmatch(s.get(s.post(run+"/send", "").redirect()).Body.String(), -1)
	if len(links) != 2 {
		t.Fatalf("got the links %v", links)
	}
	east, north = links[0][1], links[1][1]
	if !strings.Contains(s.get(east).text(), "Anchor") {
		east, north = north, east
	}
	return s, instance, run, east, north
}

// replanned edits the stops and plans again, and returns the new run.
func (s *site) replanned(instance, run, changes string) string {
	s.t.Helper()
	next := s.post(instance+"/edit", changesField(changes)+"&then=plan&from="+path.Base(run)).redirect()
	return s.await("/runs/" + next[strings.LastIndexAny(next, "/=")+1:])
}

func TestTheRunPageLeadsWithEachVehiclesDay(t *testing.T) {
	s := newSite(t, web.Config{})
	run := s.solve(s.addInstance(pubs), "")
	// The Anchor makes the van leave at 07:00, so it reaches the Bell at 07:20 and waits until 08:00.
	page := s.get(run).says("Van 07:00 08:20 2 8 of 10 40", "Waits 40 min before Bell", "Ann", "Bob",
		"No safety margin", "Proved shortest No plan that keeps the rules is shorter")
	if text := page.text(); strings.Index(text, "08:20") > strings.Index(text, "Proved shortest") {
		t.Error("the proof comes before the vehicles")
	}
	s.get(run+"/find?find=QUÁY").says("Anchor A-1 1 Quay", "stop 1 of 2 at 07:10").lacks("Bell")
	s.get(run + "/find?find=zebra").says("No stop has that")
	s.get(run+"/sheets?day=2030-01-31").says("Thursday 31 January 2030", "08:00 wait 40 min", "2. Bell A-2 4 1. Anchor A-1 4")
	s.get(run + "/sheets?day=tomorrow").status(http.StatusBadRequest)
}

func TestASteadyPlanClaimsNothingOfEvenWorkloads(t *testing.T) {
	s := newSite(t, web.Config{})
	instance := s.addInstance(strings.Replace(pubs, `"name": "Pubs"`, `"name": "Pubs", "even_workloads": true`, 1))
	run := s.solve(instance, "")
	s.get(run).says("Longest day proved as short as it can be", "Even workloads cut the longest day to")
	s.get(s.replanned(instance, run, `{"cells": {"4": {"delivery": "6"}}}`)).
		says("Changes fitted in").lacks("Even workloads cost", "Even workloads cut", "The most even plan")
}

func TestADriversLinkFollowsOnlyPlansThatAreSent(t *testing.T) {
	s, instance, run, east, north := sentPubs(t)
	kept := s.postScript(run+"/shares", "route=0").find(linkPattern.String())
	s.get(kept).lacks("A newer plan exists", "With the drivers")
	s.get(east).says("Anchor", time.Now().Format("Monday 2 January 2006")).lacks("Crown", "A newer plan", path.Base(run))
	s.postScript(east+"/marks", "edition=1&stop=2&state=done&note=Left+in+the+%3Cb%3Eporch").says("1 of 2 stops done")

	// Without the Anchor, the Bell becomes stop 1.
	next := s.replanned(instance, run, `{"removed": [1], "cells": {"4": {"delivery": "6"}}}`)
	s.get(east).says("A newer plan exists", "Anchor").lacks("Your route has changed")
	s.get(next).says("Not with the drivers", "Send the new plan", "Left in the <b>porch")
	s.get(next+"/send").says("Anchor is no longer on your route", "Drum: drop 6, was 4")

	for range 2 { // sending twice is sending once
		s.post(next+"/send", "").redirect()
	}
	s.get(east).says("Anchor is no longer on your route", "1 of 1 stop done", "Left in the <b>porch").
		lacks("A newer plan", "Drum", "<b>porch").holds(`name="edition" value="2"`)
	s.get(north).says("Drum: drop 6, was 4", "Drum Changed").lacks("porch", "Anchor")
	s.get(kept).says("A newer plan exists", "Anchor").lacks("porch")
	s.get(kept + "/download/csv").lacks("porch")

	// A phone that still shows the first plan means the Drum by 4, which is now 3.
	s.postScript(north+"/marks", "edition=1&stop=4&state=failed&note=%3DClosed").redirect()
	s.postScript(east+"/marks", "edition=1&stop=1&state=done").status(http.StatusConflict).says("no longer on your route")
	s.get(next).says("With the drivers", "1 of 3 stops done, 1 failed", "Drum Failed", "=Closed")
	s.get(run).says("Drum Failed")
	s.get(next+"/download/csv?day=2030-01-31").
		holds("Order number,Notes,Open,Date,Driver,Loading order,Done,Driver's note", "A-4,,07:35-09:00,2030-01-31,").
		holds(",1,failed,'=Closed", "'=Side door")

	s.post(next+"/send", "day=2030-01-31").redirect()
	s.get(next).says("31 January 2030: 0 of 3 stops done")
	s.get(north).says("1 failed").lacks("2030")
}

func TestADriversLinkMarksItsOwnStopsAndNothingElse(t *testing.T) {
	s, _, run, east, _ := sentPubs(t)
	kept := s.postScript(run+"/shares", "route=0").find(linkPattern.String())
	s.post(kept+"/marks", "stop=1&state=done").status(http.StatusForbidden)
	for form, status := range map[string]int{
		"stop=3&state=done": http.StatusNotFound, "stop=0&state=done": http.StatusNotFound, "stop=-1&edition=1": http.StatusNotFound,
		"stop=1&state=lost": http.StatusBadRequest, "stop=1&state=done&edition=7": http.StatusConflict,
		"stop=1&state=done&note=" + strings.Repeat("x", 201): http.StatusBadRequest,
	} {
		s.post(east+"/marks", form).status(status)
	}
	for _, part := range []string{"/sheets", "/find?find=Crown", "/download/csv", "/stops.json", "/vehicles"} {
		s.get(east + part).status(http.StatusNotFound)
	}
	watch := s.get(run).says("0 of 4 stops done").find(`data-watch="([^"]*)"`)
	s.get(watch).status(http.StatusNoContent)
	s.post(east+"/marks", "stop=1&state=done").redirect()
	s.get(watch).says("1 of 4 stops done")
	s.post(east+"/marks", "stop=1&state=").redirect()
	s.get(watch).says("0 of 4 stops done")

	refusals := 0
	for range 200 {
		if s.post(east+"/marks", "stop=3&state=done").Code == http.StatusTooManyRequests {
			refusals++
		}
	}
	if refusals == 0 {
		t.Error("200 marks in a row were all looked at")
	}
}

func TestNamesInRightToLeftScriptsAreIsolatedWhereverTheyAreRead(t *testing.T) {
	s := newSite(t, web.Config{})
	file := strings.NewReplacer("Anchor", "עוגן", "Bell", "جرس", "Yard", "חצר", "Van", "טנדר", "Ann", "דנה", "Bob", "علي").Replace(pubs)
	instance := s.addInstance(file)
	run := s.solve(instance, "")
	link := s.get(s.post(run+"/send", "").redirect()).find(linkPattern.String())
	stuck := s.solve(instance, "max_route_length=15")
	isolated := regexp.MustCompile(`\x{2068}[^\x{2069}]*\x{2069}|<[^>]*>`)
	rightToLeft := regexp.MustCompile(`.{0,30}[\p{Hebrew}\p{Arabic}].{0,30}`)
	for _, address := range []string{
		instance, run, run + "/sheets", run + "/send", run + "/edit", run + "/find?find=A-", run + "/download/svg", link, stuck,
		"/shares", "/compare?" + runsQuery(run, stuck),
		"/api/v1" + run + "/download?format=text", "/api/v1" + stuck + "/download?format=text",
	} {
		body := s.get(address).status(http.StatusOK).Body.Bytes()
		if loose := rightToLeft.Find(isolated.ReplaceAll(body, nil)); loose != nil || !bytes.ContainsRune(body, '\u2068') {
			t.Errorf("%s has no isolated name, or has %q", address, loose)
		}
	}
	s.get(run + "/download/csv").holds(",עוגן,").lacks("\u2068") // cells are data
}
