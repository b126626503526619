//go:build unix

package system_test

import (
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"milkrun/db"
	"milkrun/web/internal/webtest"
)

// keepQueueing sends instances and runs until the server is gone, and passes on each accepted run.
func keepQueueing(c webtest.Client, instance string, run webtest.Object, accepted chan<- string) {
	run["instance_id"] = instance
	for {
		answer, err := c.Try(http.MethodPost, "/api/v1/runs", run)
		if err != nil {
			return
		}
		if answer.Status != http.StatusAccepted {
			c.T.Errorf("got %d: %s", answer.Status, answer.Body)
			return
		}
		accepted <- answer.ID()
		_, _ = c.Try(http.MethodPost, "/api/v1/instances", webtest.Triangle)
		time.Sleep(30 * time.Millisecond)
	}
}

func TestTwentyKillsUnderLoadLoseNoAcceptedRun(t *testing.T) {
	file, in := newFile(t), webtest.Random(t, 30)
	s := serve(t, file, "--runs", "3")
	instance := s.Store(in)
	accepted := make(chan string, 10*db.MaxQueued)
	moments := rand.New(rand.NewPCG(7, 20))
	for range 20 {
		var clients sync.WaitGroup
		accepted <- s.Queue(instance, webtest.Search(in, 0.1))
		for range 4 {
			clients.Go(func() { keepQueueing(s.Client, instance, webtest.Search(in, 0.02), accepted) })
		}
		time.Sleep(time.Duration(moments.Int64N(int64(200 * time.Millisecond))))
		s.kill()
		clients.Wait()
		s = serve(t, file, "--runs", "3")
	}
	close(accepted)
	total, givenUp := len(accepted), 0
	for id := range accepted {
		// On a slow machine five kills may hit one run, which is then rightly taken for their cause.
		if run := s.Await(id, webtest.Run.Ended); strings.Contains(run.Error, "went down 5 times") {
			givenUp++
		} else {
			run.WantPlan(t, db.Done, in)
		}
	}
	s.terminate()
	wantIntact(t, file)
	interrupted := ask(t, file, `SELECT count(*) FROM runs WHERE crashes > 0`)
	t.Logf("%d runs accepted, %s interrupted, %d given up", total, interrupted, givenUp)
	if interrupted == "0" {
		t.Error("no kill hit a run")
	}
}

func TestARunGoesOnFromItsPlanAfterAKillOrATermination(t *testing.T) {
	file, in := newFile(t), webtest.Random(t, 300)
	s := serve(t, file)
	id := s.Queue(s.Store(in), webtest.Endless)
	webtest.Until(t, "some search is saved", func() bool {
		return ask(t, file, `SELECT count(*) FROM runs WHERE cost > 0 AND seconds > 0.5`) == "1"
	})
	s.kill()
	saved := ask(t, file, `SELECT printf('%!.17g', cost) FROM runs`)

	s = serve(t, file)
	before := s.Await(id, func(r webtest.Run) bool { return r.State == db.Running }).WantPlan(t, db.Running, in)
	stream, err := s.Start(http.MethodGet, "/api/v1/runs/"+id+"/events", nil)
	webtest.Check(t, err)
	defer stream.Body.Close()
	s.terminate()
	if left, _ := filepath.Glob(file + "-[sw]*"); len(left) > 0 {
		t.Errorf("a clean end left %v", left)
	}
	if got := ask(t, file, `SELECT state || ' ' || crashes || ' ' || (cost <= `+saved+`) FROM runs`); got != "queued 1 1" {
		t.Errorf("the state, the crashes and whether it kept its plan are: %s", got)
	}

	s = serve(t, file)
	s.Post("/api/v1/runs/"+id+"/cancel", nil).Want(http.StatusOK)
	if after := s.Await(id, webtest.Run.Ended).WantPlan(t, db.Cancelled, in); after > before {
		t.Errorf("the cost rose from %g to %g", before, after)
	}
}

func TestTwoServersShareOneFile(t *testing.T) {
	file, in := newFile(t), webtest.Random(t, 30)
	first, second := serve(t, file), serve(t, file)
	instance := first.Store(in)
	endless := first.Queue(instance, webtest.Endless)
	first.Await(endless, webtest.Run.HasPlan)
	var ids []string
	for range 6 {
		ids = append(ids, first.Queue(instance, webtest.Search(in, 0.02)), second.Queue(instance, webtest.Search(in, 0.02)))
	}
	for _, id := range ids {
		first.Await(id, webtest.Run.Ended).WantPlan(t, db.Done, in)
	}
	second.Post("/api/v1/runs/"+endless+"/cancel", nil).Want(http.StatusOK)
	second.Await(endless, webtest.Run.Ended).WantPlan(t, db.Cancelled, in)
	first.terminate()
	second.terminate()
	for _, id := range append(ids, endless) {
		if times := strings.Count(first.output.String()+second.output.String(), `msg="run started" run=`+id); times != 1 {
			t.Errorf("run %s was solved %d times", id, times)
		}
	}
}

func TestABackupTakenUnderLoadRestores(t *testing.T) {
	file, in := newFile(t), webtest.Random(t, 30)
	s := serve(t, file)
	instance := s.Store(in)
	done := s.Await(s.Queue(instance, webtest.Search(in, 0.02)), webtest.Run.Ended)
	link := webtest.Decode[struct{ URL string }](s.Post("/api/v1/runs/"+done.ID+"/shares", nil)).URL
	running := s.Queue(instance, webtest.Endless)
	s.Await(running, webtest.Run.HasPlan)
	var load sync.WaitGroup
	load.Go(func() { keepQueueing(s.Client, instance, webtest.Search(in, 0.02), make(chan string, db.MaxQueued)) })

	copied := newFile(t)
	start(t, command(t, "backup", "--db", file, copied)).wantExit(0, "")
	start(t, command(t, "backup", "--db", file, copied)).wantExit(2, "never replaces")
	s.kill()
	load.Wait()
	webtest.Check(t, os.RemoveAll(filepath.Dir(file)))

	wantIntact(t, copied)
	restored := serve(t, copied)
	if cost := restored.Run(done.ID).WantPlan(t, db.Done, in); cost != *done.Result.Cost {
		t.Errorf("the cost went from %g to %g", *done.Result.Cost, cost)
	}
	restored.Get(strings.TrimPrefix(link, s.URL)).Want(http.StatusOK)
	restored.Await(running, func(r webtest.Run) bool { return r.State == db.Running && r.HasPlan() })
}
