package service

import (
	"context"

	"milkrun/db"
	"milkrun/solver/vrp"
)

// seed gives a run of a sweep the best plan and bound that hold for it among those of the runs
// before it, which have all ended. It is called just before the run is solved.
func (s *Service) seed(ctx context.Context, run db.Run, in *vrp.Instance, input *db.Input) error {
	group, err := s.DB.Group(ctx, run.GroupID)
	if err != nil || group.Kind != KindSweep {
		return err
	}
	found, err := s.sweepOf(ctx, group)
	if err != nil {
		return err
	}
	start, bound := found.Setting.SeedFleet(found.Points, found.Setting.Of(in))
	input.KnownBound = max(input.KnownBound, bound)
	own := vrp.EvaluateFleet(in, input.StartPlan())
	if start != nil && (!own.Valid() || vrp.EvaluateFleet(in, start).Cost < own.Cost) {
		input.FleetStart = start
	}
	return nil
}
