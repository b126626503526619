package webtest

import (
	"bufio"
	"bytes"
	"encoding/json"
	"maps"
	"net/http"
	"strings"
	"testing"
	"time"

	"milkrun/db"
	"milkrun/solver/format"
	"milkrun/solver/generate"
	"milkrun/solver/vrp"
)

// Triangle is an instance whose shortest plan is one route of length 3 + 4 + 5 = 12. With a
// capacity of 7 it must drive 1 before 2, and with a route limit of 10 it needs two: 10 + 6 = 16.
const Triangle = `{"name": "Triangle", "capacity": 7, "depot": {"name": "Yard", "x": 0, "y": 0}, "stops": [
	{"name": "Bakery", "x": 3, "y": 4, "delivery": 5}, {"name": "Laundry", "x": 3, "y": 0, "pickup": 7}]}`

// Object is a JSON object.
type Object = map[string]any

// Endless is the settings of a run that goes on until it is stopped.
var Endless = Object{"method": "search", "time_limit_seconds": 3600}

// Run is what tests read of a run.
type Run struct {
	ID, Error string
	State     db.State
	Result    *vrp.Result
}

// Ended reports whether the run has.
func (r Run) Ended() bool { return r.State.Ended() }

// HasPlan reports whether the run has found a plan.
func (r Run) HasPlan() bool { return r.Result != nil && r.Result.Cost != nil }

// Random returns an instance with so many stops, and as many vehicles as it takes.
func Random(t testing.TB, stops int) *vrp.Instance {
	t.Helper()
	in, err := generate.Random(generate.Options{Stops: stops, Seed: 1, Vehicles: vrp.NoLimit})
	Check(t, err)
	return in
}

// Search is the settings of a short run of a Random instance. It starts with each stop on a route of
// its own, so it has a plan however little time a loaded machine gives it.
func Search(in *vrp.Instance, seconds float64) Object {
	var start vrp.Plan
	for stop := range in.Stops() {
		start = append(start, []int{stop + 1})
	}
	return Object{"method": "search", "time_limit_seconds": seconds, "start": start}
}

// Store uploads an instance and returns its id.
func (c Client) Store(in *vrp.Instance) string {
	c.T.Helper()
	var file bytes.Buffer
	Check(c.T, format.WriteJSON(&file, in))
	return c.Upload(file.String())
}

// Upload stores a file and returns the instance's id.
func (c Client) Upload(file string) string {
	c.T.Helper()
	return c.Post("/api/v1/instances", file).Want(http.StatusCreated).ID()
}

// Queue queues a run and returns its id.
func (c Client) Queue(instanceID string, settings Object) string {
	c.T.Helper()
	body := Object{"instance_id": instanceID}
	maps.Copy(body, settings)
	return c.Post("/api/v1/runs", body).Want(http.StatusAccepted).ID()
}

// Run reads a run.
func (c Client) Run(id string) Run {
	c.T.Helper()
	return Decode[Run](c.Get("/api/v1/runs/" + id).Want(http.StatusOK))
}

// Await follows a run's events until one meets the condition.
func (c Client) Await(id string, condition func(Run) bool) (run Run) {
	c.T.Helper()
	response, err := c.Start(http.MethodGet, "/api/v1/runs/"+id+"/events", nil)
	Check(c.T, err)
	defer response.Body.Close()
	defer time.AfterFunc(patience, func() { response.Body.Close() }).Stop()
	lines := bufio.NewScanner(response.Body)
	lines.Buffer(nil, format.MaxBytes)
	for lines.Scan() {
		if data, found := strings.CutPrefix(lines.Text(), "data: "); found {
			run = Run{}
			if Check(c.T, json.Unmarshal([]byte(data), &run)); condition(run) {
				return run
			}
		}
	}
	c.T.Fatalf("the events of run %s (status %d) ended at %+v", id, response.StatusCode, run)
	return run
}

// patience only ends a hang, also on a loaded machine.
const patience = 3 * time.Minute

// Until waits for something that gives no signal.
func Until(t testing.TB, what string, condition func() bool) {
	t.Helper()
	for began := time.Now(); !condition(); time.Sleep(20 * time.Millisecond) {
		if time.Since(began) > patience {
			t.Fatalf("gave up waiting until %s", what)
		}
	}
}

// WantPlan ends the test unless the run is in the state with a valid plan, and returns its cost.
func (r Run) WantPlan(t testing.TB, state db.State, in *vrp.Instance) float64 {
	t.Helper()
	if r.State != state || !r.HasPlan() {
		t.Fatalf("want a run that is %s with a plan, got %+v with %+v", state, r, r.Result)
	}
	if measured := vrp.EvaluateFleet(in, r.Result.FleetPlan()); !measured.Valid() || measured.Cost != *r.Result.Cost {
		t.Fatalf("the plan costs %g, not %g, and breaks %v", measured.Cost, *r.Result.Cost, measured.Violations)
	}
	return *r.Result.Cost
}
