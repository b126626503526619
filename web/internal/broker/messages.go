package broker

import (
	"context"
	"encoding/json"
	"time"

	"milkrun/solver"
	"milkrun/solver/vrp"
)

// What the server wants of a run. Without a wish, the run is no longer wanted at all.
const (
	wishSolve = "solve"
	wishStop  = "stop"
)

// order is a task without its instance, which has an object of its own.
type order struct {
	Method     solver.Method `json:"method"`
	TimeLimit  time.Duration `json:"time_limit_ns"`
	Spent      float64       `json:"spent_seconds"`
	Seed       int64         `json:"seed"`
	Start      vrp.FleetPlan `json:"start,omitzero"`
	Locked     vrp.FleetPlan `json:"locked,omitzero"`
	KnownBound float64       `json:"known_bound"`
	// WhatFitsCost is the instance's. Its file does not hold it.
	WhatFitsCost float64 `json:"what_fits_cost,omitempty"`
}

// checkpoint is how far a run has got. The next worker goes on from it.
type checkpoint struct {
	// Holder names the attempt under way. It is empty if the last worker handed the run back.
	Holder  string `json:"holder,omitempty"`
	Crashes int    `json:"crashes"`
	solver.Progress
}

// outcome is how a run ended.
type outcome struct {
	Result vrp.Result `json:"result"`
	Error  string     `json:"error,omitempty"`
}

// checkpoint returns nil if no worker has begun on the run. One that does not read counts as none.
func (s *store) checkpoint(ctx context.Context, runID string) (*checkpoint, error) {
	value, err := s.key(ctx, runID+progressKey)
	var saved checkpoint
	if json.Unmarshal(value, &saved) == nil {
		return &saved, nil
	}
	return nil, err
}

func (s *store) setCheckpoint(ctx context.Context, runID string, saved checkpoint) error {
	value, err := json.Marshal(saved)
	if err != nil {
		return err
	}
	return s.setKey(ctx, runID+progressKey, value)
}
