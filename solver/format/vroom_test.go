package format_test

import (
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
)

const (
	van   = `{"id": 1, "start": [4, 50], "end": [4, 50], "capacity": [30], "max_distance": 42000}`
	vroom = `{"vehicles": [` + van + `, ` + van + `], "shipments": [],
"jobs": [{"id": 7, "location": [4.1, 50.2], "delivery": [3], "pickup": [4, 0], "service": 300, "time_windows": [[30600, 43200]]}]}`
	vroomMatrices = `{"jobs": [{"id": 1, "description": "Mill", "location_index": 0, "amount": [2]}],
"vehicles": [{"start_index": 2, "end_index": 2, "capacity": [5], "max_travel_time": 600}],
"matrices": {"car": {"durations": [[0, 9, 60], [9, 0, 9], [120, 9, 0]], "distances": [[0, 9, 700], [9, 0, 9], [800, 9, 0]]}}}`
)

func TestVROOMWithPlaces(t *testing.T) {
	want := &vrp.Instance{
		Capacity: 30, Vehicles: 2, MaxRouteLength: 42, Coordinates: vrp.Geographic, Metric: vrp.Haversine, Unit: "km", ClockTimes: true,
		Nodes: []vrp.Node{{X: 4, Y: 50}, {Name: "Job 7", X: 4.1, Y: 50.2, Delivery: 3, Pickup: 4, Service: 5, Window: &vrp.Window{Earliest: 510, Latest: 720}}},
	}
	for _, file := range []string{vroom, strings.Replace(vroom, "30600, 43200", "1714552200, 1714564800", 1)} {
		in, _ := read(t, file, format.Options{})
		same(t, want, in)
	}
}

func TestVROOMWithoutAmountsNeedsNoCapacity(t *testing.T) {
	in, _ := read(t, `{"vehicles": [{"start": [4, 50], "end": [4, 50]}], "jobs": [{"location": [4, 51]}]}`, format.Options{})
	same(t, 1, in.MinVehicles())
}

func TestVROOMWithMatrices(t *testing.T) {
	want := &vrp.Instance{
		Capacity: 5, Vehicles: 1, MaxRouteDuration: 10, Metric: vrp.Matrix, Unit: "m", Nodes: []vrp.Node{{}, {Name: "Mill", Delivery: 2}},
		Distances: [][]float64{{0, 800}, {700, 0}}, Durations: [][]float64{{0, 2}, {1, 0}},
	}
	in, _ := read(t, vroomMatrices, format.Options{})
	same(t, want, in)

	timesOnly, _, _ := strings.Cut(vroomMatrices, `, "distances"`)
	want.Unit, want.Distances, want.MaxRouteLength, want.MaxRouteDuration = "s", [][]float64{{0, 120}, {60, 0}}, 600, 0
	in, _ = read(t, timesOnly+"}}}", format.Options{})
	same(t, want, in)
}

func TestVROOMRefusesByNameWhatChangesTheProblem(t *testing.T) {
	for _, c := range [][4]string{
		{vroom, `"shipments": []`, `"shipments": [{}]`, "shipments item 1: shipments from one stop to another are not supported"},
		{vroom, `"id": 7`, `"skills": [1]`, "line 2, jobs item 1, skills item 1: skills are not supported"},
		{vroom, `"id": 7`, `"priority": 5`, "priority: priorities are not supported"},
		{vroom, `"id": 7`, `"setup": 5`, "setup: setup times are not supported"},
		{vroom, `"id": 7`, `"servise": 5`, `did you mean "service"`},
		{vroom, `[4, 0]`, `[4, 1]`, "pickup item 2: more than one kind of amount"},
		{vroom, `43200]`, `43200], [50000, 60000]`, "time_windows item 2: more than one time window"},
		{vroom, `[30]`, `[20]`, `vehicles item 2: its "capacity" differs`},
		{vroom, `"end": [4, 50], `, ``, "an open route is not supported"},
		{vroom, `"end": [4, 50]`, `"end": [5, 50]`, `an "end" that differs`},
		{vroom, `[4, 50], "end": [4, 50]`, `[5, 50], "end": [5, 50]`, "more than one depot"},
		{vroom, `"id": 1`, `"breaks": [{}]`, "breaks are not supported"},
		{vroom, `"id": 1`, `"max_tasks": 3`, "max_tasks: a limit on the stops"},
		{vroom, `"id": 1`, `"costs": {"fixed": 3}`, "costs, fixed: this cost is not supported"},
		{vroomMatrices, `"id": 1`, `"service": 1`, "max_travel_time: a limit on driving time alone"},
		{vroomMatrices, `"distances"`, `"costs"`, "a matrix of costs is not supported"},
		{vroomMatrices, `_index": 0`, `_index": 3`, "jobs item 1: with matrices it needs a location_index"},
		{vroomMatrices, `[120, 9, 0]`, `[120]`, "matrices, durations, row 3"},
	} {
		t.Run(c[3], func(t *testing.T) { refused(t, strings.Replace(c[0], c[1], c[2], 1), format.Options{}, c[3]) })
	}
}
