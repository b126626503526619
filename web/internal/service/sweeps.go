package service

import (
	"context"

	"milkrun/db"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// SweepSpec is what a sweep varies.
type SweepSpec struct {
	Setting sweep.Setting `json:"setting"`
	From    float64       `json:"from"`
	To      float64       `json:"to"`
	Step    float64       `json:"step"`
}

// Sweep is a sweep as it is now, with a run and a point for each value, the smallest first.
type Sweep struct {
	db.Group
	SweepSpec
	Runs   []db.Run
	Points []sweep.Point
}

// Least returns the smallest value that gives a plan, if a run without one has proved which, or else 0.
func (s Sweep) Least() float64 {
	for _, point := range s.Points {
		if point.Result == nil {
			continue
		}
		for _, fix := range point.Result.Fixes {
			if fix.Proved && fix.Setting == string(s.Setting) {
				return fix.Value
			}
		}
	}
	return 0
}

// StartSweep queues a copy of a run for each value, and returns the id of their group.
func (s *Service) StartSweep(ctx context.Context, spec SweepSpec, model db.NewRun) (id string, err error) {
	values, err := spec.Setting.Values(sweep.Range{From: spec.From, To: spec.To, Step: spec.Step})
	if err != nil {
		return "", problem.Invalid(err)
	}
	runs := make([]db.NewRun, len(values))
	for k, value := range values {
		runs[k] = model
		runs[k].Overrides = spec.Setting.With(model.Overrides, value)
		if runs[k].KnownBound, err = s.KnownBound(ctx, model.InstanceID, runs[k].Overrides); err != nil {
			return "", err
		}
	}
	return s.queueWithSpec(ctx, db.Group{Kind: KindSweep, InstanceID: model.InstanceID}, spec, runs)
}

// Sweep finds a sweep by the id of its group.
func (s *Service) Sweep(ctx context.Context, id string) (Sweep, error) {
	group, err := s.Group(ctx, KindSweep, id)
	if err != nil {
		return Sweep{}, err
	}
	return s.sweepOf(ctx, group)
}

func (s *Service) sweepOf(ctx context.Context, group db.Group) (Sweep, error) {
	found := Sweep{Group: group}
	runs, results, err := s.members(ctx, group, &found.SweepSpec)
	if err != nil {
		return found, err
	}
	for k, run := range runs {
		settings, err := run.Overrides.Apply(&vrp.Instance{})
		if err != nil {
			return found, err
		}
		found.Points = append(found.Points, sweep.Point{Value: found.Setting.Of(settings), Result: results[k]})
	}
	found.Runs = runs
	return found, nil
}
