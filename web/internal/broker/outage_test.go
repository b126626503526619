package broker

import (
	"context"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"milkrun/web/internal/obstacle"
	"milkrun/web/internal/webtest"
	"milkrun/web/jobs"
)

// operator is a plain connection to the broker.
func (r *relay) operator() (*nats.Conn, jetstream.JetStream) {
	r.t.Helper()
	connection, err := nats.Connect(r.broker.ClientURL())
	webtest.Check(r.t, err)
	r.t.Cleanup(connection.Close)
	stream, err := jetstream.New(connection)
	webtest.Check(r.t, err)
	return connection, stream
}

func (r *relay) setAckWait(wait time.Duration) {
	r.t.Helper()
	_, stream := r.operator()
	_, err := stream.UpdateConsumer(r.t.Context(), queueStream, jetstream.ConsumerConfig{Durable: "workers", AckWait: wait})
	webtest.Check(r.t, err)
}

func TestOutagesOfTheBrokerAreNotCrashesOfWorkers(t *testing.T) {
	r := newRelay(t)
	const ackWait = heartbeat / 2 // so that each outage is sure to end in a second delivery
	r.setAckWait(ackWait)
	solve, started, letGo := held()
	r.worker(solve)
	r.worker(solve)
	wait := r.begin(t.Context())
	<-started
	for range jobs.MaxCrashes + 1 {
		r.broker.Halt()
		time.Sleep(2 * ackWait)
		r.broker.Resume()
		time.Sleep(2 * heartbeat)
	}
	close(letGo)
	r.wantPlan(wait())
	if lost := r.record().Lost; len(lost) > 0 {
		t.Errorf("%d workers count as lost", len(lost))
	}
}

func (r *relay) record() (found record) {
	r.t.Helper()
	webtest.Until(r.t, "the record is read", func() bool {
		return nil == r.with(r.t.Context(), func(s *store) (err error) {
			found, err = s.read(r.t.Context(), r.task.RunID)
			return err
		})
	})
	return found
}

func TestAWorkerThatWasOnlyCutOffDoesNotCountAsLost(t *testing.T) {
	r := newRelay(t)
	solve, started, _ := held()
	r.worker(solve)
	r.begin(t.Context())
	<-started
	webtest.Until(t, "another has taken over", func() bool {
		return nil == r.with(t.Context(), func(s *store) error {
			return s.update(t.Context(), r.task.RunID, &record{}, func(taken *record) error {
				taken.Holder, taken.Lost = "another", []string{taken.Holder}
				return nil
			})
		})
	})
	webtest.Until(t, "the first has cleared its name", func() bool { return len(r.record().Lost) == 0 })
}

func TestARunThatEndsDuringAnOutageIsClearedAwayAfterIt(t *testing.T) {
	r := newRelay(t)
	r.monitor()
	solve, started, _ := held()
	r.worker(solve)
	ctx, leave := context.WithCancel(t.Context())
	wait := r.begin(ctx)
	<-started
	r.broker.Halt()
	r.awaitObstacle(obstacle.Unreachable, "")
	leave()
	_, _ = wait()
	r.Forget(t.Context(), r.task.RunID)
	r.broker.Resume()
	webtest.Until(t, "the record is gone", func() bool { return !r.record().exists })
	r.awaitEmptyQueue()
	r.awaitObstacle("", "")
}
