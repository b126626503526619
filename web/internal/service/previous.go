package service

import (
	"cmp"
	"context"

	"milkrun/db"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
)

// Follow gives a run that has no Previous plan that of its parent, in its own instance's numbers and
// with the stops that were served by then. Locks come along only if the run says how to re-plan.
func (s *Service) Follow(ctx context.Context, run *db.NewRun) error {
	if run.Previous != nil || run.ParentID == "" {
		return nil
	}
	parent, err := s.Run(ctx, run.ParentID)
	if err != nil {
		return err
	}
	keepsLocks := run.Replan != ""
	previous, err := s.PlanToFollow(ctx, parent)
	if err != nil {
		return err
	}
	if parent.Result.Cost == nil { // this run tries again what that one was asked
		input, err := s.DB.RunInput(ctx, parent.ID)
		if err != nil {
			return err
		}
		run.Replan = cmp.Or(run.Replan, input.Replan)
	}
	for k := range previous {
		previous[k].Locked = previous[k].Locked && keepsLocks
	}
	in, err := s.withOverrides(ctx, run.InstanceID, run.Overrides)
	if err != nil {
		return err
	}
	run.Previous, _ = replan.Carry(previous, replan.MatchStops(parent.Instance.StopKeys(), in.StopKeys()), in)
	return nil
}

// PlanToFollow returns a run's plan with its numbers, drivers and locks, fixed as far as the drivers
// have marked its stops. A run without a plan passes on the one that it was to follow.
func (s *Service) PlanToFollow(ctx context.Context, run Run) (vrp.Previous, error) {
	if run.Result.Cost == nil {
		return s.PlanFollowedBy(ctx, run)
	}
	previous := run.Result.Previous()
	for k, route := range run.Result.Routes {
		previous[k].Served = route.Served
	}
	return s.withMarks(ctx, run, previous)
}

// PlanFollowedBy returns the plan that a run was to follow, fixed as far as the drivers have got since.
func (s *Service) PlanFollowedBy(ctx context.Context, run Run) (vrp.Previous, error) {
	input, err := s.DB.RunInput(ctx, run.ID)
	if err != nil {
		return nil, err
	}
	return s.withMarks(ctx, run, input.Previous)
}

func (s *Service) withMarks(ctx context.Context, run Run, previous vrp.Previous) (vrp.Previous, error) {
	marks, err := s.Marks(ctx, run)
	if len(marks) == 0 {
		return previous, err
	}
	// A stop that failed has been driven to, like one that is done.
	return previous.WithServed(func(stop int) bool { return marks[stop].State != "" }), nil
}

// identifyBest gives the best plan of a run under way the numbers and drivers that it would end with.
func (s *Service) identifyBest(ctx context.Context, run *Run) error {
	var input db.Input
	if run.ParentID != "" && run.Result.Cost != nil {
		var err error
		if input, err = s.DB.RunInput(ctx, run.ID); err != nil {
			return err
		}
		run.Result.Changes = &vrp.Changes{Replan: input.Replan}
	}
	replan.Identify(run.Instance, &run.Result, input.Previous)
	return nil
}
