package pages_test

import (
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"
	"testing"

	"milkrun/internal/streets/streetstest"
	"milkrun/web"
)

// The pubs lie along two roads from the brewery. "Out" and "Back" mean nothing until they are chosen.
const (
	pubHeaders = "Order,Pub,x,y,Out,Back\n"
	mondayPubs = pubHeaders + "101,George,10,0,5,1\n102,Swan,20,0,4,0\n103,Bell,0,10,5,0\n104,Crown,0,20,4,2\n"
	pubAnswers = "depot=0,0&column_E=delivery&column_F=pickup&capacity=10&vehicles=3&drivers=Ann,+Bo,+Cy&margin=5"
)

// plannedPubs returns a site, and the page of a run of the first list.
func plannedPubs(t *testing.T) (s *site, run string) {
	t.Helper()
	s = newSite(t, web.Config{})
	return s, s.await(s.post(s.draft(mondayPubs), pubAnswers+"&save=plan").redirect())
}

// saveSetup follows a run's offer to save its set-up, and returns the set-up's path.
func (s *site) saveSetup(run, name string) string {
	s.t.Helper()
	prompt, err := url.Parse(s.get(run).says("Same again tomorrow?").find(`href="(/setups/new[^"]*)"`))
	if err != nil {
		s.t.Fatal(err)
	}
	s.get(prompt.String()).says("driven by Ann, Bo, Cy", "Out → Delivery")
	list := s.get(s.post("/setups", prompt.RawQuery+"&name="+url.QueryEscape(name)).redirect())
	return list.says("“" + name + "” is saved").find(`href="(/setups/\w+)/edit"`)
}

func TestTheNextDaysListIsPlannedInOneClick(t *testing.T) {
	s, monday := plannedPubs(t)
	s.saveSetup(monday, "<i>Pubs</i>")
	s.get(monday).lacks("Same again tomorrow?")
	s.get("/").says("Set-ups All set-ups <i>Pubs</i> 3 vehicles", "Recent plans").lacks("<i>")

	draft := s.draft("pub,Back,Out,Order,x,y\nGeorge,0,9,201,10,0\nPlough,3,9,202,-10,0\n")
	s.get(draft).says("Read 2 stops", "With <i>Pubs</i>", "Going out today Ann Bo Cy").lacks("to put right", "Remember this list")
	s.post(draft, "save=plan&out_Ann=false&out_Bo=false&out_Cy=false").redirect()
	s.get(draft + "&out_Ann=false&out_Bo=false&out_Cy=false").says("At least one vehicle must go out")
	s.get(draft + "&out_Ann=false&out_Bo=false").says("The loads need 2 vehicles or more")

	tuesday := s.await(s.post(draft, "save=plan&out_Ann=false").redirect())
	s.get("/api/v1"+tuesday).holds(`"cost":40`, `"driver":"Bo"`, `"driver":"Cy"`).lacks("Ann", "parent_id")
	instance := s.get("/api/v1" + tuesday).find(`"instance_id":"(\w+)"`)
	s.get("/api/v1/instances/"+instance+"/file").holds(`"vehicles": 2`, `"margin": 5`, `"name": "kegs, `)
	s.get("/setups").says("3 vehicles driven by Ann, Bo, Cy")
}

func TestASetupLearnsOtherColumnsOnlyWhenAsked(t *testing.T) {
	s, monday := plannedPubs(t)
	setup := "setup=" + path.Base(s.saveSetup(monday, "Pubs"))
	const odd = "Pub,x,y,Delivery\nGeorge,10,0,5\n"
	plain := s.draft(odd)
	s.get(plain).says("Your vehicles", "Use a set-up: Pubs")

	chosen := s.upload("/instances", setup, "file", "odd.csv", odd).redirect()
	s.get(chosen).says("With Pubs", `lacks: "Order", "Out" and "Back"`).holds(`name="keep_layout" value="true">`)
	s.post(chosen, "save=plan&keep_layout=false").redirect()
	if draft := s.draft(mondayPubs); !strings.HasSuffix(draft, setup) {
		t.Errorf("the usual list leads to %s", draft)
	}
	s.post(plain, setup+"&save=plan&keep_layout=true").redirect()
	if draft := s.draft(odd); !strings.HasSuffix(draft, setup) {
		t.Errorf("the list that was learnt leads to %s", draft)
	}
}

func TestASetupIsEditedRenamedCopiedAndDeleted(t *testing.T) {
	s, monday := plannedPubs(t)
	setup := s.saveSetup(monday, "Pubs")
	s.get(setup+"/edit").says("Edit “Pubs”").holds(`value="Ann, Bo, Cy"`).lacks("Add a stop", "Add a shipment")
	s.postScript(setup+"/edit", changesField(`{"fleet": {"cells": {"0": {"drivers": "Di, Di"}}}}`)).
		status(http.StatusBadRequest).says("two are named “Di”")
	s.post(setup+"/edit", "day=even&speed=2&"+changesField(`{"cells": {"0": {"name": "Brewery"}}, "added": 0,
		"fleet": {"added": 1, "cells": {"0": {"count": "2", "drivers": "Ann, Di"}, "1": {"name": "Dray", "count": "1", "capacity": "40"}}}}`)).redirect()
	s.post(setup+"/rename", "name=Town").redirect()
	s.get("/setups").says("Town", "From Brewery", "driven by Ann, Di", "Dray holds 40", "speed 2 safety margin 5 even workloads", "Out → Delivery")

	file := s.get("/api/v1" + setup + "/file").Body.String()
	s.upload("/setups/import", "", "file", "town.json", file).status(http.StatusBadRequest).says("another set-up has that name")
	s.upload("/setups/import", "", "file", "list.csv", mondayPubs).status(http.StatusBadRequest).says("not a set-up")
	s.get(s.upload("/instances", "", "file", "copy.json", strings.Replace(file, "Town", "Country", 1)).redirect()).says("“Country” is saved")
	s.postScript(setup+"/rename", "name=COUNTRY").status(http.StatusBadRequest).says("Another set-up has that name")
	s.post(setup+"/rename", "name=+").status(http.StatusBadRequest).says("needs a name")

	s.get(setup + "/delete").says("Delete the set-up “Town”?")
	s.post(setup+"/delete", "").redirect()
	s.get("/setups").says("Country").lacks("Town")
	s.get(setup + "/edit").status(http.StatusNotFound).says("no such set-up")
	s.get(monday).status(http.StatusOK)
}

func TestAListOfAddressesKeepsItsRoadsFromDayToDay(t *testing.T) {
	s := newSite(t, web.Config{Streets: streetstest.Village().File(t)})
	first := s.planOnStreets(s.draft(villageList))
	s.send(http.MethodPost, "/api/v1/setups?name=Village&run_id="+path.Base(first), http.NoBody).status(http.StatusCreated)
	withoutDepot := regexp.MustCompile(`(?m)^Depot.*\n`).ReplaceAllString(villageList, "")

	draft := s.draft(withoutDepot)
	s.get(draft).says("With Village", "Read 2 stops", "Use road distances").lacks("Swap latitude")
	s.get(s.planOnStreets(draft)).says("kegs, ", "Road distances")

	newer := s.upload("/instances", "onto="+path.Base(first), "file", "newer.csv", withoutDepot).redirect()
	s.get(s.await(s.post(newer, "save=plan").redirect())).says("kegs, version 2", "no stop had to move", "Road distances")
}
