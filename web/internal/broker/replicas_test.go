package broker

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"milkrun/solver/vrp"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

// startCluster returns the first of three brokers, on which each stream has three replicas.
func startCluster(t *testing.T) *webtest.Broker {
	t.Helper()
	var first *webtest.Broker
	ports := []int{webtest.FreePort(t), webtest.FreePort(t), webtest.FreePort(t)}
	for i, port := range ports {
		first = webtest.StartBroker(t, server.Options{
			ServerName: fmt.Sprint("broker", i), Cluster: server.ClusterOpts{Name: "three", Host: "127.0.0.1", Port: port},
			Routes: []*url.URL{{Scheme: "nats", Host: fmt.Sprint("127.0.0.1:", ports[(i+1)%3])}},
		})
	}
	_, stream := (&relay{t: t, broker: first}).operator()
	webtest.Until(t, "the cluster has its buckets", func() bool {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, keysErr := stream.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucket, Replicas: 3})
		_, objectsErr := stream.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucket, Replicas: 3})
		return errors.Join(keysErr, objectsErr) == nil
	})
	return first
}

func TestOnThreeReplicasTheOnlyWorkerKeepsItsRuns(t *testing.T) {
	t.Parallel()
	r := relayOn(t, startCluster(t))
	// Any replica may answer a direct read, with whatever it has got so far.
	watcher, _ := r.operator()
	direct, err := watcher.SubscribeSync("$JS.API.DIRECT.GET.KV_" + bucket + ".>")
	webtest.Check(t, errors.Join(err, watcher.Flush()))
	var dropped atomic.Int64
	r.worker(func(ctx context.Context, task jobs.Task) (vrp.Result, error) {
		select {
		case <-ctx.Done():
			dropped.Add(1)
		case <-time.After(20 * time.Millisecond):
		}
		return vrp.NewResult(vrp.Evaluate(task.Instance, apart)), nil
	})
	for run := range 8 {
		r.task.RunID = fmt.Sprint("run", run)
		r.wantPlan(r.Solve(t.Context(), r.task))
	}
	if _, err := direct.NextMsg(0); dropped.Load() > 0 || !errors.Is(err, nats.ErrTimeout) {
		t.Errorf("%d runs were dropped, and waiting for a direct read gives %v", dropped.Load(), err)
	}
}
