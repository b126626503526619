package pages_test

import (
	"bytes"
	"errors"
	"io"
	"mime/multipart"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/web"
)

const kegs = "name,lat,lon,delivery,pickup\nDepot,50.85,4.35,,\nBar,50.87,4.4,12,4\nMill,50.81,4.38,6,14\nDock,50.83,4.33,9,9\nInn,50.88,4.34,1,2\n"

// upload sends a form, given as a query, with one file.
func (s *site) upload(path, form, field, name, content string) answer {
	s.t.Helper()
	var body bytes.Buffer
	parts := multipart.NewWriter(&body)
	values, err := url.ParseQuery(form)
	for key := range values {
		err = errors.Join(err, parts.WriteField(key, values.Get(key)))
	}
	file, _ := parts.CreateFormFile(field, name) // a buffer takes every write
	_, _ = io.WriteString(file, content)
	if err := errors.Join(err, parts.Close()); err != nil {
		s.t.Fatal(err)
	}
	return s.send(http.MethodPost, path, &body, "Content-Type", parts.FormDataContentType())
}

func (s *site) draft(content string) string {
	s.t.Helper()
	return s.upload("/instances", "", "file", "kegs.csv", content).redirect()
}

func TestPreviewAsksForTheCapacityAndThenPlans(t *testing.T) {
	s := newSite(t, web.Config{})
	draft := s.draft(kegs)
	s.get(draft).status(http.StatusOK).says("Read the depot and 4 stops", "Swap latitude and longitude").lacks("aria-invalid", "Use road distances")
	s.get(s.post(draft, "save=plan&vehicles=3&name=Monday").redirect()).
		holds(`id="capacity-help" class="field-error"`, `value="3"`, `value="Monday"`)
	s.get(s.post(draft, "save=plan&capacity=30&vehicles=few").redirect()).holds(`id="vehicles-help" class="field-error"`)
	s.get("/instances").says("No instances")

	run := s.await(s.post(draft, "save=plan&capacity=30&vehicles=3&name=Monday").redirect())
	s.get(run).says("Monday", "Proved shortest", "of 3, for 4 stops", "Straight-line distances")
	s.get(draft).status(http.StatusNotFound).says("has been saved")
}

func TestPreviewNamesEveryFaultAndTakesACorrectedFile(t *testing.T) {
	s := newSite(t, web.Config{})
	draft := s.draft(strings.NewReplacer(",12,", ",<i>lots,", "50.83", "north").Replace(kegs))
	s.get(draft).says("2 things to put right", "Row 3, column D (delivery)", "Row 5, column B (lat)").holds(`class="at-fault"`).lacks("<i>")
	s.get(s.post(draft, "save=only&capacity=30").redirect()).says("2 things to put right")

	corrected := s.upload(draft+"?swap=true", "capacity=30", "file", "kegs-2.csv", kegs).redirect()
	s.get(corrected).says("kegs-2.csv", "Read the depot and 4 stops").holds(`value="30"`).lacks(`aria-pressed="true"`)
}

func TestAnswersChangeHowTheFileIsRead(t *testing.T) {
	s := newSite(t, web.Config{})
	answered := s.draft(kegs) + "?swap=true&column_D=pickup&column_E=delivery"
	s.send(http.MethodGet, answered, nil, "Milkrun-Fragment", "true").holds(`aria-pressed="true"`).lacks("<html", `name="capacity"`)
	instance := s.post(s.get(answered).find(`action="(/drafts/[^"]+)"`), "save=only&capacity=30").redirect()
	s.get(instance).says("To deliver 29", "To pick up 28", "swapped")

	in, _, err := format.Read(s.get("/api/v1"+instance+"/file").Body.Bytes(), format.Options{})
	if err != nil || in.Nodes[1].X != 50.87 {
		t.Errorf("stored %+v, %v", in, err)
	}
}

func TestColumnChoicesFollowTheirHeadersIntoAReplacedFile(t *testing.T) {
	s := newSite(t, web.Config{})
	draft := s.draft("name,lat,lon,Blue,Red\nDepot,50.85,4.35,,\nBar,50.87,4.4,12,4\n")
	s.get(draft).says("Is this how the file is meant?").lacks("--choose", "column_D=delivery or")
	answered := draft + "?column_D=pickup&column_E=delivery&cell_D3=99&row_4=skip"
	moved := "Red,name,lat,lon,Blue\n,Depot,50.85,4.35,\n5,Bar,50.87,4.4,11\n2,Inn,50.88,4.34,3\n"
	replaced := s.upload(answered, "", "file", "moved.csv", moved).redirect()
	s.get(s.post(replaced, "save=only&capacity=30").redirect()).says("To deliver 7", "To pick up 14")
}

func TestACellIsCorrectedAndARowLeftOutInPlace(t *testing.T) {
	s := newSite(t, web.Config{})
	draft := s.draft(strings.NewReplacer(",12,", ",lots,", "50.83", "north").Replace(kegs)) + "?cell_D3=20&row_5=skip"
	s.get(draft).says("Read the depot and 3 stops").holds("Put row 5 back", "Undo the correction of cell D3")
	s.get(s.post(draft, "save=only&capacity=30").redirect()).says("To deliver 27", "To pick up 20")
}

func TestPreviewAsksForADepotThatTheListLacks(t *testing.T) {
	s := newSite(t, web.Config{})
	draft := s.draft(strings.Replace(kegs, "Depot,50.85,4.35,,\n", "", 1))
	s.get(draft).says("The list has no depot", "Where is the depot?").lacks("--depot", "to put right")
	s.get(draft + "?depot=50.85,+4.35").says("Read the depot and 4 stops").lacks("The list has no depot")
}

func TestVehiclesAndDepotsComeAsFilesOfTheirOwn(t *testing.T) {
	s := newSite(t, web.Config{})
	draft := s.upload(s.draft(kegs), "", "depots", "yards.csv", "Name,Lat,Lon\nDepot,50.85,4.35\nAnnex,50.8,4.3\n").redirect()
	draft = s.upload(draft, "", "fleet", "vans.csv", "Vehicle,Count,Capacity,Depot\nVan,2,15,Depot\nLorry,1,40,Annex\n").redirect()
	s.get(draft).says("Read 2 depots, 2 vehicle types and 4 stops", "Vehicles come from vans.csv", "2 × Van")
	s.get(s.post(draft, "remove=fleet").redirect()).says("Depots come from yards.csv", "Add a list of vehicles").lacks("2 × Van")
}

func TestPreviewWarnsOfAStopFarFromTheRest(t *testing.T) {
	s := newSite(t, web.Config{})
	s.get(s.draft(kegs + "Astray,4.36,50.84,1,1\n")).says("Far from the other stops: Astray").holds("map-ring")
}

func TestPastedCellsCanBeEditedAndGivenADistanceTable(t *testing.T) {
	s := newSite(t, web.Config{})
	cells := "Name\tDelivery\tPickup\r\nDepot\t\t\r\nBar\t2\t1\r\n"
	draft := s.post("/instances", "cells="+url.QueryEscape(cells)).redirect()
	s.get(draft).says("Pasted cells", "to put right", "No places to show")
	edited := s.post(draft, "capacity=9&cells="+url.QueryEscape(strings.Replace(cells, "\t2", "\t7", 1))).redirect()
	measured := s.upload(edited, "", "table", "km.csv", "From,To,Distance\nDepot,Bar,4\nBar,Depot,5\n").redirect()
	s.get(measured).says("Distances come from km.csv", "Schematic")
	s.get(s.await(s.post(measured, "save=plan").redirect())).says("Total length 9", "Peak 7", "Distances from a table")
}

func TestTemplatesLoadAsTheyAre(t *testing.T) {
	s := newSite(t, web.Config{})
	for _, template := range format.Templates() {
		s.get("/").holds(`href="/templates/` + template.File)
		draft := s.draft(s.get("/templates/" + template.File).status(http.StatusOK).Body.String())
		s.get(s.post(draft, "save=only").redirect()).says("Corner Café", "08:30–12:00")
	}
	s.get("/templates/other.csv").status(http.StatusNotFound)
}

func TestOnlyFaultsOfTheStopsCanBeCorrectedInPlace(t *testing.T) {
	s := newSite(t, web.Config{})
	const list = "Name,Lat,Lon,Delivery\nDepot,51,-1,\nAlder,51.1,-1.1,"
	s.get(s.draft(list + "six")).says("Correct a cell or leave a row out")
	s.get(s.draft(list+"6\nVehicles\nName,Count,Capacity\nVan,two,9")).says("is not a number", "Change the file and")
}
