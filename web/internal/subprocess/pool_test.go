package subprocess

import (
	"context"
	"log/slog"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

var apart = vrp.Plan{{1}, {2}} // of length 16

// The test binary is its own child.
func TestMain(m *testing.M) {
	if len(os.Args) == 2 && os.Args[1] == "child" {
		Serve(os.Stdin, os.Stdout, misbehave)
		return
	}
	m.Run()
}

// misbehave reports a plan, and then does what the run's id says.
func misbehave(ctx context.Context, task jobs.Task) (vrp.Result, error) {
	if task.RunID == "solve" || task.RunID == "crash once" && cmp.Equal(task.Options.Start, apart) {
		return jobs.SolveHere(ctx, task)
	}
	task.Options.Progress(solver.Progress{Plan: apart, Cost: new(16.0), LowerBound: new(11.0)})
	switch task.RunID {
	case "crash", "crash once":
		go panic("out of range")
	case "tell the pid":
		return vrp.Result{LockedRoutes: os.Getpid()}, nil
	case "wait to be stopped":
		<-ctx.Done()
		return vrp.NewResult(vrp.Evaluate(task.Instance, vrp.Plan{{1, 2}})), nil
	}
	time.Sleep(time.Hour)
	return vrp.Result{}, nil
}

func newPool(t *testing.T) *Pool {
	t.Helper()
	t.Parallel()
	pool := NewPool(slog.New(slog.DiscardHandler), "child")
	t.Cleanup(pool.Close)
	return pool
}

func task(t *testing.T, behaviour string) jobs.Task {
	t.Helper()
	in, err := format.ReadJSON([]byte(webtest.Triangle))
	webtest.Check(t, err)
	options := solver.Options{Method: solver.Exact, TimeLimit: time.Hour, Threads: 1, Progress: func(solver.Progress) {}}
	return jobs.Task{RunID: behaviour, Instance: in, Options: options}
}

func wantCost(t *testing.T, result vrp.Result, err error, cost float64) {
	t.Helper()
	if err != nil || result.Cost == nil || *result.Cost != cost {
		t.Fatalf("got %+v, %v; want the cost %g", result, err, cost)
	}
}

func TestAChildServesOneRunAfterAnotherAndIsReplacedIfItDies(t *testing.T) {
	pool := newPool(t)
	pid := func() int {
		result, err := pool.Solve(t.Context(), task(t, "tell the pid"))
		webtest.Check(t, err)
		return result.LockedRoutes
	}
	first := pid()
	result, err := pool.Solve(t.Context(), task(t, "solve"))
	if wantCost(t, result, err, 12); result.Status != vrp.Optimal || first == os.Getpid() || pid() != first {
		t.Errorf("got %+v from the process %d", result, first)
	}
	webtest.Check(t, pool.idle[0].cmd.Process.Kill())
	if pid() == first {
		t.Error("a dead child answered")
	}
}

func TestARunGoesOnFromItsPlanAfterACrash(t *testing.T) {
	result, err := newPool(t).Solve(t.Context(), task(t, "crash once"))
	wantCost(t, result, err, 12)
}

func TestARunThatKeepsCrashingFailsWithTheCauseAndItsPlan(t *testing.T) {
	result, err := newPool(t).Solve(t.Context(), task(t, "crash"))
	if wantCost(t, result, nil, 16); err == nil || !strings.Contains(err.Error(), "5 times, so the run was given up: panic: out of range") {
		t.Errorf("got %v", err)
	}
}

func TestAChildThatOverrunsIsKilledAndItsPlanAndBoundAreKept(t *testing.T) {
	pool, hanging := newPool(t), task(t, "hang")
	hanging.Options.Method, hanging.Options.TimeLimit = solver.Flow, 10*time.Millisecond
	result, err := pool.Solve(t.Context(), hanging)
	if wantCost(t, result, err, 16); result.Status != vrp.Feasible || *result.LowerBound != 11 || len(pool.idle) > 0 {
		t.Errorf("got %+v, with %d children left", result, len(pool.idle))
	}
}

func TestStoppingEndsARunWhetherOrNotItsChildListens(t *testing.T) {
	pool := newPool(t)
	for _, behaviour := range []string{"wait to be stopped", "hang"} {
		ctx, stop := context.WithCancel(t.Context())
		stopped := task(t, behaviour)
		stopped.Options.Progress = func(solver.Progress) { stop() }
		result, err := pool.Solve(ctx, stopped)
		// On a loaded machine even a child that listens may be too late, and is then killed.
		if want := []float64{16, 12}[len(pool.idle)]; err != nil || result.Cost == nil || *result.Cost != want {
			t.Errorf("%s: got %+v, %v", behaviour, result, err)
		}
	}
}
