package pages_test

import (
	"net/http"
	"net/url"
	"path"
	"strings"
	"testing"

	"milkrun/web"
)

func TestHistoryFollowsItsAddress(t *testing.T) {
	newSite(t, web.Config{}).get("/runs").says("No runs yet")
	s, instance, first := plannedCorners(t)
	shorter := s.solve(instance, "capacity=20")
	impossible := s.solve(instance, "capacity=4")
	s.post(first+"/label", "name=Agreed&note="+url.QueryEscape("<i>École</i> first")).redirect()
	s.postScript(shorter+"/star", "starred=true").holds(`aria-pressed="true"`)

	s.get("/runs").listsRuns(impossible, shorter, first).
		says("Agreed Corners · Automatic", "<i>École</i> first", "capacity 20", "No plan exists", "80 0%", "3 runs").lacks("<i>")
	s.get("/runs?sort=length").listsRuns(shorter, first, impossible)
	s.get("/runs?sort=-length").listsRuns(first, shorter, impossible)
	s.get("/runs?q=ecole+corn").listsRuns(first)
	s.get("/runs?starred=1").listsRuns(shorter)
	s.get("/runs?status=infeasible&instance=" + path.Base(instance)).listsRuns(impossible)
	s.get("/runs?method=flow").says("No runs match")
	s.get("/runs?sort=colour").status(http.StatusBadRequest).says("date, instance, length, cost or gap")
	s.post(first+"/label", "name="+strings.Repeat("é", 121)+"&note=Kept").status(http.StatusBadRequest).says("the limit is 120", "Kept")
	if back := s.post(first+"/label", "back=//elsewhere.example").redirect(); back != "/" {
		t.Errorf("saving leads to %s", back)
	}
}

func TestHistoryIsPaged(t *testing.T) {
	s, _, first := plannedCorners(t)
	for range 25 {
		s.post(first+"/edit", "").redirect()
	}
	next := s.get("/runs?q=corners").says("1 to 25 of 26 runs").find(`rel="next" href="([^"]*)"`)
	s.get(next).listsRuns(first).says("26 to 26 of 26 runs").holds(`value="corners"`)
	if to := s.get("/runs?q=corners&page=3").redirect(); to != "/runs?q=corners" {
		t.Errorf("a page past the end leads to %s", to)
	}
}

func TestDeletingSaysWhatGoesWithIt(t *testing.T) {
	s, instance, first := plannedCorners(t)
	second := s.solve(instance, "capacity=20")
	link := s.postScript(first+"/shares", "").find(`(/s/\w+)`)

	s.get("/delete?"+runsQuery(first)).says("Delete 1 run?", "1 link, which stops working", "cannot be undone")
	s.get(first).status(http.StatusOK)
	s.post("/delete", runsQuery(first)).redirect()
	s.get(link).status(http.StatusNotFound)
	s.get("/runs").listsRuns(second)
	s.get("/delete?" + runsQuery(first)).status(http.StatusNotFound)

	s.get("/delete?instance="+path.Base(instance)).says("Delete the instance “Corners”?", "Its one run")
	s.post("/delete", "instance="+path.Base(instance)).redirect()
	s.get(instance).status(http.StatusNotFound)
	s.get(second).status(http.StatusNotFound)
	s.post("/delete", "").status(http.StatusBadRequest)
}
