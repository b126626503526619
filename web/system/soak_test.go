//go:build unix

package system_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	nats "github.com/nats-io/nats-server/v2/server"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
)

var (
	soakKills = flag.Int("soak", 0, "run the soak test with so many kills")
	soakSeed  = flag.Uint64("soak-seed", 1, "picks whom the soak test kills, and when")
)

// asBroker, as the first argument, makes the test binary a NATS server that can be killed.
const asBroker = "as-broker"

func runBroker(port, folder string) {
	number, _ := strconv.Atoi(port)
	broker, err := nats.NewServer(&nats.Options{Host: "127.0.0.1", Port: number, JetStream: true, StoreDir: folder})
	if err != nil {
		panic(err)
	}
	broker.Start()
	broker.WaitForShutdown()
}

// member is a part of the system, with the processes that it has been.
type member struct {
	name    string
	command func() *exec.Cmd
	lives   []*process
}

func (m *member) revive(t *testing.T) { m.lives = append(m.lives, start(t, m.command())) }

func (m *member) kill(t *testing.T) {
	t.Helper()
	current := m.lives[len(m.lives)-1]
	if current.hasExited() {
		t.Errorf("the %s ended by itself: %s", m.name, current.output)
	}
	current.kill()
}

// keepBusy queues short runs until ctx ends, and returns those that were accepted.
func keepBusy(ctx context.Context, c webtest.Client, file, instance string, in *vrp.Instance) (accepted []string) {
	lengths := rand.New(rand.NewPCG(*soakSeed, 1))
	for ; ctx.Err() == nil; time.Sleep(100 * time.Millisecond) {
		if ask(c.T, file, `SELECT count(*) < 50 FROM runs WHERE finished_at IS NULL`) != "1" {
			continue
		}
		run := webtest.Search(in, 0.05+0.3*lengths.Float64())
		run["instance_id"] = instance
		answer, err := c.Try(http.MethodPost, "/api/v1/runs", run)
		switch {
		case err != nil: // the server is down
		case answer.Status == http.StatusAccepted:
			accepted = append(accepted, answer.ID())
		default:
			c.T.Errorf("got %d: %s", answer.Status, answer.Body)
		}
	}
	return accepted
}

// killAtRandom starts each member again after a moment. One in twenty of the broker's outages, and the
// first, is longer than the wait for an acknowledgement.
func killAtRandom(t *testing.T, members []*member) (kills map[string]int) {
	t.Helper()
	random, kills := rand.New(rand.NewPCG(*soakSeed, 2)), map[string]int{}
	upTo := func(most time.Duration) { time.Sleep(time.Duration(random.Int64N(int64(most)))) }
	for range *soakKills {
		upTo(1200 * time.Millisecond)
		m := members[random.IntN(len(members))]
		m.kill(t)
		if upTo(300 * time.Millisecond); m.name == "broker" && kills[m.name]%20 == 0 {
			time.Sleep(10 * time.Second)
		}
		m.revive(t)
		kills[m.name]++
	}
	return kills
}

func TestSoak(t *testing.T) {
	if *soakKills == 0 {
		t.Skip("it runs with make soak")
	}
	self, err := os.Executable()
	webtest.Check(t, err)
	file, store, in := newFile(t), t.TempDir(), webtest.Random(t, 60)
	port, address := strconv.Itoa(webtest.FreePort(t)), fmt.Sprint("127.0.0.1:", webtest.FreePort(t))
	url := "nats://127.0.0.1:" + port
	workerCommand := func() *exec.Cmd { return command(t, "worker", "--nats", url, "--runs", "2", "--threads", "1") }
	members := []*member{
		{name: "server", command: func() *exec.Cmd { return serveCommand(t, file, "--addr", address, "--nats", url) }},
		{name: "broker", command: func() *exec.Cmd { return exec.Command(self, asBroker, port, store) }},
		{name: "worker", command: workerCommand},
		{name: "worker", command: workerCommand},
	}
	for _, m := range members {
		m.revive(t)
	}
	members[0].lives[0].await("Milkrun is at ")
	client := webtest.Client{T: t, URL: "http://" + address}
	instance := client.Store(in)
	execute(t, file, `CREATE TABLE endings (run_id TEXT);
		CREATE TRIGGER count_endings AFTER UPDATE OF finished_at ON runs BEGIN INSERT INTO endings VALUES (NEW.id); END`)

	loading, stopLoading := context.WithCancel(t.Context())
	var load sync.WaitGroup
	var accepted []string
	load.Go(func() { accepted = keepBusy(loading, client, file, instance, in) })
	began := time.Now()
	kills := killAtRandom(t, members)
	stopLoading()
	load.Wait()
	members[0].lives[kills["server"]].await("Milkrun is at ")
	webtest.Until(t, "every run has ended", func() bool {
		return ask(t, file, `SELECT count(*) FROM runs WHERE finished_at IS NULL`) == "0"
	})

	var workersLog strings.Builder
	for _, life := range slices.Concat(members[2].lives, members[3].lives) {
		workersLog.WriteString(life.output.String())
	}
	movedOn := 0
	for _, id := range accepted {
		client.Run(id).WantPlan(t, db.Done, in)
		if stored := ask(t, file, `SELECT count(*) FROM endings WHERE run_id = '`+id+`'`); stored != "1" {
			t.Errorf("the result of run %s was stored %s times", id, stored)
		}
		if strings.Count(workersLog.String(), `msg="run started" run=`+id) > 1 {
			movedOn++
		}
	}
	for _, m := range members {
		m.kill(t)
	}
	if wantIntact(t, file); movedOn == 0 {
		t.Error("no kill hit a run")
	}
	t.Logf("kills %v in %s; %d runs accepted and done, %d of them by more than one worker",
		kills, time.Since(began).Round(time.Second), len(accepted), movedOn)
}
