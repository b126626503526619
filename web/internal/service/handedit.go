package service

import (
	"context"
	"net/http"
	"slices"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/replan"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
)

// KnownBound returns the best bound that any run has proved for an instance under some overrides,
// or 0. A bound that was proved under looser rules holds too.
func (s *Service) KnownBound(ctx context.Context, instanceID string, overrides vrp.Overrides) (float64, error) {
	ours, err := s.withOverrides(ctx, instanceID, overrides)
	if err != nil {
		return 0, err
	}
	bounds, err := s.DB.Bounds(ctx, instanceID)
	if err != nil {
		return 0, err
	}
	best := 0.0
	for _, bound := range bounds {
		theirs, err := s.withOverrides(ctx, instanceID, bound.Overrides)
		if err != nil {
			return 0, err
		}
		if allowsAll(theirs, ours) {
			best = max(best, bound.Value)
		}
	}
	return best, nil
}

// allowsAll reports whether every plan under our overrides is one under theirs, at the same cost.
func allowsAll(theirs, ours *vrp.Instance) bool {
	looser := func(their, our vrp.VehicleType) bool {
		return their.Capacity[0] >= our.Capacity[0] && // overrides change no other kind of load
			their.LengthLimit() >= our.LengthLimit() && their.DurationLimit() >= our.DurationLimit()
	}
	return theirs.WhatFitsCost == ours.WhatFitsCost && theirs.FleetLimit() >= ours.FleetLimit() &&
		theirs.Margin <= ours.Margin && theirs.Pace() == ours.Pace() &&
		slices.EqualFunc(theirs.VehicleTypes(), ours.VehicleTypes(), looser)
}

// Judge returns the result of a valid plan, held against a known bound or 0.
func Judge(valid vrp.Evaluation, bound float64) vrp.Result {
	result := vrp.NewResult(valid)
	switch {
	case bound == 0, bound > valid.Cost*(1+1e-6): // a bound that a plan undercuts proves nothing
	case valid.Cost <= bound+vrp.Tolerance:
		result.Status, result.LowerBound = vrp.Optimal, result.Cost
	default:
		result.LowerBound = &bound
	}
	return result
}

// SavePlan stores an edit of a run's plan as a run of its own, if it keeps that run's rules.
func (s *Service) SavePlan(ctx context.Context, from Run, plan vrp.FleetPlan) (id string, err error) {
	evaluation := vrp.EvaluateFleet(from.Instance, plan.Clone())
	if !evaluation.Valid() {
		return "", problem.New(http.StatusUnprocessableEntity, "only a valid plan can be saved. %s", evaluation.Violations[0].Message)
	}
	bound, err := s.KnownBound(ctx, from.InstanceID, from.Overrides)
	if err != nil {
		return "", err
	}
	run := db.NewRun{InstanceID: from.InstanceID, ParentID: from.ID, Settings: db.Settings{Method: db.Manual, Overrides: from.Overrides}}
	if err := s.Follow(ctx, &run); err != nil {
		return "", err
	}
	plan = vrp.NewResult(evaluation).FleetPlan()
	for k := range run.Previous {
		if !run.Previous[k : k+1].ContinuedBy(plan) { // the dispatcher has the last word
			run.Previous[k].Served = 0
		}
	}
	if underWay := vrp.EvaluateFleet(from.Instance, replan.WithDepartures(from.Instance, plan, run.Previous)); underWay.Valid() {
		evaluation = underWay
	}
	result := Judge(evaluation, bound)
	result.LeftOut = solver.LeftOut(ctx, from.Instance, result.FleetPlan())
	replan.Identify(from.Instance, &result, run.Previous)
	id, err = s.DB.SaveRun(ctx, run, result)
	return id, problem.Missing(err, "run")
}

// Optimise queues a run that starts from an edit of another's plan, valid or not, and keeps the
// locked routes as they are.
func (s *Service) Optimise(ctx context.Context, from Run, start, locked vrp.FleetPlan) (id string, err error) {
	bound, err := s.KnownBound(ctx, from.InstanceID, from.Overrides)
	if err != nil {
		return "", err
	}
	return s.QueueRun(ctx, db.NewRun{
		InstanceID: from.InstanceID, ParentID: from.ID,
		Settings: db.Settings{Method: solver.Auto, TimeLimit: from.TimeLimit, Overrides: from.Overrides},
		Input:    db.Input{FleetStart: start, FleetLocked: locked, KnownBound: bound},
	})
}
