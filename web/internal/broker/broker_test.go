package broker

import (
	"context"
	"errors"
	"flag"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go/jetstream"

	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

// relay is a broker with a server's connection to it, and one run.
type relay struct {
	*Connection
	t        *testing.T
	broker   *webtest.Broker
	settings Settings // of the next connection
	task     jobs.Task
	progress chan solver.Progress
}

var (
	quiet = slog.New(slog.DiscardHandler)
	apart = vrp.Plan{{1}, {2}}
)

func newRelay(t *testing.T) *relay {
	t.Helper()
	t.Parallel()
	return relayOn(t, webtest.StartBroker(t, server.Options{}))
}

func relayOn(t *testing.T, broker *webtest.Broker, user ...string) *relay {
	t.Helper()
	r := &relay{t: t, broker: broker, progress: make(chan solver.Progress, 1000)}
	r.as(strings.Join(user, ""))
	r.Connection = r.connect()
	in, _, err := format.Read([]byte(webtest.Triangle), format.Options{})
	webtest.Check(t, err)
	r.task = jobs.Task{RunID: "run", Instance: in, Options: solver.Options{
		Method: solver.Search, TimeLimit: time.Hour, Seed: 7, Progress: func(p solver.Progress) { r.progress <- p },
	}}
	return r
}

// as makes the next connections those of a user, whose password is its name.
func (r *relay) as(user string) {
	r.settings.URL = r.broker.ClientURL()
	if user != "" {
		r.settings.URL = "nats://" + user + ":" + user + "@" + r.broker.Addr().String()
	}
}

func (r *relay) connect() *Connection {
	r.t.Helper()
	connection, err := Connect(r.t.Context(), r.settings, quiet)
	webtest.Check(r.t, err)
	r.t.Cleanup(connection.Close)
	return connection
}

func (r *relay) worker(solve jobs.Solver) (shutDown func()) {
	ctx, cancel := context.WithCancel(r.t.Context())
	connection := r.connect()
	var working sync.WaitGroup
	working.Go(func() { connection.Work(ctx, jobs.Room{Runs: 1, Cores: 1}, solve) })
	shutDown = func() {
		cancel()
		working.Wait()
	}
	r.t.Cleanup(shutDown)
	return shutDown
}

// held is a solver that reports a plan, and returns it when it is let go or stopped.
func held() (solve jobs.Solver, started chan jobs.Task, letGo chan struct{}) {
	started, letGo = make(chan jobs.Task, 10), make(chan struct{})
	return func(ctx context.Context, task jobs.Task) (vrp.Result, error) {
		task.Options.Progress(solver.Progress{Seconds: 100, Plan: apart, Cost: new(16.0)})
		started <- task
		select {
		case <-letGo:
		case <-ctx.Done():
		}
		return vrp.NewResult(vrp.Evaluate(task.Instance, apart)), nil
	}, started, letGo
}

// begin hands the run over, and returns what waits for its result.
func (r *relay) begin(ctx context.Context) (wait func() (vrp.Result, error)) {
	var solving sync.WaitGroup
	var result vrp.Result
	var err error
	solving.Go(func() { result, err = r.Solve(ctx, r.task) })
	return func() (vrp.Result, error) {
		solving.Wait()
		return result, err
	}
}

func (r *relay) wantPlan(result vrp.Result, err error) {
	r.t.Helper()
	if err != nil || !cmp.Equal(result.Plan(), apart) {
		r.t.Fatalf("got %+v, %v", result, err)
	}
}

func (r *relay) awaitPlan() {
	for progress := range r.progress {
		if progress.Plan != nil {
			return
		}
	}
}

func (r *relay) awaitEmptyQueue() {
	webtest.Until(r.t, "the queue is empty", func() bool {
		var info *jetstream.StreamInfo
		err := r.with(r.t.Context(), func(s *store) (err error) {
			info, err = s.queue.Info(r.t.Context())
			return err
		})
		return err == nil && info.State.Msgs == 0
	})
}

func TestALargeTaskArrivesWholeAndIsClearedAway(t *testing.T) {
	r := newRelay(t)
	r.task.Instance.Name = strings.Repeat("past one message ", 100_000)
	r.task.Options.Start, r.task.Options.Locked, r.task.Options.KnownBound = apart, apart[:1], 3
	solve, started, letGo := held()
	r.worker(solve)
	wait := r.begin(t.Context())
	got, want := <-started, r.task
	got.Options.Progress, want.Options.Progress, want.Options.Threads = nil, nil, 1
	if !cmp.Equal(got, want) {
		t.Errorf("the task changed on its way: %.2000s", cmp.Diff(want, got))
	}
	close(letGo)
	r.wantPlan(wait())

	r.Forget(t.Context(), r.task.RunID)
	r.awaitEmptyQueue()
	s, err := r.store(t.Context())
	webtest.Check(t, err)
	if left, err := s.objects.List(t.Context()); !errors.Is(err, jetstream.ErrNoObjectsFound) {
		t.Errorf("%d objects are left: %v", len(left), err)
	}
}

func TestARunThatIsDeliveredAgainIsNotSolvedAgain(t *testing.T) {
	r := newRelay(t)
	solve, started, letGo := held()
	close(letGo)
	r.worker(solve)
	r.wantPlan(r.Solve(t.Context(), r.task))
	r.awaitEmptyQueue()
	webtest.Check(t, r.with(t.Context(), func(s *store) error { return s.enqueue(t.Context(), r.task.RunID) }))
	r.awaitEmptyQueue()
	r.wantPlan(r.Solve(t.Context(), r.task))
	if len(started) != 1 {
		t.Errorf("it was solved %d times", len(started))
	}
}

func TestStoppingReachesTheWorker(t *testing.T) {
	r := newRelay(t)
	solve, _, letGo := held()
	cause := make(chan error, 1)
	r.worker(func(ctx context.Context, task jobs.Task) (vrp.Result, error) {
		defer func() { cause <- context.Cause(ctx) }()
		return solve(ctx, task)
	})
	defer close(letGo)
	ctx, stop := context.WithCancelCause(t.Context())
	wait := r.begin(ctx)
	r.awaitPlan()
	stop(jobs.ErrStopped)
	_, err := wait()
	webtest.Check(t, err)
	r.Forget(t.Context(), r.task.RunID)
	if err := <-cause; !errors.Is(err, jobs.ErrStopped) && !errors.Is(err, errUnwanted) {
		t.Errorf("the solver ended because of %v", err)
	}
	r.awaitEmptyQueue()
}

func TestAWorkerThatLeavesPassesOnItsPlan(t *testing.T) {
	r := newRelay(t)
	solve, started, letGo := held()
	shutDown := r.worker(solve)
	wait := r.begin(t.Context())
	<-started
	shutDown()
	r.worker(solve)
	if task := <-started; !cmp.Equal(task.Options.Start, apart) || task.Spent < 100 {
		t.Errorf("the next worker began with %+v", task)
	}
	close(letGo)
	r.wantPlan(wait())
}

func TestARunThatTheBrokerLostGoesOnFromItsPlan(t *testing.T) {
	r := newRelay(t)
	solve, started, letGo := held()
	shutDown := r.worker(solve)
	wait := r.begin(t.Context())
	<-started
	r.awaitPlan()
	r.broker.Halt()
	shutDown()
	r.broker.Wipe()
	r.broker.Resume()
	r.worker(solve)
	if task := <-started; !cmp.Equal(task.Options.Start, apart) || task.Spent < 100 {
		t.Errorf("it was sent again as %+v", task)
	}
	close(letGo)
	r.wantPlan(wait())
}

func TestARunWhoseTaskOrOutcomeIsGoneIsSentAgain(t *testing.T) {
	t.Parallel()
	for name, broken := range map[string]record{"task": {}, "outcome": {Outcome: &parcel{Object: "gone"}}} {
		t.Run(name, func(t *testing.T) {
			r := newRelay(t)
			webtest.Check(t, r.with(t.Context(), func(s *store) error { return s.write(t.Context(), r.task.RunID, &broken) }))
			solve, _, letGo := held()
			close(letGo)
			r.worker(solve)
			r.wantPlan(r.Solve(t.Context(), r.task))
		})
	}
}

func TestAPanicFailsTheRunAndNotTheWorker(t *testing.T) {
	r := newRelay(t)
	r.worker(func(context.Context, jobs.Task) (vrp.Result, error) { panic("out of range") })
	for _, r.task.RunID = range []string{"first", "second"} {
		if _, err := r.Solve(t.Context(), r.task); err == nil || !strings.Contains(err.Error(), "out of range") {
			t.Errorf("got %v", err)
		}
	}
}

func TestARunThatKeepsKillingWorkersIsGivenUp(t *testing.T) {
	r := newRelay(t)
	webtest.Check(t, r.with(t.Context(), func(s *store) error {
		return s.write(t.Context(), r.task.RunID, &record{Holder: "dead", Lost: make([]string, jobs.MaxCrashes-1)})
	}))
	solve, started, _ := held()
	r.worker(solve)
	if _, err := r.Solve(t.Context(), r.task); err == nil || !strings.Contains(err.Error(), "5 workers went down") || len(started) > 0 {
		t.Errorf("got %v", err)
	}
}

// The tests mostly wait, so more of them run at once than there are cores.
func TestMain(m *testing.M) {
	_ = flag.Set("test.parallel", "16") // the testing package defines it
	m.Run()
}
