// Package broker takes runs from a server to workers through NATS JetStream.
//
// A run's id waits in a work queue until a worker has stored its outcome, and its task lies in the
// object store. One key holds its record: who has it, how far that worker is, and how it ended. A plain
// message tells the other side to look at the record; it may be lost, since both also look unasked.
// Every step can be repeated, so either side, or the broker, may restart between any two.
package broker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"milkrun/web/internal/obstacle"
)

const (
	heartbeat = time.Second
	// silence is how long a worker may say nothing before its run is offered to another.
	silence        = 8 * time.Second
	requestTimeout = 4 * time.Second
)

// Connection is a server's or a worker's link to the broker. It is safe for concurrent use.
type Connection struct {
	link   atomic.Pointer[nats.Conn]
	redial func() (*nats.Conn, error)
	log    *slog.Logger
	health health

	sending  sync.Mutex // held from finding room for a task until it is stored
	leftOver sync.Map   // the ids of runs that have yet to be cleared away

	mutex    sync.Mutex
	closed   bool
	opened   *store
	openErr  error
	openedAt time.Time
}

// Connect fails if the broker turns it away. One that is down is waited for in the background.
func Connect(ctx context.Context, settings Settings, log *slog.Logger) (*Connection, error) {
	options, err := settings.options()
	if err != nil {
		return nil, fmt.Errorf("NATS: %w", err)
	}
	// A broker that is just going down or coming up looks for a moment as if it refused.
	const tries = 4
	for try := 1; ; try++ {
		c := &Connection{log: log}
		err := c.dial(ctx, settings.URL, slices.Concat(options, c.options()))
		switch {
		case err == nil:
			return c, nil
		case try == tries || classify(err).Cause == obstacle.Credentials:
			return nil, fmt.Errorf("NATS: %w", err)
		}
		pause(ctx, heartbeat/2)
	}
}

func (c *Connection) dial(ctx context.Context, url string, options []nats.Option) error {
	c.redial = func() (*nats.Conn, error) {
		return nats.Connect(url, append(options, nats.RetryOnFailedConnect(true))...)
	}
	link, err := nats.Connect(url, options...)
	network, isNetwork := errors.AsType[*net.OpError](err)
	if isNetwork && (network.Op == "dial" || network.Timeout()) || errors.Is(err, nats.ErrNoServers) {
		c.log.Warn("NATS cannot be reached; runs wait for it", "error", err)
		link, err = c.redial()
	}
	if err != nil {
		return err
	}
	c.link.Store(link)
	c.health.connected()
	_, err = c.store(ctx)
	if isAny(err, nats.ErrNoResponders, jetstream.ErrJetStreamNotEnabled, jetstream.ErrJetStreamNotEnabledForAccount) {
		c.Close()
		return fmt.Errorf("JetStream is not enabled; start nats-server with --jetstream: %w", err)
	}
	return nil
}

func (c *Connection) options() []nats.Option {
	return []nats.Option{
		nats.Name("milkrun"), nats.MaxReconnects(-1), nats.ReconnectWait(heartbeat / 2),
		nats.IgnoreAuthErrorAbort(), nats.PingInterval(2 * silence),
		nats.ReconnectBufSize(-1), // a step fails at once while the broker is away, and is repeated
		nats.ConnectHandler(func(*nats.Conn) { c.health.connected() }),
		nats.ReconnectHandler(func(*nats.Conn) {
			c.health.connected()
			c.log.Info("NATS is back")
		}),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			if c.health.hear(err) {
				c.log.Warn("NATS reports an error", "error", err)
			}
		}),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) {
			if err != nil {
				c.log.Warn("NATS is away; runs wait for it", "error", err)
			}
		}),
	}
}

// Close ends the connection.
func (c *Connection) Close() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.closed = true
	c.link.Load().Close()
}

// with runs one step. After a failure the streams are looked up afresh, in case the broker lost them.
func (c *Connection) with(ctx context.Context, step func(*store) error) error {
	s, err := c.store(ctx)
	if err != nil {
		return err
	}
	if err = step(s); failed(err) && ctx.Err() == nil {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		c.opened = nil
	}
	return err
}

func (c *Connection) store(ctx context.Context) (*store, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	// The client gives up for good after some of the broker's errors, such as a message that is too large.
	if c.link.Load().IsClosed() && !c.closed {
		if link, err := c.redial(); err == nil {
			c.link.Store(link)
			c.opened = nil
		}
	}
	if !c.link.Load().IsConnected() {
		return nil, nats.ErrDisconnected
	}
	// Steps that waited here share a failure, or each would wait out a time-out of its own.
	if c.opened == nil && (c.openErr == nil || time.Since(c.openedAt) > heartbeat/4) {
		opened, err := openStore(ctx, c.link.Load())
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.opened, c.openErr, c.openedAt = opened, err, time.Now()
	}
	return c.opened, c.openErr
}

// The sides that news of a run is for.
const (
	toServer = "milkrun.server."
	toWorker = "milkrun.worker."
)

func (c *Connection) tell(side, runID string) { _ = c.link.Load().Publish(side+runID, nil) }

func (c *Connection) listen(side, runID string) (news <-chan struct{}, stop func()) {
	heard := make(chan struct{}, 1)
	subscription, _ := c.link.Load().Subscribe(side+runID, func(*nats.Msg) { signal(heard) })
	return heard, func() { _ = subscription.Unsubscribe() }
}

func signal(channel chan<- struct{}) {
	select {
	case channel <- struct{}{}:
	default:
	}
}

func pause(ctx context.Context, length time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(length):
	}
}

func isAny(err error, targets ...error) bool {
	return slices.ContainsFunc(targets, func(target error) bool { return errors.Is(err, target) })
}
