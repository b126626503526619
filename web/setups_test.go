package web

import (
	"net/http"
	"testing"

	"milkrun/web/internal/webtest"
)

const (
	townSetup = `{"name": "Town", "depot": {"x": 0, "y": 0}, "capacity": 10, "vehicles": 3, "drivers": ["Ann", "Bo", "Cy"],
		"choices": {"header_out": "delivery"}}`
	townList = "Order,Pub,x,y,Out\n1,George,10,0,6\n2,Swan,0,10,6\n"
)

func TestSetupsThroughTheAPI(t *testing.T) {
	s := newSite(t, Config{})
	id := s.Post("/api/v1/setups", townSetup).Want(http.StatusCreated, `"vehicles":["Ann","Bo","Cy"]`).ID()
	setup := "/api/v1/setups/" + id
	today := s.Post("/api/v1/instances?off=Ann&setup="+id, townList).Want(http.StatusCreated, `"capacity":10`).ID()
	run := s.Await(s.Queue(today, webtest.Object{"margin": 7}), webtest.Run.Ended)
	s.Get("/api/v1/runs/"+run.ID).Want(http.StatusOK, `"cost":40`, `"driver":"Bo"`, `"driver":"Cy"`)

	s.Do(http.MethodPut, setup+"?run_id="+run.ID, "").Want(http.StatusOK, `"name":"Town"`, `"vehicles":["Bo","Cy"]`, `"headers":["Order"`)
	s.Do(http.MethodPatch, setup, webtest.Object{"name": "City"}).Want(http.StatusOK, `"name":"City"`)
	s.Get(setup).Want(http.StatusOK, `"header_out":"delivery"`)
	s.Get(setup+"/file").Want(http.StatusOK, `"margin": 7`, `"name": "City"`)
	s.Post("/api/v1/setups?name=Copy&instance_id="+today, "").Want(http.StatusCreated)
	s.Get("/api/v1/setups?offset=1").Want(http.StatusOK, `[{"id":"`+id)

	for query, want := range map[string]string{
		"setup=" + id + "&off=Di":             `no vehicle goes by "Di"; there are "Bo", "Cy"`,
		"setup=" + id + "&off=Bo,Cy":          "at least one vehicle",
		"setup=" + id + "&parent_id=" + today: "not both",
	} {
		s.Post("/api/v1/instances?"+query, townList).WantProblem(http.StatusBadRequest, want)
	}
	s.Post("/api/v1/setups?name=city", townSetup).WantProblem(http.StatusBadRequest, "another set-up has that name")
	s.Post("/api/v1/setups", "").WantProblem(http.StatusBadRequest, "give one of")
	s.Post("/api/v1/setups", webtest.Triangle).WantProblem(http.StatusBadRequest, `a set-up has no "stops"`)

	s.Do(http.MethodDelete, setup, nil).Want(http.StatusNoContent)
	s.Post("/api/v1/instances?setup="+id, townList).WantProblem(http.StatusNotFound, "no such set-up")
}

func TestANewerListThroughTheAPI(t *testing.T) {
	s := newSite(t, Config{})
	setup := s.Post("/api/v1/setups", townSetup).ID()
	first := s.Post("/api/v1/instances?name=Monday&setup="+setup, townList).ID()
	planned := s.Await(s.Queue(first, webtest.Object{}), webtest.Run.Ended)

	second := s.Post("/api/v1/instances?parent_id="+first, "Order,Pub,x,y,Out\n3,Fox,5,0,1\n1,The George,10,0,5\n").
		Want(http.StatusCreated, `"name":"Monday, version 2"`, `"parent_id":"`+first, `"changes":{"added":[1],"changed":[2],"removed":[2]}`).ID()
	replanned := s.Await(s.Queue(second, webtest.Object{"parent_id": planned.ID, "replan": "keep_order"}), webtest.Run.Ended)
	s.Get("/api/v1/runs/"+replanned.ID).Want(http.StatusOK, `"cost":20`, `"moved":[]`, `"added":[1]`)
}
