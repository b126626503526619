package jobs_test

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

func TestWhateverGoesWrongFailsOneRunAndKeepsItsBestPlan(t *testing.T) {
	y := newYard(t)
	claim := func(plan vrp.Plan, status vrp.Status, bound float64) func() (vrp.Result, error) {
		result := y.result(plan)
		result.Status, result.LowerBound = status, &bound
		return func() (vrp.Result, error) { return result, nil }
	}
	faults := map[string]func() (vrp.Result, error){
		"panicked: out of range": func() (vrp.Result, error) { panic("out of range") },
		"the engine trapped":     func() (vrp.Result, error) { return vrp.Result{}, errors.New("the engine trapped") },
		"an invalid plan":        claim(overloaded, vrp.Optimal, 12),
		"does not agree":         claim(shortest, vrp.Optimal, 11),
		"a bound that":           claim(shortest, vrp.Feasible, 13),
		"an earlier plan":        claim(apart, vrp.Optimal, 16),
		"contradicts the proof":  claim(nil, vrp.Infeasible, 0),
		"unknown status":         claim(shortest, "splendid", 12),
	}
	wanted := map[string]string{}
	for message := range faults {
		wanted[y.queue()] = message
	}
	y.work(two, func(_ context.Context, task jobs.Task) (vrp.Result, error) {
		task.Options.Progress(solver.Progress{Plan: overloaded})
		task.Options.Progress(solver.Progress{Plan: shortest})
		task.Options.Progress(solver.Progress{Plan: apart})
		return faults[wanted[task.RunID]]()
	})
	for id, message := range wanted {
		run, result := y.ended(id)
		if run.State != db.Failed || !strings.Contains(run.Error, message) || !cmp.Equal(result.Plan(), shortest) ||
			result.Status != vrp.Feasible || result.LowerBound != nil {
			t.Errorf("%s: got %s (%s) with %+v", message, run.State, run.Error, result)
		}
	}
}

func TestAReturnedPlanIsMeasuredAgainAndMustKeepItsLocks(t *testing.T) {
	y := newYard(t)
	locked := y.newRun()
	locked.Locked = vrp.Plan{{2}}
	lockedID, err := y.QueueRun(t.Context(), locked)
	webtest.Check(t, err)
	id := y.queue()
	y.work(two, func(context.Context, jobs.Task) (vrp.Result, error) {
		return vrp.Result{Status: vrp.Feasible, Cost: new(1.0), Routes: []vrp.Route{{Stops: []int{1, 2}, Length: 1}}}, nil
	})
	if run, result := y.ended(id); run.State != db.Done || *result.Cost != 12 || result.Routes[0].Length != 12 {
		t.Errorf("got %s with %+v", run.State, result)
	}
	if run, result := y.ended(lockedID); !strings.Contains(run.Error, "locked route") || result.Cost != nil {
		t.Errorf("got %s with %+v", run.State, result)
	}
}

func TestAnInterruptedRunGoesOnFromItsBestPlan(t *testing.T) {
	y := newYard(t)
	id := y.queue()
	solve, started, letGo := y.held()
	shutDown := y.work(two, solve)
	<-started
	shutDown()
	if run, err := y.Run(t.Context(), id); err != nil || run.State != db.Queued || run.Crashes != 0 {
		t.Fatalf("got %+v, %v", run, err)
	}
	y.work(two, solve)
	if task := <-started; !cmp.Equal(task.Options.Start, apart) || task.Options.KnownBound != 11 || task.Spent < 100 {
		t.Errorf("it went on with %+v", task)
	}
	close(letGo)
	if run, result := y.ended(id); run.State != db.Done || *result.Cost != 12 || *result.LowerBound != 11 || result.Seconds < 200 {
		t.Errorf("got %s with %+v", run.State, result)
	}
}

// sql runs a statement as another program would.
func (y *yard) sql(statement string) (hangUp func() error) {
	y.t.Helper()
	other, err := sql.Open("sqlite3", y.path+"?_busy_timeout=60000")
	webtest.Check(y.t, err)
	y.t.Cleanup(func() { other.Close() })
	_, err = other.ExecContext(y.t.Context(), statement)
	webtest.Check(y.t, err)
	return other.Close
}

func TestARunThatKeepsCrashingIsGivenUp(t *testing.T) {
	y := newYard(t)
	poison := y.queue()
	// What a server leaves behind when it dies for the fifth time.
	y.sql(`INSERT INTO servers VALUES ('dead'); UPDATE runs SET state = 'running', server_id = 'dead', crashes = 4;
		INSERT INTO run_outputs SELECT id, '[{"seconds": 1, "cost": 16}]', '[[1], [2]]', 'null' FROM runs`)
	next := y.queue()
	solve, started, letGo := y.held()
	close(letGo)
	y.work(two, solve)
	if run, result := y.ended(poison); run.State != db.Failed || !strings.Contains(run.Error, "5 times") || *result.Cost != 16 {
		t.Errorf("got %+v", run)
	}
	if run, _ := y.ended(next); run.State != db.Done || len(started) != 1 {
		t.Errorf("the next run is %s, and %d were solved", run.State, len(started))
	}
}

func TestSuspectsOfACrashDoNotRunTogether(t *testing.T) {
	y := newYard(t)
	first, second := y.queue(), y.queue()
	y.sql(`UPDATE runs SET crashes = 2`)
	fresh := y.queue()
	solve, started, letGo := y.held()
	y.work(jobs.Room{Runs: 3, Cores: 3, Memory: two.Memory}, solve)
	if got := map[string]bool{(<-started).RunID: true, (<-started).RunID: true}; !got[first] || !got[fresh] {
		t.Errorf("%v started, want %s and %s", got, first, fresh)
	}
	if later := y.queue(); (<-started).RunID != later {
		t.Error("the second suspect took the free place")
	}
	close(letGo)
	y.ended(second)
}

func TestAResultWaitsForALockedDatabase(t *testing.T) {
	t.Parallel()
	y := newYard(t)
	id := y.queue()
	solve, started, letGo := y.held()
	y.work(two, solve)
	<-started
	unlock := y.sql(`BEGIN IMMEDIATE`)
	close(letGo)
	webtest.Until(t, "the lock is reported", func() bool { return y.log.Has("the run waits") && y.log.Has("locked by another program") })
	webtest.Check(t, unlock())
	if run, result := y.ended(id); run.State != db.Done || *result.Cost != 12 {
		t.Errorf("got %+v", run)
	}
}
