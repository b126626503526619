package broker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"milkrun/web/internal/obstacle"
)

// recent is how long a complaint counts. One whose cause lasts is repeated within that time.
const recent = 12 * time.Second

// notice is an obstacle as it was last heard of.
type notice struct {
	obstacle.Obstacle
	at time.Time
}

func (n notice) current() bool { return time.Since(n.at) < recent }

// health is what a connection knows of the obstacles to its runs.
type health struct {
	mutex       sync.Mutex
	failing     map[*retrier]error
	complaint   notice // the broker's, which names no request
	ofWorker    notice
	workerHeard time.Time
	renewed     time.Time // when the connection last was, to subscribe again
	runs        int       // that the server waits for
}

func (h *health) locked(change func()) {
	h.mutex.Lock()
	defer h.mutex.Unlock()
	change()
}

// connected gives the workers time to be heard.
func (h *health) connected() {
	h.locked(func() {
		if h.workerHeard = time.Now(); h.complaint.Cause == obstacle.Credentials {
			h.complaint = notice{}
		}
	})
}

// hear takes in an error that the broker sent unasked, and reports whether it is news.
func (h *health) hear(err error) (news bool) {
	heard := notice{classify(err), time.Now()}
	if heard.Cause == obstacle.Failing {
		return true // such as a slow consumer, which passes
	}
	h.locked(func() {
		news = !h.complaint.current() || h.complaint.Cause != heard.Cause
		h.complaint = heard
	})
	return news
}

// errNoRoom marks a task that the object store's limit keeps out.
var errNoRoom = errors.New("the object store is too full")

func classify(err error) obstacle.Obstacle {
	limits := append([]jetstream.ErrorCode{limitRequired, 10026, 10027, 10054, 10077, 10120}, noRoom...)
	cause := obstacle.Failing
	switch {
	case isAny(err, nats.ErrAuthorization, nats.ErrAuthExpired, nats.ErrAuthRevoked, nats.ErrAccountAuthExpired):
		cause = obstacle.Credentials
	case errors.Is(err, nats.ErrPermissionViolation):
		cause = obstacle.Permissions
	case slices.Contains(limits, codeOf(err)), isAny(err, errNoRoom, nats.ErrMaxPayload, nats.ErrMaxSubscriptionsExceeded):
		cause = obstacle.Limits
	}
	return obstacle.Obstacle{Cause: cause, Detail: fmt.Sprintf("%.300s", strings.ReplaceAll(err.Error(), "nats: ", ""))}
}

// Obstacle returns what holds up a run, or any run if runID is empty.
func (c *Connection) Obstacle(runID string) obstacle.Obstacle {
	link, h := c.link.Load(), &c.health
	connected, lastErr := link.IsConnected(), link.LastError()
	h.mutex.Lock()
	defer h.mutex.Unlock()
	switch {
	case h.complaint.current() && (connected || h.complaint.Cause == obstacle.Credentials):
		return h.complaint.Obstacle
	case !connected && lastErr != nil:
		return obstacle.Obstacle{Cause: obstacle.Unreachable, Detail: classify(lastErr).Detail}
	case !connected:
		return obstacle.Obstacle{Cause: obstacle.Unreachable}
	}
	for r, err := range h.failing {
		if runID == "" || r.runID == "" || r.runID == runID {
			return classify(err)
		}
	}
	switch {
	case h.ofWorker.current():
		return h.ofWorker.Obstacle
	case h.runs > 0 && time.Since(h.workerHeard) > silence:
		return obstacle.Obstacle{Cause: obstacle.NoWorker, Detail: "start one, or see its log for why NATS turns it away"}
	}
	return obstacle.Obstacle{}
}

// retrier runs steps that are repeated until they work. It logs the first of a row of failures, and
// makes an obstacle of the second. It is for one goroutine.
type retrier struct {
	*Connection
	runID    string // empty for steps that all runs depend on
	failures int    // in a row, while connected
}

func (r *retrier) try(ctx context.Context, step func(*store) error) error {
	err := r.with(ctx, step)
	if !failed(err) || ctx.Err() != nil || !r.link.Load().IsConnected() {
		r.reset()
		return err
	}
	if r.failures++; r.failures == 1 {
		r.log.Warn("a step through NATS failed and will be repeated", "run", r.runID, "error", err)
		return err
	}
	r.health.locked(func() {
		if r.health.failing == nil {
			r.health.failing = map[*retrier]error{}
		}
		r.health.failing[r] = err
	})
	return err
}

func (r *retrier) reset() {
	r.failures = 0
	r.health.locked(func() { delete(r.health.failing, r) })
}
