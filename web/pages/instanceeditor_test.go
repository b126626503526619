package pages_test

import (
	"fmt"
	"net/http"
	"net/url"
	"path"
	"testing"
	"time"

	"milkrun/solver/road/roadtest"
	"milkrun/web"
)

func changesField(changes string) string { return "changes=" + url.QueryEscape(changes) }

// comparedWithParent waits for a re-planned run, and follows its link to the comparison.
func (s *site) comparedWithParent(run string) answer {
	s.t.Helper()
	return s.get(s.get(s.await(run)).find(`class="button small" href="(/compare[^"]*)"`))
}

func TestAnEditMakesANewVersionAndShowsWhatChanged(t *testing.T) {
	s, instance, run := plannedCorners(t)
	s.get(instance + "/edit").holds(`name="from" value="` + path.Base(run) + `"`).lacks("<b>Fish")
	changes := changesField(`{"removed": [2], "added": 1, "cells": {"1": {"pickup": "3"}, "4": {"y": "30"},
		"5": {"name": "Pier", "x": "15", "y": "0", "delivery": "5"}}}`)
	s.get(instance + "/edit/stops.json?" + changes).holds("Pier").lacks("Far east")
	replanned := s.post(instance+"/edit", changes+"&then=plan&from="+path.Base(run)).redirect()
	// 30 to the east and 60 to the north.
	s.comparedWithParent(replanned).says("versions of the same round", "Corners, version 2", "Total length 80 90",
		"East collect 0 → 3", "Far north moved", "Pier added", "Far east removed")
	s.get(instance).says("Far east").lacks("Pier")
}

func TestAnEditTakesOverTheRulesOfItsRun(t *testing.T) {
	s, instance, _ := plannedCorners(t)
	roomy := s.solve(instance, "capacity=20")
	version := s.post(instance+"/edit", changesField(`{"removed": [1]}`)+"&name=Monday&from="+path.Base(roomy)).redirect()
	s.get(version).says("Monday", "Stops 3", "Vehicle capacity 20", "Open the version before")
}

func TestAFaultyEditStoresNothing(t *testing.T) {
	s, instance, _ := plannedCorners(t)
	for form, want := range map[string]string{
		changesField(`{"cells": {"2": {"delivery": "-3"}}}`): "Far east, Drop: it cannot be negative.",
		changesField(`{"added": 1}`):                         "New stop 1: pick its place on the map",
		changesField(`{"removed": [1, 2, 3, 4]}`):            "there are no stops",
		changesField(`{"removed": [9]}`):                     "There is no row 9",
		changesField(`{"cells": {"2": {"delivery": "5"}}}`):  "Nothing has changed yet",
		"vehicles=2.5": "2.5 is not a whole number",
	} {
		s.postScript(instance+"/edit", form).status(http.StatusBadRequest).says(want)
	}
	s.get("/instances").lacks("version 2")
}

func TestAMovedStopIsMeasuredAlongTheRoadsAgain(t *testing.T) {
	s := newSite(t, web.Config{OSRM: roadtest.NewServer(t).URL})
	straight := s.addInstance(`{"capacity": 1, "depot": {"lat": 54, "lon": -1}, "stops": [{"lat": 54.1, "lon": -1}]}`)
	measuring := s.post(straight+"/roads", "").redirect()
	for s.get(measuring).Code == http.StatusOK {
		time.Sleep(10 * time.Millisecond)
	}
	version := s.post(s.get(measuring).redirect()+"/edit", changesField(`{"cells": {"1": {"y": "54.2"}}}`)).redirect()
	km := roadtest.Metres(roadtest.Point{-1, 54}, roadtest.Point{-1, 54.2}) / 1000
	s.get(version).says("Road distances", fmt.Sprintf("%.1f km", km))
}
