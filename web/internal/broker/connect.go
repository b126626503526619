// Package broker takes runs from a server to workers through NATS JetStream.
//
// A run's id waits in a work queue until a worker has stored its outcome. The task and the outcome
// lie in the object store. Two keys hold what the server wants and how far the worker is. A plain
// message tells the other side to look at these; it may be lost, since both also look unasked.
// Every step can be repeated, so either side, or the broker, may restart between any two.
package broker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

const (
	queueStream  = "MILKRUN_RUNS"
	queueSubject = "milkrun.runs."
	bucket       = "milkrun"

	heartbeat = time.Second
	// silence is how long a worker may say nothing before its run goes to another.
	silence        = 8 * time.Second
	requestTimeout = 4 * time.Second
	// keep clears away what a crash left behind. A run that is still wanted is simply sent again.
	keep = 24 * time.Hour
)

// Connection is a server's or a worker's link to the broker. It is safe for concurrent use.
type Connection struct {
	nats *nats.Conn
	log  *slog.Logger

	mutex  sync.Mutex
	opened *store
}

// Connect fails if the broker turns it away. One that is down is waited for in the background.
func Connect(ctx context.Context, settings Settings, log *slog.Logger) (*Connection, error) {
	options, err := settings.options()
	if err != nil {
		return nil, fmt.Errorf("NATS: %w", err)
	}
	options = append(options, nats.Name("milkrun"), nats.MaxReconnects(-1), nats.ReconnectWait(heartbeat/2),
		nats.IgnoreAuthErrorAbort(), nats.PingInterval(2*silence),
		nats.ReconnectBufSize(-1), // a step fails at once while the broker is away, and is repeated
		nats.ReconnectHandler(func(*nats.Conn) { log.Info("NATS is back") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS reports an error", "error", err) }),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) {
			if err != nil {
				log.Warn("NATS is away; runs wait for it", "error", err)
			}
		}))
	c := &Connection{log: log}
	c.nats, err = nats.Connect(settings.URL, options...)
	if failed, ok := errors.AsType[*net.OpError](err); ok && failed.Op == "dial" || errors.Is(err, nats.ErrNoServers) {
		log.Warn("NATS cannot be reached; runs wait for it", "error", err)
		c.nats, err = nats.Connect(settings.URL, append(options, nats.RetryOnFailedConnect(true))...)
	}
	if err != nil {
		return nil, fmt.Errorf("NATS: %w", err)
	}
	_, err = c.store(ctx)
	if errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) || errors.Is(err, jetstream.ErrJetStreamNotEnabledForAccount) {
		c.Close()
		return nil, fmt.Errorf("NATS: JetStream is not enabled; start nats-server with --jetstream: %w", err)
	}
	return c, nil
}

// Close ends the connection.
func (c *Connection) Close() { c.nats.Close() }

// with runs one step. After a failure the streams are looked up afresh, in case the broker lost them.
func (c *Connection) with(ctx context.Context, step func(*store) error) error {
	s, err := c.store(ctx)
	if err != nil {
		return err
	}
	if err = step(s); err != nil && ctx.Err() == nil {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.opened = nil
	}
	return err
}

func (c *Connection) store(ctx context.Context) (_ *store, err error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if !c.nats.IsConnected() {
		return nil, nats.ErrDisconnected
	}
	if c.opened == nil {
		c.opened, err = openStore(ctx, c.nats)
	}
	return c.opened, err
}

// The sides that news of a run is for.
const (
	toServer = "milkrun.server."
	toWorker = "milkrun.worker."
)

func (c *Connection) tell(side, runID string) { _ = c.nats.Publish(side+runID, nil) }

func (c *Connection) listen(side, runID string) (news <-chan struct{}, stop func()) {
	heard := make(chan struct{}, 1)
	subscription, _ := c.nats.Subscribe(side+runID, func(*nats.Msg) { signal(heard) })
	return heard, func() { _ = subscription.Unsubscribe() }
}

func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}

// complainer logs the first of a row of failures.
type complainer struct {
	log     *slog.Logger
	failing bool
}

func (c *complainer) note(err error) {
	if err != nil && !c.failing && !errors.Is(err, context.Canceled) && !errors.Is(err, nats.ErrDisconnected) {
		c.log.Warn("a step through NATS failed and will be repeated", "error", err)
	}
	c.failing = err != nil
}
