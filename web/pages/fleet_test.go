package pages_test

import (
	"net/http"
	"path"
	"strings"
	"testing"

	"milkrun/solver/road/roadtest"
	"milkrun/web"
)

// mixed has one cheapest plan. The van makes two trips of 20 for 50 + 40, and its shift leaves no way
// round the break. The lorry drives 20 and does not return. The Farm is left out for 40: 150 in all.
const mixed = `{"name": "Mixed", "depots": [{"name": "Yard", "x": 0, "y": 0}, {"name": "Annex", "x": 100, "y": 0}],
	"fleet": [
		{"name": "<b>Van", "count": 1, "capacity": {"kg": 10, "cages": 2}, "fixed_cost": 50, "max_trips": 2,
		 "reload_time": 20, "shift": ["07:00", "08:35"], "break": {"duration": 30, "window": ["07:10", "07:15"]}},
		{"name": "Lorry", "count": 1, "capacity": {"kg": 30, "cages": 9}, "start": "Annex", "open": true,
		 "skills": ["tail lift"]}],
	"stops": [
		{"name": "Inn", "x": 10, "y": 0, "delivery": {"kg": 10}, "window": ["07:10", "07:10"]},
		{"name": "Mill", "x": 0, "y": 10, "delivery": {"kg": 10}, "address": "1 Weir Lane", "phone": "+44 (0)113 496 0001",
		 "notes": "<i>Back door", "order": "A-17"},
		{"name": "Hotel", "x": 100, "y": 10, "delivery": {"cages": 3}, "needs": ["tail lift"]},
		{"name": "Café", "x": 100, "y": 20, "windows": [["09:00", "12:00"], ["14:00", "17:00"]]},
		{"name": "Farm", "x": 500, "y": 500, "skip_cost": 40}],
	"shipments": [{"from": "Hotel", "to": "Café", "amount": {"kg": 5}}]}`

func plannedMixed(t *testing.T) (s *site, instance, run string) {
	t.Helper()
	s = newSite(t, web.Config{})
	instance = s.addInstance(mixed)
	return s, instance, s.solve(instance, "")
}

func TestAFleetsPlanIsShownWithItsVehiclesTripsBreaksAndCosts(t *testing.T) {
	s, instance, run := plannedMixed(t)
	s.get(instance).says("1 × Lorry holds 30 kg, 9 cages from Annex to its last stop has tail lift",
		"Needs tail lift", "Hotel Café 5 kg").lacks(`name="capacity"`, "<b>Van")
	s.get(run).says("Proved cheapest", "Total cost 150", "Total length 60", "Left out 1", "Farm",
		"From Yard · 2 trips · break at 07:10 Cost 90", "From Annex · ends at its last stop Cost 20",
		"Peak 10 kg", "Peak 3 cages").holds("map-left-out", "load-reload").lacks("<b>Van", "shortest")
	s.get("/runs").says("Proved cheapest", "60 cost 150")
	s.get(run+"/download/svg").says("Total length 60 and cost 150", "(Lorry): 2 stops", "Annex")
	s.get(run+"/sheets").says("Break, 30 min 07:10", "Reload at Yard 07:50", "1 Weir Lane", "Order A-17", "<i>Back door",
		"5 kg for Café", "5 kg from Hotel", "Open 09:00–12:00, 14:00–17:00").
		holds(`href="tel:+441134960001"`).lacks("<i>Back", "Back at Annex")
}

func TestADriversLinkHoldsNothingOfOtherDepotsOrRoutes(t *testing.T) {
	s, _, run := plannedMixed(t)
	for _, route := range []string{"1", "2"} {
		sheet := s.get(s.postScript(run+"/shares", "route="+route).find(`value="http://127.0.0.1(/s/[^"]*)"`))
		if strings.Contains(sheet.text(), "Lorry") {
			sheet.says("Leave Annex").lacks("Yard", "Weir Lane", "Farm")
		} else {
			sheet.says("Leave Yard", "Weir Lane").lacks("Annex", "Hotel", "Farm")
		}
	}
}

func TestAFleetsPlanIsEditedByHand(t *testing.T) {
	s, _, run := plannedMixed(t)
	const lorry, farm = `{"vehicle":"Lorry","stops":[3,4]}`, `{"stops":[5],"left_out":true}`
	check := func(routes string) answer { return s.postScript(run+"/edit/check", routesField(routes)) }
	s.get(run+"/edit").says("Total cost 150 1 left out Valid Proved cheapest", "Reload at Yard", "Break, 30 min, at 07:10")

	oneTrip := `{"vehicle":"<b>Van","stops":[-1,1,2,-2]},` + lorry + "," + farm
	check(oneTrip).says("Route 1 carries 20 kg on leaving Yard")
	s.postScript(run+"/edit/check", routesField(oneTrip)+"&reload=1").says("Total cost 150 1 left out Valid")
	check(`{"vehicle":"Lorry","stops":[4,3]},{"stops":[1,2,5],"left_out":true,"open":true}`).
		says("Inn is on no route", "Mill must be served", "does not visit Hotel and then Café")
	check(`{"vehicle":"Bus","stops":[1,2,3,4,5]}`).status(http.StatusBadRequest)

	// The lorry does it all: 90 + 14.14 + 100 + 10, and 40 for the Farm.
	alone := s.post(run+"/edit", routesField(`{"vehicle":"Lorry","stops":[1,2,3,4]},`+farm)).redirect()
	s.get("/compare?"+runsQuery(run, alone)).says("Total cost 150 254.14", "2 stops changed route", "1 × <b>Van, 1 × Lorry")

	locked := `{"vehicle":"<b>Van","stops":[1,-1,2],"locked":true},{"vehicle":"Lorry","stops":[4,3,5]}`
	s.get(s.await(s.post(run+"/edit/optimise", routesField(locked)).redirect())).
		says("Proved cheapest with 1 route locked", "Total cost 150", "2 trips · break at 07:10")
}

func TestAPlanMayLeaveEveryStopOut(t *testing.T) {
	s := newSite(t, web.Config{})
	run := s.solve(s.addInstance(`{"capacity": 1, "depot": {"x": 0, "y": 0}, "stops": [{"x": 9, "y": 0, "skip_cost": 5}]}`), "")
	s.get(run).says("Proved cheapest", "Total cost 5", "No vehicle goes out")
	s.get(run + "/sheets").says("No sheets")
	s.get(s.post(run+"/edit", "").redirect()).says("Edited by hand", "Total cost 5")
	s.get(s.post(run+"/edit", routesField(`{"stops":[1]}`)).redirect()).says("Total cost 18")
}

func TestNoPlanOffersASecondTripAndWhatFits(t *testing.T) {
	s, instance, _ := plannedCorners(t)
	stuck := s.solve(instance, "vehicles=1")
	fix := s.get(stuck).says("No plan exists", "Plan what fits").find(`name="fix" value="(\d)">Allow a second trip`)
	s.get(s.await(s.post(stuck+"/again", "fix="+fix).redirect())).says("Corners, version 2", "Total length 80", "2 trips")

	// One vehicle holds two stops, and the two nearest are 10 + 14.14 + 10.
	partial := s.await(s.post(stuck+"/again", "what_fits=true").redirect())
	s.get(partial).says("A plan for 2 of 4 stops", "It is proved that no plan that keeps the rules serves more",
		"Total length 34.14", "Left out 2", "Far east", "Far north").lacks("Total cost", ">Bound<")
	s.get("/runs").says("2 stops left out")

	// Its stand-in costs are not part of a new version, and its bound is not one for other runs.
	version := s.post(instance+"/edit", changesField(`{"removed": [1]}`)+"&from="+path.Base(partial)).redirect()
	s.get("/api/v1" + version + "/file").lacks("skip_cost")
	s.get(s.post(s.solve(instance, "method=nearest&capacity=5")+"/edit", "").redirect()).says("At most 50% above")
}

func TestTheFleetIsEditedAndPlannedAgain(t *testing.T) {
	s, instance, run := plannedMixed(t)
	s.postScript(instance+"/edit", changesField(`{"fleet": {"cells": {"1": {"capacity-1": "lots"}}}}`)).
		status(http.StatusBadRequest).says("Lorry, Capacity (cages): “lots” is not a number").
		holds(`data-fault="cell-fleet-1-capacity-1"`)
	changes := changesField(`{"fleet": {"cells": {"0": {"count": "0"}}}, "cells": {"5": {"phone": "112"}}}`)
	s.comparedWithParent(s.post(instance+"/edit", changes+"&then=plan&from="+path.Base(run)).redirect()).
		says("<b>Van 1 at hand → 0 at hand", "Farm new details for the driver", "Vehicles used 2 1")
}

func TestEachPathHasItsOwnLineAlongTheRoads(t *testing.T) {
	s := newSite(t, web.Config{OSRM: roadtest.NewServer(t).URL})
	var instance struct{ ID string }
	s.send(http.MethodPost, "/api/v1/instances", strings.NewReader(`{
		"depots": [{"name": "Yard", "lat": 54, "lon": -1}, {"name": "Annex", "lat": 54, "lon": -1.3}],
		"fleet": [{"name": "Van", "capacity": 1}, {"name": "Bike", "capacity": 1, "open": true},
			{"name": "Lorry", "capacity": 1, "start": "Annex"}],
		"stops": [{"lat": 54.1, "lon": -1.1}]}`)).status(http.StatusCreated).decode(&instance)
	run, drawn := s.solve("/instances/"+instance.ID, ""), map[string]bool{}
	for _, vehicle := range []string{"Van", "Bike", "Lorry"} {
		edited := s.post(run+"/edit", routesField(`{"vehicle":"`+vehicle+`","stops":[1]}`)).redirect()
		drawn[s.get(edited+"/roads").lacks("drawn as straight lines").find(`class="map-line" d="([^"]*)"`)] = true
	}
	if len(drawn) != 3 {
		t.Errorf("three vehicles have the lines %v", drawn)
	}
}
