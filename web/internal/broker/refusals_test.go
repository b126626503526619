package broker

import (
	"context"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats-server/v2/server"

	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/obstacle"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

// configured returns a relay on a broker with a configuration file, whose server is the user "server".
func configured(t *testing.T, configuration string) *relay {
	t.Helper()
	t.Parallel()
	options, err := server.ProcessConfigFile(write(t, []byte(configuration)))
	webtest.Check(t, err)
	r := relayOn(t, webtest.StartBroker(t, *options), "server")
	r.monitor()
	return r
}

func (r *relay) monitor() {
	var monitoring sync.WaitGroup
	monitoring.Go(func() { r.Monitor(r.t.Context()) })
	r.t.Cleanup(monitoring.Wait)
}

func (r *relay) awaitObstacle(cause obstacle.Cause, detail string) {
	r.t.Helper()
	webtest.Until(r.t, "the obstacle is "+string(cause)+" with "+detail, func() bool {
		ofRun := r.Obstacle(r.task.RunID)
		return ofRun.Cause == cause && strings.Contains(ofRun.Detail, detail) && r.Obstacle("").Cause == cause
	})
}

// wantALongRunToPass has a task, a plan and a result pass that each take many messages, with a change of
// worker on the way.
func (r *relay) wantALongRunToPass() {
	r.t.Helper()
	const stops = 4000
	r.task.Instance = webtest.Random(r.t, stops)
	var long vrp.Plan
	for stop := range stops {
		long = append(long, []int{stop + 1})
	}
	shutDown := r.worker(func(ctx context.Context, task jobs.Task) (vrp.Result, error) {
		task.Options.Progress(solver.Progress{Plan: long, Cost: new(1e9)})
		<-ctx.Done()
		return vrp.Result{}, nil
	})
	wait := r.begin(r.t.Context())
	r.awaitPlan()
	shutDown()
	r.worker(func(_ context.Context, task jobs.Task) (vrp.Result, error) {
		return vrp.NewResult(vrp.Evaluate(task.Instance, task.Options.Start)), nil
	})
	if result, err := wait(); err != nil || !cmp.Equal(result.Plan(), long) {
		r.t.Fatalf("got %d routes, %v", len(result.Routes), err)
	}
	webtest.Check(r.t, r.clear(r.t.Context(), r.task.RunID))
	r.awaitEmptyQueue()
}

func account(limits string) string {
	return "accounts { milkrun { jetstream { " + limits + " }, users [{user: server, password: server}] } }\n"
}

func TestRunsPassWithinTheBrokersLimits(t *testing.T) {
	t.Parallel()
	for name, configuration := range map[string]string{
		"stream limits":     account("max_bytes_required: true"),
		"a small account":   account("max_bytes_required: true, max_file: 8MB, max_streams: 3, max_ack_pending: 10"),
		"small streams":     account("max_bytes_required: true, disk_max_stream_bytes: 4MB"),
		"a small broker":    account("max_bytes_required: true") + "jetstream { max_file_store: 10MB }",
		"a payload of 1 KB": account("") + "max_payload: 1024",
	} {
		t.Run(name, func(t *testing.T) { configured(t, configuration).wantALongRunToPass() })
	}
}

func TestALimitThatCannotBeMetIsNamed(t *testing.T) {
	t.Parallel()
	for detail, configuration := range map[string]string{
		"maximum number of streams": account("max_streams: 2"),
		"max_bytes of the stream":   account("max_bytes_required: true, max_file: 1MB"),
		"maximum payload":           account("") + "max_payload: 100",
	} {
		t.Run(detail, func(t *testing.T) {
			r := configured(t, configuration)
			r.task.Instance.Name = strings.Repeat("x", 1<<20)
			r.begin(t.Context())
			r.awaitObstacle(obstacle.Limits, detail)
		})
	}
}

// documented returns the users in docs/operations.md, with their names as passwords.
func documented(t *testing.T) string {
	t.Helper()
	docs, err := os.ReadFile("../../../docs/operations.md")
	webtest.Check(t, err)
	block := regexp.MustCompile("(?s)# nats-server.conf\n(.*?)```").FindStringSubmatch(string(docs))
	if block == nil {
		t.Fatal("the docs have no configuration for NATS")
	}
	return strings.NewReplacer("$SERVER_PASSWORD", "server", "$WORKER_PASSWORD", "worker").Replace(block[1])
}

func TestTheDocumentedPermissionsAreEnough(t *testing.T) {
	r := configured(t, documented(t))
	log := &webtest.Log{}
	r.broker.SetLogger(brokerLog{log}, false, false)
	r.as("worker")
	r.wantALongRunToPass()
	if log.Has("Violation") {
		t.Error(log)
	}
}

func TestAMissingPermissionIsNamed(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ without, detail string }{
		{`"$KV.milkrun.>",`, `Publish to "$KV.milkrun.`},
		{`"$O.milkrun.>",`, `Publish to "$O.milkrun.`},
		{`"$JS.API.>",`, `Publish to "$JS.API.`},
		{`"milkrun.runs.*",`, `Publish to "milkrun.runs.`},
		{`"_INBOX.>",`, `Subscription to "_INBOX.`},
		{`"$JS.ACK.>",`, `a worker reports: permissions violation: Permissions Violation for Publish to "$JS.ACK.`},
	} {
		t.Run(test.without, func(t *testing.T) {
			r := configured(t, strings.ReplaceAll(documented(t), test.without, ""))
			r.as("worker")
			solve, _, _ := held()
			r.worker(solve)
			r.begin(t.Context())
			r.awaitObstacle(obstacle.Permissions, test.detail)
		})
	}
}

func TestRunsGoOnOnceTheyMayHearAnswers(t *testing.T) {
	r := configured(t, strings.Replace(documented(t), `"_INBOX.>",`, "", 1))
	r.as("worker")
	solve, _, letGo := held()
	close(letGo)
	r.worker(solve)
	wait := r.begin(t.Context())
	r.awaitObstacle(obstacle.Permissions, "_INBOX")
	r.broker.Reconfigure(func(options *server.Options) {
		for _, user := range options.Users {
			user.Permissions.Subscribe.Allow = slices.Concat(user.Permissions.Subscribe.Allow, []string{"_INBOX.>"})
		}
	})
	r.wantPlan(wait())
}

func TestCredentialsThatAreWithdrawnAreNamed(t *testing.T) {
	r := configured(t, "authorization { user: server, password: server }")
	r.broker.Reconfigure(func(options *server.Options) { options.Password = "changed" })
	r.awaitObstacle(obstacle.Credentials, "")
	r.broker.Reconfigure(func(options *server.Options) { options.Password = "server" })
	r.awaitObstacle("", "")
}

type brokerLog struct{ *webtest.Log }

func (brokerLog) Noticef(string, ...any) {}
func (brokerLog) Warnf(string, ...any)   {}
func (brokerLog) Fatalf(string, ...any)  {}
func (brokerLog) Debugf(string, ...any)  {}
func (brokerLog) Tracef(string, ...any)  {}
func (l brokerLog) Errorf(format string, values ...any) {
	fmt.Fprintf(l, format+"\n", values...)
}
