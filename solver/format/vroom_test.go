package format_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"milkrun/solver/format"
	"milkrun/solver/internal/vrptest"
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

func TestVROOMLimitsDrivingAloneBesideServiceTimes(t *testing.T) {
	for limit, valid := range map[string]bool{"180": true, "179": false} {
		in, notes := read(t, strings.NewReplacer(`"id": 1`, `"service": 900`, "600", limit).Replace(vroomMatrices), format.Options{})
		same(t, valid, vrp.Evaluate(in, vrp.Plan{{1}}).Valid())
		mentions(t, notes, "the distances are not used")
	}
}

func TestVROOMsOlderMatrixYieldsToItsMatrices(t *testing.T) {
	const older = `"matrix": [[0, 1, 1], [1, 0, 1], [1, 1, 0]]`
	want, _ := read(t, vroomMatrices, format.Options{})
	for _, file := range []string{"{" + older + "," + vroomMatrices[1:], strings.TrimSuffix(vroomMatrices, "}") + "," + older + "}"} {
		in, notes := read(t, file, format.Options{})
		same(t, want, in)
		mentions(t, notes, `"matrix" is not used`)
	}
}

func TestVROOMsProfilesMayDifferInNameAlone(t *testing.T) {
	const request = `{"jobs": [{"location_index": 1}],
"vehicles": [{"start_index": 0, "end_index": 0}, {"start_index": 0, "end_index": 0, "profile": "truck"}],
"matrices": {"car": {"durations": [[0, 60], [60, 0]]}, "truck": {"durations": [[0, 60], [%d, 0]]}}}`
	in, _ := read(t, fmt.Sprintf(request, 60), format.Options{})
	same(t, 2, in.Vehicles)
	refused(t, fmt.Sprintf(request, 61), format.Options{}, `vehicles item 2: its "profile" differs`)
}

func TestVROOMRefusesByNameWhatChangesTheProblem(t *testing.T) {
	const lunch = `{"time_windows": [[1, 2]]}`
	for _, c := range [][4]string{
		{vroom, `"shipments": []`, `"shipments": [{}]`, `shipments item 1: a shipment needs a "pickup" and a "delivery"`},
		{vroom, `"id": 7`, `"servise": 5`, `did you mean "service"`},
		{vroom, `"id": 1`, `"cost": {}`, `did you mean "costs"`},
		{vroom, `"id": 7`, `"priority": 101`, "priority: 101 is not between 0 and 100"},
		{vroom, `"location": [4.1, 50.2]`, `"location": [4, 50], "setup": 5`, "jobs item 1, setup: it is not supported at a location that is shared"},
		{vroomFleet, `"service": 60`, `"service_per_type": {"van": 5}`, "jobs item 1, service_per_type: a time that differs"},
		{vroom, `[4, 0]`, `[1, 1, 1, 1, 1, 1, 1, 1, 1]`, "9 kinds of load, which is past the limit of 8"},
		{vroom, `[30600, 43200]`, strings.Repeat("[1, 2], ", 8) + "[3, 4]", "past the limit of 8 windows"},
		{vroom, `"start": [4, 50], `, ``, `vehicles item 1: a vehicle without a "start"`},
		{vroom, `"id": 1`, `"profile": "bike"`, `vehicles item 2: its "profile" differs`},
		{vroom, `"id": 1`, `"speed_factor": 2`, `vehicles item 2: its "speed_factor" differs`},
		{vroom, `"id": 1`, `"breaks": [{}]`, `a break without "time_windows"`},
		{vroom, `"id": 1`, `"breaks": [` + lunch + "," + lunch + "]", "breaks item 2: more than one break"},
		{vroom, `"id": 1`, `"breaks": [{"time_windows": [[1, 2], [3, 4]]}]`, "more than one time window for a break"},
		{vroom, `"id": 1`, `"breaks": [{"max_load": [1]}]`, "max_load: a limit on the load"},
		{vroom, `"id": 1`, `"costs": {"per_task_hour": 3}`, "vehicles item 2, costs, per_task_hour: it differs"},
		{vroom, `"id": 1`, `"time_window": [1714550000, 1714590000]`, "jobs item 1: its time window counts from the start of the plan"},
		{vroom, `30600, 43200`, `1714552200000000, 1714564800000000`, "is not a time in seconds"},
		{vroomMatrices, `"capacity"`, `"max_distance": 9, "breaks": [` + lunch + `], "capacity"`, "max_travel_time: a limit on driving time alone"},
		{vroomMatrices, `"car"`, `"truck"`, `no "durations" for the profile "car"`},
		{vroomMatrices, `_index": 0`, `_index": 3`, "jobs item 1: with matrices it needs a location_index"},
		{vroomMatrices, `"end_index": 2`, `"end": [4, 50]`, "vehicles item 1, end: with matrices it needs"},
		{vroomMatrices, `[120, 9, 0]`, `[120]`, "matrices, durations, row 3"},
		{vroomFleet, `"fixed": 900`, `"per_km": 9`, `vehicles item 2, costs, per_km: it needs a matrix of "distances"`},
	} {
		t.Run(c[3], func(t *testing.T) { refused(t, strings.Replace(c[0], c[1], c[2], 1), format.Options{}, c[3]) })
	}
}

const vroomFleet = `{"shipments": [{"amount": [0, 0, 2], "skills": [4],
  "pickup": {"id": 1, "location_index": 2}, "delivery": {"id": 2, "location_index": 3, "setup": 120, "service": 180}}],
"vehicles": [
  {"id": 1, "type": "van", "start_index": 0, "end_index": 0, "capacity": [5, 9, 2], "skills": [4, 7], "max_tasks": 6,
   "time_window": [3600, 36000], "breaks": [{"id": 1, "service": 1800, "time_windows": [[7200, 10800]]}]},
  {"id": 2, "start_index": 1, "capacity": [8, 0, 0], "skills": [4], "costs": {"fixed": 900, "per_hour": 7200}},
  {"id": 3, "type": "van", "start_index": 0, "end_index": 0, "capacity": [5, 1, 2], "skills": [7, 4, 99], "max_tasks": 6,
   "time_window": [3600, 36000], "breaks": [{"id": 2, "service": 1800, "time_windows": [[7200, 10800]]}]},
  {"id": 4, "start_index": 1, "end_index": 0, "skills": [4], "steps": [{"type": "job", "id": 1}]}],
"jobs": [{"id": 1, "location_index": 2, "delivery": [3, 0, 1], "skills": [7], "service": 60, "time_windows": [[9000, 9600], [600, 1200]]}],
"matrix": [[0, 60, 120, 180], [240, 0, 300, 360], [420, 480, 0, 540], [600, 660, 720, 0]]}`

func TestVROOMWithAMixedFleet(t *testing.T) {
	got, notes := read(t, vroomFleet, format.Options{})
	want, _ := read(t, `{"unit": "s", "depots": [{}, {}], "fleet": [
  {"name": "van", "count": 2, "capacity": {"load 1": 5, "load 3": 2}, "skills": ["skill 7"], "max_stops": 6, "shift": ["01:00", "10:00"],
   "break": {"duration": 30, "window": ["02:00", "03:00"]}},
  {"name": "Vehicle 2", "count": 1, "capacity": {"load 1": 8}, "start": "Depot 2", "open": true, "fixed_cost": 900, "distance_cost": 2},
  {"name": "Vehicle 4", "count": 1, "capacity": {"load 1": 1e-9}, "start": "Depot 2", "end": "Depot"}],
"stops": [{"name": "Job 1", "delivery": {"load 1": 3, "load 3": 1}, "needs": ["skill 7"], "service": 1, "windows": [[10, 20], [150, 160]]},
  {"name": "Pickup 1"}, {"name": "Delivery 2", "service": 5}],
"shipments": [{"from": 2, "to": 3, "amount": {"load 3": 2}}],
"matrix": [[0, 60, 120, 120, 180], [240, 0, 300, 300, 360], [420, 480, 0, 0, 540], [420, 480, 0, 0, 540], [600, 660, 720, 720, 0]],
"durations": [[0, 1, 2, 2, 3], [4, 0, 5, 5, 6], [7, 8, 0, 0, 9], [7, 8, 0, 0, 9], [10, 11, 12, 12, 0]]}`, format.Options{})
	same(t, want, got)
	mentions(t, notes, "Setup times were added", "steps are not used", "A break is taken at a stop")
}

// A route of 800 + 700 m and 3 minutes costs VROOM 50 + 3/60 × 1200 + 1.5 × 10.
func TestVROOMCostsAreThoseOfVROOM(t *testing.T) {
	in, _ := read(t, strings.Replace(vroomMatrices, `"capacity"`, `"costs": {"fixed": 50, "per_hour": 1200, "per_km": 10}, "capacity"`, 1), format.Options{})
	same(t, 125.0, math.Round(vrp.Evaluate(in, vrp.Plan{{1}}).Cost*1e4)/1e4)
	in, _ = read(t, strings.Replace(vroomMatrices, `"distances"`, `"costs"`, 1), format.Options{})
	same(t, []any{"", 1500.0}, []any{in.Unit, vrp.Evaluate(in, vrp.Plan{{1}}).Cost})
}

func TestVROOMServesTheHighestPriorityThenTheMostJobs(t *testing.T) {
	const jobs = `{"vehicles": [{"start": [4, 50], "end": [4, 50], "capacity": [3]}], "jobs": [
{"location": [9, 55], "delivery": [%d], "priority": 1},
{"location": [4.1, 50], "delivery": [1]}, {"location": [4, 50.1], "delivery": [1]}, {"location": [4.1, 50.1], "delivery": [1]}]}`
	for load, best := range map[int][]int{3: {1}, 4: {2, 4, 3}} {
		in, _ := read(t, fmt.Sprintf(jobs, load), format.Options{})
		same(t, vrp.Evaluate(in, vrp.Plan{best}).Cost, vrptest.Optimum(in))
	}
}

func TestVROOMTimes(t *testing.T) {
	const midnight = 1714521600
	request := func(hours string, opens, closes int) string {
		return fmt.Sprintf(`{"vehicles": [{"start_index": 0, "end_index": 0 %s}], "matrix": [[0, 3000], [3000, 0]],
"jobs": [{"location_index": 1, "time_windows": [[%d, %d]]}]}`, hours, opens, closes)
	}
	for name, c := range map[string]struct {
		file, note    string
		opens, closes float64
	}{
		"leaves the day before": {request("", midnight+600, midnight+1200), "00:00 UTC on 30 April 2024", 1450, 1460},
		"default window":        {request(`, "time_window": [0, 4294967295]`, midnight, midnight+60), "30 April", 1440, 1441},
		"only an end":           {request(`, "time_window": [0, 1714550400]`, midnight+7200, midnight+9000), "times of day in UTC", 120, 150},
		"milliseconds":          {request("", 1000*(midnight+7200), 1000*(midnight+9000)), "milliseconds", 120, 150},
		"open end":              {request("", midnight+7200, math.MaxInt64), "UTC", 120, math.Inf(1)},
		"relative, open end":    {request("", 600, math.MaxInt32), "", 10, math.Inf(1)},
	} {
		t.Run(name, func(t *testing.T) {
			in, notes := read(t, c.file, format.Options{})
			mentions(t, notes, c.note)
			same(t, &vrp.Window{Earliest: c.opens, Latest: c.closes}, in.Nodes[1].Window)
			same(t, true, vrp.Evaluate(in, vrp.Plan{{1}}).Valid())
		})
	}
	const day = `, "time_window": [1714550400, 1714579200]`
	refused(t, request(day, midnight-3*86400, midnight-3*86400+60), format.Options{}, "jobs item 1, time_windows: it lies 3 days before")
	in, _ := read(t, request("", 0, math.MaxUint32), format.Options{})
	same(t, false, in.HasWindows())
	mentions(t, exportedPlan(t, "text", in, vrp.FleetPlan{{Stops: []int{1}}}), "length 6000 s, takes 100 min")
}

func TestVROOMSpeeds(t *testing.T) {
	in, notes := read(t, strings.ReplaceAll(vroom, `"id": 1`, `"profile": "foot-walking", "speed_factor": 1.2, "max_travel_time": 7200`), format.Options{})
	same(t, []float64{6, 1.2, 12}, []float64{in.Speed, in.RoadSpeedFactor, in.MaxRouteLength})
	mentions(t, notes, `"foot-walking" is taken to go at 6 km/h`)
	_, distances, _ := strings.Cut(vroomMatrices, `0]], `)
	head, _, _ := strings.Cut(vroomMatrices, `"durations"`)
	in, _ = read(t, head+distances, format.Options{})
	same(t, 1.2, in.TravelTime(0, 1)) // 800 m at 40 km/h
}
