package taskfile

import (
	"reflect"
	"testing"

	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

func TestAWorkerGetsThePreviousPlanAndTheSettingsForTimes(t *testing.T) {
	route := vrp.PlannedRoute{Stops: []int{2, 1}, Departed: new(0.0)}
	sent := jobs.Task{RunID: "run", Instance: webtest.Random(t, 3), Options: solver.Options{
		Replan: vrp.KeepOrder, FleetLocked: vrp.FleetPlan{route},
		Previous: vrp.Previous{{Number: 4, Driver: "Ann", Route: route, Served: 1, Locked: true, Leaves: new(0.0)}},
	}}
	sent.Instance.Speed, sent.Instance.Margin, sent.Instance.EvenWorkloads, sent.Instance.Drivers = 2, 15, true, []string{"Ann"}
	file, err := Encode(sent)
	webtest.Check(t, err)
	got, err := Decode(file)
	webtest.Check(t, err)
	sent.Options.Locked = vrp.Plan{route.Stops}
	if !reflect.DeepEqual(got, sent) {
		t.Errorf("got %+v of %+v, want %+v of %+v", got, got.Instance, sent, sent.Instance)
	}
}
