package service

import (
	"context"

	"milkrun/db"
	"milkrun/web/internal/problem"
)

// DeleteRun deletes a run with its links, and stops it if it is under way.
func (s *Service) DeleteRun(ctx context.Context, id string) error {
	if _, err := s.DB.Run(ctx, id); err != nil {
		return problem.Missing(err, "run")
	}
	defer s.Wake()
	return s.DB.Delete(ctx, db.Deletion{RunIDs: []string{id}})
}

// DeleteInstance deletes an instance, and its runs as DeleteRun does.
func (s *Service) DeleteInstance(ctx context.Context, id string) error {
	if _, err := s.DB.Instance(ctx, id); err != nil {
		return problem.Missing(err, "instance")
	}
	defer s.Wake()
	return s.DB.Delete(ctx, db.Deletion{InstanceID: id})
}
