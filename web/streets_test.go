package web

import (
	"net/http"
	"testing"

	"milkrun/internal/streets/streetstest"
	"milkrun/web/internal/webtest"
)

func TestTheAPIPlacesAddressesAndRemembersCorrections(t *testing.T) {
	const list = "Name,Address,Delivery\nDepot,3 Station Rd,\nMill,2 Mill Road,1\n"
	newSite(t, Config{}).Post("/api/v1/locate", list).WantProblem(http.StatusConflict, "Streets page")

	s := newSite(t, Config{Streets: streetstest.Village().File(t)})
	s.Post("/api/v1/locate", list).Want(http.StatusOK, `"match":"house"`, `"match":"doubtful"`, "Mill Road 2, Barton")
	s.Post("/api/v1/locate", webtest.Triangle).WantProblem(http.StatusBadRequest, "not a list of addresses")
	s.Post("/api/v1/instances?capacity=5", list).WantProblem(http.StatusBadRequest, "doubtful=accept")
	s.Post("/api/v1/instances?capacity=5&doubtful=accept", list).Want(http.StatusCreated, `"roads":true`, "best guess")

	lon, lat := streetstest.At(3850, 416).Degrees()
	place := webtest.Object{"address": "2 Mill Road", "lat": lat}
	s.Do(http.MethodPut, "/api/v1/places", place).WantProblem(http.StatusBadRequest, "a lon")
	place["lon"] = lon
	s.Do(http.MethodPut, "/api/v1/places", place).Want(http.StatusNoContent)
	s.Post("/api/v1/instances?capacity=5", list).Want(http.StatusCreated, "was put before: Mill")
	s.Do(http.MethodDelete, "/api/v1/places?address=2+mill+road", nil).Want(http.StatusNoContent)
	s.Post("/api/v1/instances?capacity=5", list).WantProblem(http.StatusBadRequest, "in doubt")
}
