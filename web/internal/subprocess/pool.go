// Package subprocess solves each run in a child process of low priority. Pages then never wait for a
// solver or for its garbage collector, a solver that overruns its time can be killed, and its crash or
// its memory is its own.
package subprocess

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"milkrun/solver/vrp"
	"milkrun/web/jobs"
)

// idleLife is how long a child waits for another run. It has the engine compiled, which a new one has not.
const idleLife = 5 * time.Minute

// Pool starts children as they are needed. It is safe for concurrent use.
type Pool struct {
	args []string
	log  *slog.Logger

	mutex sync.Mutex
	idle  []*child
}

// NewPool returns a pool whose children are this program with the arguments, which must lead to Serve.
func NewPool(log *slog.Logger, args ...string) *Pool { return &Pool{args: args, log: log} }

// Solve is the jobs.Solver. After a child's crash the run goes on in another, from its best plan.
func (p *Pool) Solve(ctx context.Context, task jobs.Task) (vrp.Result, error) {
	run := &supervised{task: task}
	for crashes := 1; ctx.Err() == nil; crashes++ {
		c, err := p.take()
		if err != nil {
			return run.soFar(), fmt.Errorf("a process for the solver could not be started: %w", err)
		}
		answer, err := run.in(ctx, c)
		switch crashed, isCrash := errors.AsType[*crash](err); {
		case answer != nil:
			p.keep(c)
			return answer.outcome()
		case !isCrash:
			return run.soFar(), err
		case crashes == jobs.MaxCrashes:
			return run.soFar(), fmt.Errorf("the solver went down %d times, so the run was given up: %w", crashes, err)
		default:
			p.log.Warn("the solver went down, and the run goes on", "run", task.RunID, "error", err, "output", crashed.output)
		}
	}
	return run.soFar(), nil
}

func (p *Pool) take() (*child, error) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for len(p.idle) > 0 {
		c := p.idle[len(p.idle)-1]
		p.idle = p.idle[:len(p.idle)-1]
		if c.retirement.Stop(); !c.hasEnded() {
			return c, nil
		}
	}
	return start(p.args)
}

func (p *Pool) keep(c *child) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, c)
	c.retirement = time.AfterFunc(idleLife, func() { p.retire(func(idle *child) bool { return idle == c }) })
}

func (p *Pool) retire(due func(*child) bool) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = slices.DeleteFunc(p.idle, func(c *child) bool {
		if due(c) {
			c.retirement.Stop()
			c.kill()
		}
		return due(c)
	})
}

// Close ends the children. Every Solve must have returned.
func (p *Pool) Close() { p.retire(func(*child) bool { return true }) }
