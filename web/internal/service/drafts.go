package service

import (
	"context"

	"milkrun/db"
	"milkrun/web/internal/memory"
)

// Draft returns an upload that is not saved yet, once there is memory to read it again.
func (s *Service) Draft(ctx context.Context, id string) (db.Draft, error) {
	size, err := s.DB.DraftSize(ctx, id)
	if err == nil {
		err = memory.Admit(ctx, size)
	}
	if err != nil {
		return db.Draft{}, err
	}
	return s.DB.Draft(ctx, id)
}
