package web

import (
	"bytes"
	"math"
	"mime/multipart"
	"net/http"
	"testing"

	"milkrun/solver/road/roadtest"
	"milkrun/web/internal/webtest"
)

const places = "Name;Latitude;Longitude;Delivery;Pickup\nDepot;52,5;13,4;;\nBakery;52,6;13,5;2;1\n"

func (s site) cost(instanceID string) float64 {
	s.T.Helper()
	return *s.Await(s.Queue(instanceID, quick), webtest.Run.Ended).Result.Cost
}

func TestRoadDistancesAreMeasuredOnUploadAndKept(t *testing.T) {
	osrm := roadtest.NewServer(t)
	s := newSite(t, Config{OSRM: osrm.URL})
	const path = "/api/v1/instances?capacity=5"
	measured := s.Post(path, places).Want(http.StatusCreated, `"roads":true`).ID()
	s.Post(path+"&roads=false", places).Want(http.StatusCreated, `"metric":"haversine"`)
	s.Post(path, webtest.Triangle).Want(http.StatusCreated, `"roads":false`)
	s.Post(path+"&roads=true", webtest.Triangle).WantProblem(http.StatusBadRequest, "")

	osrm.Close()
	depot, bakery := roadtest.Point{13.4, 52.5}, roadtest.Point{13.5, 52.6}
	if got, want := s.cost(measured), (roadtest.Metres(depot, bakery)+roadtest.Metres(bakery, depot))/1000; math.Abs(got-want) > 1e-6 {
		t.Errorf("got %g km, want %g", got, want)
	}
}

func TestAFailedMeasurementStoresNothing(t *testing.T) {
	old := roadtest.NewOddServer(t, roadtest.Oddities{NoDistances: true})
	s := newSite(t, Config{OSRM: old.URL})
	s.Post("/api/v1/instances?capacity=5", places).WantProblem(http.StatusBadGateway, "OSRM")
	s.Get("/api/v1/instances").Want(http.StatusOK, `{"instances":[]}`)

	without := newSite(t, Config{})
	without.Post("/api/v1/instances?capacity=5&roads=true", places).WantProblem(http.StatusBadRequest, "--osrm")
	without.Post("/api/v1/instances?capacity=5&osrm="+old.URL, places).WantProblem(http.StatusBadRequest, `unknown parameter "osrm"`)
}

func TestASpreadsheetComesWithItsTableAndChoices(t *testing.T) {
	s := newSite(t, Config{})
	send := func(query string, parts ...[2]string) webtest.Answer {
		var body bytes.Buffer
		form := multipart.NewWriter(&body)
		for _, part := range parts {
			file, _ := form.CreateFormFile(part[0], "Tuesday.csv")
			_, _ = file.Write([]byte(part[1]))
		}
		webtest.Check(t, form.Close())
		return s.With("Content-Type", form.FormDataContentType()).Post("/api/v1/instances?"+query, &body)
	}
	stops := [2]string{"file", "Name,Delivery,Zebras\nDepot,,\nBakery,2,9\n"}
	table := [2]string{"distances", ",Bakery,Depot\nBakery,0,4\nDepot,3,0\n"}
	if cost := s.cost(send("capacity=9&column_C=pickup", stops, table).Want(http.StatusCreated, `"name":"Tuesday"`).ID()); cost != 7 {
		t.Errorf("got the cost %g, want 3 + 4", cost)
	}
	s.Get("/api/v1/instances/"+send("capacity=9&column_C=pickup", stops, table).ID()+"/file").Want(http.StatusOK, `"pickup": 9`)
	send("capacity=9", table).WantProblem(http.StatusBadRequest, `no part named "file"`)
	send("", stops, [2]string{"capacity", "9"}).WantProblem(http.StatusBadRequest, "put settings in the query")
}
