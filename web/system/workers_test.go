//go:build unix

package system_test

import (
	"net/http"
	"testing"

	nats "github.com/nats-io/nats-server/v2/server"

	"milkrun/db"
	"milkrun/web/internal/webtest"
)

func worker(t *testing.T, url string) *process {
	t.Helper()
	p := start(t, command(t, "worker", "--nats", url, "--threads", "1"))
	p.await("the worker is ready")
	return p
}

func TestAKilledWorkersRunGoesToAnother(t *testing.T) {
	t.Parallel()
	url, in := webtest.StartBroker(t, nats.Options{}).ClientURL(), webtest.Random(t, 100)
	s := serve(t, newFile(t), "--nats", url)
	instance := s.Store(in)
	withdrawn, id := s.Queue(instance, webtest.Endless), s.Queue(instance, webtest.Endless)
	s.Post("/api/v1/runs/"+withdrawn+"/cancel", nil).Want(http.StatusOK)
	if run := s.Await(withdrawn, webtest.Run.Ended); run.State != db.Cancelled || s.Run(id).State != db.Queued {
		t.Fatalf("without a worker, one run is %s and the other %s", run.State, s.Run(id).State)
	}

	first := worker(t, url)
	before := s.Await(id, webtest.Run.HasPlan).WantPlan(t, db.Running, in)
	first.kill()
	second := worker(t, url)
	second.await(`msg="run started" run=` + id)
	s.Post("/api/v1/runs/"+id+"/cancel", nil).Want(http.StatusOK)
	if after := s.Await(id, webtest.Run.Ended).WantPlan(t, db.Cancelled, in); after > before {
		t.Errorf("the cost rose from %g to %g", before, after)
	}
	s.Await(s.Queue(instance, webtest.Search(in, 0.05)), webtest.Run.Ended).WantPlan(t, db.Done, in)
	second.terminate()
}

func TestRestartsOfTheBrokerAndTheServerLoseNothing(t *testing.T) {
	t.Parallel()
	broker, file, in := webtest.StartBroker(t, nats.Options{}), newFile(t), webtest.Random(t, 100)
	url := broker.ClientURL()
	s, w := serve(t, file, "--nats", url), worker(t, url)
	instance := s.Store(in)
	underWay, waiting := s.Queue(instance, webtest.Search(in, 1)), s.Queue(instance, webtest.Search(in, 0.05))
	s.Await(underWay, webtest.Run.HasPlan)

	broker.Halt()
	whileAway := s.Queue(instance, webtest.Search(in, 0.05))
	s.kill()
	s = serve(t, file, "--nats", url)
	broker.Resume()
	for _, id := range []string{underWay, waiting, whileAway} {
		s.Await(id, webtest.Run.Ended).WantPlan(t, db.Done, in)
	}

	// A result that arrives while the server is down waits for it.
	unheard := s.Queue(instance, webtest.Search(in, 0.5))
	w.await(`msg="run started" run=` + unheard)
	s.kill()
	w.await(`msg="run ended" run=` + unheard)
	w.terminate()
	s = serve(t, file, "--nats", url)
	s.Await(unheard, webtest.Run.Ended).WantPlan(t, db.Done, in)
	s.terminate()
	if wantIntact(t, file); ask(t, file, `SELECT count(*) FROM run_outputs`) != "4" {
		t.Error("the four runs do not have four results")
	}
}
