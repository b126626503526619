package service

import (
	"context"

	"milkrun/db"
	"milkrun/solver/vrp"
)

// seed may give a run of a group a starting plan and a known bound from the runs before it, which
// have all ended. It is called just before the run is solved.
func (s *Service) seed(context.Context, db.Run, *vrp.Instance, *db.Input) error { return nil }
