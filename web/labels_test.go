package web

import (
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"milkrun/db"
	"milkrun/internal/limits"
	"milkrun/web/internal/webtest"
)

func TestARunsNameIsLimitedInCharactersWhereverItIsSet(t *testing.T) {
	s := newSite(t, Config{})
	instance, longest, limit := s.Upload(webtest.Triangle), strings.Repeat("ü", limits.RunName), fmt.Sprint(limits.RunName)
	id := s.Queue(instance, webtest.Object{"method": "nearest", "name": longest})
	s.Post("/api/v1/runs", webtest.Object{"instance_id": instance, "name": longest + "x"}).WantProblem(http.StatusBadRequest, limit)

	form := s.With("Content-Type", "application/x-www-form-urlencoded")
	form.Post("/runs/"+id+"/label", "name="+url.QueryEscape(longest)).Want(http.StatusSeeOther)
	form.Post("/runs/"+id+"/label", "name=x"+url.QueryEscape(longest)).Want(http.StatusBadRequest, "the limit is "+limit)
	s.Get("/api/v1/runs/"+id).Want(http.StatusOK, `"name":"`+longest+`"`)
}

func TestNotesOnAnInstanceAreKeptAcrossEdits(t *testing.T) {
	const note = "The drive to the pier was estimated."
	s := newSite(t, Config{})
	stored, err := s.server.service.DB.CreateInstance(t.Context(), db.Instance{Stops: 2}, []byte(webtest.Triangle), []string{note})
	webtest.Check(t, err)
	form, version := s.With("Content-Type", "application/x-www-form-urlencoded"), "/instances/"+stored.ID
	for _, pickup := range []string{"1", "2"} {
		changes := url.QueryEscape(`{"cells": {"1": {"pickup": "` + pickup + `"}}}`)
		version = form.Post(version+"/edit", "changes="+changes).Want(http.StatusSeeOther).Header.Get("Location")
		s.Get(version).Want(http.StatusOK, note)
	}
}

func TestAnEditLeavesTheNotesOnARemovedCustomerBehind(t *testing.T) {
	s := newSite(t, Config{})
	notes := []string{"Bakery is far from the rest.", "Laundry opens late."}
	stored, err := s.server.service.DB.CreateInstance(t.Context(), db.Instance{Stops: 2}, []byte(webtest.Triangle), notes)
	webtest.Check(t, err)
	edit := s.With("Content-Type", "application/x-www-form-urlencoded").
		Post("/instances/"+stored.ID+"/edit", "changes="+url.QueryEscape(`{"removed": [1]}`)).Want(http.StatusSeeOther)
	kept := webtest.Decode[struct{ Notes []string }](s.Get("/api/v1" + edit.Header.Get("Location"))).Notes
	if !slices.Equal(kept, notes[1:]) {
		t.Errorf("got %q", kept)
	}
}
