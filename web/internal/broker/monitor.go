package broker

import (
	"context"
	"encoding/json"
	"strings"
	"time"

	"github.com/nats-io/nats.go"

	"milkrun/web/internal/obstacle"
)

const (
	// On this subject each worker says that it is there, and what is in its way.
	workerReports   = toServer + "workers"
	monitorInterval = 2 * heartbeat
)

// Monitor keeps a server's Obstacle up to date while it has no runs, and clears away the runs that
// Forget could not, until ctx ends.
func (c *Connection) Monitor(ctx context.Context) {
	steps := &retrier{Connection: c}
	defer steps.reset()
	var reports *nats.Subscription
	defer func() { _ = reports.Unsubscribe() }()
	var probed *store
	c.repeat(ctx, func() {
		if !reports.IsValid() {
			reports, _ = c.link.Load().Subscribe(workerReports, c.hearWorker) // or in the next round
		}
		err := steps.try(ctx, func(s *store) (err error) {
			if s == probed {
				_, err = s.workers.Info(ctx)
			} else if err = s.probe(ctx); err == nil {
				probed = s
			}
			return err
		})
		c.leftOver.Range(func(runID, _ any) bool { return err == nil && c.clear(ctx, runID.(string)) == nil })
	})
}

// probe writes what a run would, so that a refusal shows before the first run does.
func (s *store) probe(ctx context.Context) error {
	if _, err := s.keys.PutString(ctx, "probe", "1"); err != nil {
		return err
	}
	if _, err := s.read(ctx, "probe"); err != nil {
		return err
	}
	return s.setObject(ctx, "probe", []byte("1"))
}

func (c *Connection) hearWorker(report *nats.Msg) {
	var theirs obstacle.Obstacle
	_ = json.Unmarshal(report.Data, &theirs) // a later version's worker is there all the same
	c.health.locked(func() {
		if c.health.workerHeard = time.Now(); theirs.Summary() != "" {
			theirs.Detail = "a worker reports: " + theirs.Detail
			c.health.ofWorker = notice{theirs, time.Now()}
		}
	})
}

// announce sends a worker's reports until ctx ends.
func (c *Connection) announce(ctx context.Context) {
	c.repeat(ctx, func() {
		report, _ := json.Marshal(c.Obstacle("")) // it is only text
		_ = c.link.Load().Publish(workerReports, report)
	})
}

// repeat calls round until ctx ends. The broker names a denied subscription once, and does not take it
// up when it is allowed later, so a connection that may not hear answers is renewed now and then.
func (c *Connection) repeat(ctx context.Context, round func()) {
	for ctx.Err() == nil {
		round()
		var deaf bool
		c.health.locked(func() {
			last := c.health.complaint
			deaf = strings.Contains(last.Detail, `Subscription to "`+nats.InboxPrefix) && time.Since(last.at) > recent/4 &&
				last.at.After(c.health.renewed)
			if deaf {
				c.health.renewed = time.Now()
			}
		})
		if deaf {
			_ = c.link.Load().ForceReconnect() // a closed connection is dialled again anyway
		}
		pause(ctx, monitorInterval)
	}
}
