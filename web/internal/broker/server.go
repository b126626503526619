package broker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/taskfile"
	"milkrun/web/jobs"
)

// maxReads is how often a side fails to read an object before it takes that for lost, and has the run
// sent again.
const maxReads = 4

// handover is a server's wait for one run.
type handover struct {
	retrier
	task     jobs.Task
	unsent   []byte // the task, while sending it fails
	beats    int    // of the record, when it was last read
	planCost *float64
	ended    *outcome
}

// Solve is the jobs.Solver that has a worker do the work. If the broker already has the run, from
// before a restart of the server, it picks up where that is.
func (c *Connection) Solve(ctx context.Context, task jobs.Task) (vrp.Result, error) {
	news, stopListening := c.listen(toServer, task.RunID)
	defer stopListening()
	c.health.locked(func() { c.health.runs++ })
	defer c.health.locked(func() { c.health.runs-- })
	h := &handover{retrier: retrier{Connection: c, runID: task.RunID}, task: task}
	defer h.reset()

	h.await(ctx, news, h.submit)
	if errors.Is(context.Cause(ctx), jobs.ErrStopped) {
		// If the worker does not answer, the server still has the plan from its last report.
		grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), 2*heartbeat)
		defer cancel()
		h.await(grace, news, h.requestStop)
	}
	switch {
	case h.ended == nil:
		return vrp.Result{}, nil
	case h.ended.Error != "":
		return h.ended.Result, errors.New(h.ended.Error)
	}
	return h.ended.Result, nil
}

// await follows the run until it has an outcome, and takes the step each time that it has none.
func (h *handover) await(ctx context.Context, news <-chan struct{}, step func(context.Context, *store, record) error) {
	for h.ended == nil && ctx.Err() == nil {
		_ = h.try(ctx, func(s *store) error {
			r, err := s.read(ctx, h.runID)
			if err != nil {
				return err
			}
			if r.Outcome != nil {
				return h.collect(ctx, s, r)
			}
			if r.Beats > 0 {
				h.report(ctx, s, r)
			}
			return step(ctx, s, r)
		})
		if h.ended == nil {
			select {
			case <-ctx.Done():
			case <-news:
			case <-time.After(2 * heartbeat):
			}
		}
	}
}

// report passes on a run's progress. A plan that cannot be read now is tried again the next time.
func (h *handover) report(ctx context.Context, s *store, r record) {
	progress := solver.Progress{Seconds: r.Seconds, LowerBound: r.LowerBound}
	var plan vrp.FleetPlan
	better := r.Plan != nil && r.Cost != nil && (h.planCost == nil || *r.Cost < *h.planCost)
	if better && s.unpack(ctx, r.Plan, &plan) == nil {
		progress.Plan, progress.FleetPlan = plans.Split(plan)
		progress.Cost, h.planCost = r.Cost, r.Cost
	}
	h.task.Resume(progress) // if the broker loses the run, it is sent again from here
	h.task.Options.Progress(progress)
}

func (h *handover) collect(ctx context.Context, s *store, r record) error {
	var ended outcome
	err := s.unpack(ctx, r.Outcome, &ended)
	if err == nil {
		h.ended = &ended
	} else if h.failures+1 >= maxReads {
		return errors.Join(err, s.remove(ctx, h.runID))
	}
	return err
}

// submit sends whatever the broker lacks of a run.
func (h *handover) submit(ctx context.Context, s *store, r record) error {
	if !r.exists {
		if err := h.send(ctx, s); err != nil {
			return err
		}
		if err := s.write(ctx, h.runID, &record{revision: r.revision}); err != nil {
			return err
		}
		h.unsent = nil
	}
	alive := r.Holder != "" && r.Beats != h.beats
	if h.beats = r.Beats; alive {
		return nil
	}
	return s.enqueue(ctx, h.runID)
}

func (h *handover) send(ctx context.Context, s *store) (err error) {
	if h.unsent == nil {
		file, err := taskfile.Encode(h.task)
		if err != nil {
			return err
		}
		h.unsent = file
	}
	h.sending.Lock()
	defer h.sending.Unlock()
	used, limit, err := s.objectSpace(ctx)
	if err != nil {
		return err
	}
	// A store full of tasks would take no outcome, and so never empty.
	if size := int64(len(h.unsent)); limit > 0 && used+size > limit/4*3 {
		return fmt.Errorf("%w: the run takes %d KB, %d KB are in use, and tasks may fill three quarters of the %d KB "+
			"that max_bytes of the stream OBJ_%s allows", errNoRoom, size>>10, used>>10, limit>>10, bucket)
	}
	return s.setObject(ctx, h.runID+taskObject, h.unsent)
}

// requestStop tells a run's worker to stop. A run that no worker holds ends at once.
func (h *handover) requestStop(ctx context.Context, s *store, r record) error {
	if r.Holder == "" {
		h.ended = &outcome{}
	}
	if r.Holder == "" || r.Stop {
		return nil
	}
	defer h.tell(toWorker, h.runID)
	return s.update(ctx, h.runID, &r, func(r *record) error {
		r.Stop = true
		return nil
	})
}

// Forget clears a run from the broker, once the database has its result.
func (c *Connection) Forget(ctx context.Context, runID string) {
	if err := c.clear(ctx, runID); err != nil {
		c.leftOver.Store(runID, true)
		c.log.Warn("a run is left in NATS for now", "run", runID, "error", err)
	}
}

func (c *Connection) clear(ctx context.Context, runID string) error {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	defer c.tell(toWorker, runID)
	err := c.with(ctx, func(s *store) error { return s.remove(ctx, runID) })
	if err == nil {
		c.leftOver.Delete(runID)
	}
	return err
}
