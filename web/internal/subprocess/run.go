package subprocess

import (
	"context"
	"time"

	"milkrun/internal/plans"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/taskfile"
	"milkrun/web/jobs"
)

// supervised is a run with the best that its children have reported.
type supervised struct {
	task  jobs.Task
	plan  vrp.FleetPlan
	bound *float64
}

// in has a child solve the run, and returns its answer. Without one the child is gone: it has crashed,
// or it was too slow to stop and was killed.
func (r *supervised) in(ctx context.Context, c *child) (*reply, error) {
	file, err := taskfile.Encode(r.task)
	if err != nil {
		c.kill()
		return nil, err
	}
	c.requests <- request{Task: file}
	left, spent, interrupted := r.task.TimeLeft(), r.task.Spent, ctx.Done()
	var began, deadline time.Time
	var overdue <-chan time.Time
	defer func() {
		if !began.IsZero() {
			r.task.Spent = spent + time.Since(began).Seconds()
		}
	}()
	for {
		select {
		case answer, alive := <-c.replies:
			switch {
			case !alive:
				return nil, c.crash()
			case answer.Progress == nil:
				return &answer, nil
			case began.IsZero():
				began = time.Now()
				deadline = began.Add(left)
			}
			if r.note(*answer.Progress); interrupted != nil {
				overdue = time.After(time.Until(deadline) + r.grace())
			}
		case <-interrupted:
			c.requests <- request{}
			interrupted, overdue = nil, time.After(min(r.grace(), time.Second))
		case <-overdue:
			return c.kill(), nil
		}
	}
}

func (r *supervised) note(progress solver.Progress) {
	if plan := plans.Join(progress.Plan, progress.FleetPlan); plan != nil {
		r.plan = plan
	}
	if progress.LowerBound != nil {
		r.bound = progress.LowerBound
	}
	r.task.Resume(progress)
	r.task.Options.Progress(progress)
}

// grace is how long a child may take past its time. A MILP has reported all that it found, and may go
// seconds without reading the clock. The other methods read it often, and may have a last step to take.
func (r *supervised) grace() time.Duration {
	isMILP := r.task.Options.Method == solver.Flow || r.task.Options.Method == solver.Paper
	switch {
	case isMILP && r.plan != nil:
		return 250 * time.Millisecond
	case isMILP:
		return time.Second
	case r.plan != nil:
		return 2*time.Second + time.Duration(r.task.Instance.Stops())*100*time.Microsecond
	}
	return 30 * time.Second
}

// soFar is the result of a run whose child gave none.
func (r *supervised) soFar() vrp.Result {
	result := vrp.Result{Status: vrp.Unknown}
	if r.plan != nil {
		result = vrp.NewResult(vrp.EvaluateFleet(r.task.Instance, r.plan))
	}
	result.LowerBound, result.Seconds = r.bound, r.task.Spent
	return result
}
