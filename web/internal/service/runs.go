package service

import (
	"context"
	"errors"
	"net/http"
	"time"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/web/internal/obstacle"
	"milkrun/web/internal/problem"
)

// Run is a run with all that it has found. While it runs, its figures are those of this moment.
type Run struct {
	db.Run
	// Instance has the run's overrides in force. It is shared and must not be changed.
	Instance *vrp.Instance
	// Result is final once State.Ended. Before that it holds the best plan and bound so far, as
	// Feasible or Unknown.
	Result vrp.Result
	Trace  []db.Point
	// Ahead counts the runs that wait in front of a queued one.
	Ahead int
	// Obstacle is what holds up one that has not ended.
	Obstacle obstacle.Obstacle
}

// Run returns a run as it is now.
func (s *Service) Run(ctx context.Context, id string) (Run, error) {
	stored, output, err := s.DB.RunOutput(ctx, id)
	if err != nil {
		return Run{}, problem.Missing(err, "run")
	}
	run := Run{Run: stored, Trace: output.Trace}
	if run.Instance, err = s.withOverrides(ctx, stored.InstanceID, stored.Overrides); err != nil {
		return Run{}, err
	}
	if output.Result != nil {
		run.Result = *output.Result
		return run, nil
	}
	if live, found := s.queue.Live(id); found {
		run.State, run.Trace, output.FleetBest = db.Running, live.Trace, live.Best.Plan
	}
	run.showBest(output.FleetBest)
	if err := s.identifyBest(ctx, &run); err != nil {
		return Run{}, problem.Missing(err, "run")
	}
	run.Obstacle = s.Obstacle(id)
	if run.State == db.Queued {
		run.Ahead, err = s.DB.RunsAhead(ctx, id)
	}
	return run, err
}

func (r *Run) showBest(best vrp.FleetPlan) {
	r.Result = vrp.Result{Status: vrp.Unknown, Routes: []vrp.Route{}, Reasons: []vrp.Reason{}}
	if best != nil {
		r.Result = vrp.NewResult(vrp.EvaluateFleet(r.Instance, best))
	}
	if len(r.Trace) > 0 {
		present := r.Trace[len(r.Trace)-1]
		r.Result.Seconds, r.Result.LowerBound = present.Seconds, present.LowerBound
	}
	r.Result.LockedRoutes = r.LockedRoutes
	r.Cost, r.LowerBound, r.Seconds, r.Vehicles, r.Gap = r.Result.Cost, r.Result.LowerBound, r.Result.Seconds, len(best), nil
	r.Length, r.Unserved = r.Result.Length, len(r.Result.Unserved)
	if gap, known := r.Result.Gap(); known {
		r.Gap = &gap
	}
}

// Watch calls send with the run now, at each change, and at least once a second, until it has ended,
// ctx ends or the server shuts down. Past the cap on live streams it fails before the first call.
func (s *Service) Watch(ctx context.Context, id string, send func(Run) error) error {
	select {
	case s.streams <- struct{}{}:
		defer func() { <-s.streams }()
	default:
		return problem.New(http.StatusTooManyRequests, "the server is at its limit of %d live streams; try again shortly", cap(s.streams))
	}
	if err := s.follow(ctx, id, send); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil
}

// Streams returns how many calls of Watch are under way.
func (s *Service) Streams() int { return len(s.streams) }

func (s *Service) follow(ctx context.Context, id string, send func(Run) error) error {
	news, stop := s.queue.Watch(id)
	defer stop()
	tick := time.NewTicker(time.Second) // another server may have the run
	defer tick.Stop()
	for {
		run, err := s.Run(ctx, id)
		if err != nil {
			return err
		}
		if err := send(run); err != nil || run.State.Ended() {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-s.closing:
			return nil
		case <-news:
		case <-tick.C:
		}
	}
}
