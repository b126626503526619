package jobs_test

import (
	"context"
	"log/slog"
	"path/filepath"
	"sync"
	"testing"
	"time"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

// The triangle's plans.
var (
	shortest   = vrp.Plan{{1, 2}}   // 12
	apart      = vrp.Plan{{1}, {2}} // 16
	overloaded = vrp.Plan{{2, 1}}
)

// yard is a database with the triangle in it.
type yard struct {
	*db.DB
	t              *testing.T
	path, instance string
	in             *vrp.Instance
	log            *webtest.Log
}

func newYard(t *testing.T) *yard {
	t.Helper()
	y := &yard{t: t, path: filepath.Join(t.TempDir(), "milkrun.db"), log: &webtest.Log{}}
	var err error
	y.in, _, err = format.Read([]byte(webtest.Triangle), format.Options{})
	webtest.Check(t, err)
	y.DB, err = db.Open(t.Context(), y.path)
	webtest.Check(t, err)
	t.Cleanup(func() { webtest.Check(t, y.Close()) })
	stored, err := y.CreateInstance(t.Context(), db.Instance{Stops: 2}, []byte(webtest.Triangle), nil)
	webtest.Check(t, err)
	y.instance = stored.ID
	return y
}

func (y *yard) newRun() db.NewRun {
	return db.NewRun{InstanceID: y.instance, Settings: db.Settings{Method: solver.Search, TimeLimit: time.Hour}}
}

func (y *yard) queue() string {
	y.t.Helper()
	id, err := y.QueueRun(y.t.Context(), y.newRun())
	webtest.Check(y.t, err)
	return id
}

var two = jobs.Room{Runs: 2, Cores: 2, Memory: 1 << 40}

// work starts a server's queue, and returns what shuts it down.
func (y *yard) work(room jobs.Room, solve jobs.Solver) (shutDown func()) {
	y.t.Helper()
	ctx, cancel := context.WithCancel(y.t.Context())
	queue, err := jobs.Open(ctx, jobs.Config{
		DB: y.DB, Log: slog.New(slog.NewTextHandler(y.log, nil)), Solver: solve, Room: room,
		Prepare: func(ctx context.Context, run db.Run) (*vrp.Instance, db.Input, error) {
			input, err := y.RunInput(ctx, run.ID)
			return y.in, input, err
		},
	})
	webtest.Check(y.t, err)
	worked := make(chan error)
	go func() { worked <- queue.Work(ctx) }()
	shutDown = sync.OnceFunc(func() {
		cancel()
		webtest.Check(y.t, <-worked)
	})
	y.t.Cleanup(shutDown)
	return shutDown
}

func (y *yard) ended(id string) (run db.Run, result vrp.Result) {
	y.t.Helper()
	var out db.Output
	webtest.Until(y.t, "the run has ended", func() bool {
		var err error
		run, out, err = y.RunOutput(y.t.Context(), id)
		webtest.Check(y.t, err)
		return run.State.Ended()
	})
	return run, *out.Result
}

func (y *yard) result(plan vrp.Plan) vrp.Result { return vrp.NewResult(vrp.Evaluate(y.in, plan)) }

// held is a solver that announces each task, and answers when it is let go.
func (y *yard) held() (solve jobs.Solver, started chan jobs.Task, letGo chan struct{}) {
	started, letGo = make(chan jobs.Task, 100), make(chan struct{})
	return func(ctx context.Context, task jobs.Task) (vrp.Result, error) {
		task.Options.Progress(solver.Progress{Seconds: task.Spent + 100, Plan: apart, LowerBound: new(11.0)})
		started <- task
		select {
		case <-letGo:
			return y.result(shortest), nil
		case <-ctx.Done():
			return vrp.Result{}, nil
		}
	}, started, letGo
}
