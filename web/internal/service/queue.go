package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"
	"unicode/utf8"

	"milkrun/db"
	"milkrun/internal/limits"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// QueueRun checks a run, fills in its defaults and queues it. Once it returns, the run is on disk.
func (s *Service) QueueRun(ctx context.Context, run db.NewRun) (id string, err error) {
	if err := s.check(ctx, &run); err != nil {
		return "", err
	}
	defer s.Wake()
	id, err = s.DB.QueueRun(ctx, run)
	return id, problem.Missing(err, "instance or run")
}

// QueueGroup is QueueRun for all of the runs or none. They are solved one at a time, in order.
func (s *Service) QueueGroup(ctx context.Context, group db.Group, runs []db.NewRun) (id string, err error) {
	runs = slices.Clone(runs)
	for i := range runs {
		if err := s.check(ctx, &runs[i]); err != nil {
			return "", err
		}
	}
	defer s.Wake()
	id, err = s.DB.QueueGroup(ctx, group, runs)
	return id, problem.Missing(err, "instance")
}

func (s *Service) check(ctx context.Context, run *db.NewRun) error {
	in, err := s.withOverrides(ctx, run.InstanceID, run.Overrides)
	if err != nil {
		return err
	}
	if utf8.RuneCountInString(run.Name) > limits.RunName {
		return problem.Invalid(fmt.Errorf("name: it is past the limit of %d characters", limits.RunName))
	}
	run.Method, run.TimeLimit = cmp.Or(run.Method, solver.Auto), cmp.Or(run.TimeLimit, solver.DefaultTimeLimit)
	if err := s.Follow(ctx, run); err != nil {
		return err
	}
	start, locked := run.StartPlan().Clone(), in.Complete(run.LockedPlan().Clone())
	if locked == nil {
		locked = in.Complete(run.Previous.Locked())
	}
	run.Input = db.Input{FleetStart: start, FleetLocked: locked, KnownBound: run.KnownBound, Previous: run.Previous, Replan: run.Replan}
	for _, route := range start {
		if route.Vehicle != "" && in.TypeIndex(route.Vehicle) < 0 {
			return problem.Invalid(fmt.Errorf("starting plan: the fleet has no vehicle type %.60q", route.Vehicle))
		}
	}
	for _, stop := range slices.Concat(start.Stops()...) {
		if !in.IsStop(stop) {
			return problem.Invalid(fmt.Errorf("starting plan: %d is not a stop; the stops are 1 to %d", stop, in.Stops()))
		}
	}
	return problem.Invalid(solver.Check(in, solver.Options{
		Method: run.Method, TimeLimit: run.TimeLimit, FleetLocked: locked, KnownBound: run.KnownBound,
		Previous: run.Previous, Replan: run.Replan,
	}))
}

// prepare gives the queue what a run begins with.
func (s *Service) prepare(ctx context.Context, run db.Run) (*vrp.Instance, db.Input, error) {
	in, err := s.withOverrides(ctx, run.InstanceID, run.Overrides)
	if err != nil {
		return nil, db.Input{}, err
	}
	input, err := s.DB.RunInput(ctx, run.ID)
	if err == nil && run.GroupID != "" && !run.Stopping {
		err = s.seed(ctx, run, in, &input)
	}
	return in, input, err
}

// Cancel stops a run, which keeps its best plan. It waits a moment for the run to end, and does
// nothing to one that has.
func (s *Service) Cancel(ctx context.Context, id string) error {
	if err := s.DB.RequestStop(ctx, id); err != nil {
		return err
	}
	s.Wake()
	const patience = 3 * time.Second
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if err := s.follow(ctx, id, func(Run) error { return nil }); !errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return nil
}

// CancelGroup stops every run of a group that has not ended. It does not wait.
func (s *Service) CancelGroup(ctx context.Context, id string) error {
	defer s.Wake()
	return s.DB.RequestGroupStop(ctx, id)
}
