package service

import (
	"context"
	"encoding/json"
	"errors"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// The kinds of group.
const (
	KindSweep = "sweep"
	KindStudy = "study"
)

// Group finds a group of one kind.
func (s *Service) Group(ctx context.Context, kind, id string) (db.Group, error) {
	group, err := s.DB.Group(ctx, id)
	if err == nil && group.Kind != kind {
		err = db.ErrNotFound
	}
	return group, problem.Missing(err, kind)
}

func (s *Service) queueWithSpec(ctx context.Context, group db.Group, spec any, runs []db.NewRun) (id string, err error) {
	if group.Spec, err = json.Marshal(spec); err != nil {
		return "", err
	}
	return s.QueueGroup(ctx, group, runs)
}

// members reads a group's spec, and returns its runs with their results. A run that has not ended,
// or that failed, has none.
func (s *Service) members(ctx context.Context, group db.Group, spec any) (runs []db.Run, results []*vrp.Result, err error) {
	if err := json.Unmarshal(group.Spec, spec); err != nil {
		return nil, nil, err
	}
	if runs, err = s.DB.GroupRuns(ctx, group.ID); err != nil {
		return nil, nil, err
	}
	results = make([]*vrp.Result, len(runs))
	for k, run := range runs {
		if run.State == db.Done || run.State == db.Cancelled {
			_, output, err := s.DB.RunOutput(ctx, run.ID)
			if err != nil && !errors.Is(err, db.ErrNotFound) { // it may just have been deleted
				return nil, nil, err
			}
			results[k] = output.Result
		}
	}
	return runs, results, nil
}
