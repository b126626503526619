package web

import (
	"net/http"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
)

// twoTrips is cheapest with the van alone, for 5 + 6 + 8. Its shift leaves no way round the break.
const twoTrips = `{"depots": [{"name": "Yard", "x": 0, "y": 0}, {"name": "Annex", "x": 0, "y": 50}],
	"fleet": [
		{"name": "Van", "count": 1, "capacity": {"kg": 10}, "fixed_cost": 5, "max_trips": 2, "shift": [0, 16],
		 "break": {"duration": 2, "window": [3, 3]}},
		{"name": "Lorry", "count": 1, "capacity": {"kg": 15}, "start": "Annex"}],
	"stops": [{"x": 3, "y": 0, "delivery": {"kg": 10}}, {"x": 0, "y": 4, "delivery": {"kg": 10}}]}`

func TestAFleetsPlanKeepsItsVehiclesReloadsAndBreaksThroughTheAPI(t *testing.T) {
	s := newSite(t, Config{})
	instance := s.Post("/api/v1/instances", twoTrips).
		Want(http.StatusCreated, `"depots":2,"vehicle_types":2,"capacity":15`).ID()
	ended := func(settings webtest.Object) webtest.Run {
		return s.Await(s.Queue(instance, settings), webtest.Run.Ended)
	}

	best := ended(nil)
	want := vrp.FleetPlan{{Vehicle: "Van", Stops: []int{1, 2}, Reloads: []int{1}, BreakAfter: 1}}
	if d := cmp.Diff(want, best.Result.FleetPlan()); d != "" {
		t.Error(d)
	}
	s.Get("/api/v1/runs/"+best.ID).Want(http.StatusOK, `"cost":19,"length":14`, `"loads_by_kind":{"kg":[10,0,0]}`)

	lorry := vrp.PlannedRoute{Vehicle: "Lorry", Stops: []int{2}}
	locked := ended(webtest.Object{"locked": vrp.FleetPlan{lorry}, "parent_id": best.ID})
	if plan := locked.Result.FleetPlan(); len(plan) != 2 || !plan[0].Equal(lorry) || *locked.Result.Cost != 92+11 {
		t.Errorf("got %+v", locked)
	}

	// Within 7 the van serves only the first stop, and the lorry none.
	stuck := ended(webtest.Object{"max_route_length": 7})
	s.Get("/api/v1/runs/"+stuck.ID).Want(http.StatusOK, `"status":"infeasible"`, `"fleet_plan"`)
	partial := ended(webtest.Object{"max_route_length": 7, "what_fits": true})
	s.Get("/api/v1/runs/"+partial.ID).Want(http.StatusOK, `"unserved_stops":1`, `"unserved":[2]`, `"left_out"`)

	for want, settings := range map[string]webtest.Object{
		`no vehicle type "Bus"`:            {"start": vrp.FleetPlan{{Vehicle: "Bus", Stops: []int{1}}}},
		"what_fits: must be true or false": {"what_fits": "yes"},
		"edit the fleet":                   {"capacity": 30},
	} {
		settings["instance_id"] = instance
		s.Post("/api/v1/runs", settings).WantProblem(http.StatusBadRequest, want)
	}
}
