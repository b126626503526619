package pages

import (
	"context"
	"errors"
	"net/http"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// start is an instance with the run of it that a sweep or an edit goes on from, if there is one.
type start struct {
	instanceID string
	own        *vrp.Instance
	// ruled has the run's capacity and limits in force, but not the stand-in costs of "Plan what fits".
	ruled *vrp.Instance
	// run has no ID if there is none. Its Instance is set even then.
	run service.Run
}

// startFrom takes the run with an id, or without one the instance's last plan if orLast is set.
func (h *handlers) startFrom(ctx context.Context, instanceID, runID string, orLast bool) (start, error) {
	_, in, err := h.service.Instance(ctx, instanceID)
	found := start{instanceID: instanceID, own: in, ruled: in, run: service.Run{Instance: in}}
	if err == nil && runID == "" && orLast {
		var last db.Run
		if last, err = h.service.DB.LastPlanned(ctx, instanceID); errors.Is(err, db.ErrNotFound) {
			err = nil
		}
		runID = last.ID
	}
	if err != nil || runID == "" {
		return found, err
	}
	if found.run, err = h.service.Run(ctx, runID); err != nil {
		return found, err
	}
	if found.run.InstanceID != instanceID {
		return found, problem.New(http.StatusBadRequest, "that run is of another instance")
	}
	rules := found.run.Overrides
	rules.WhatFits = false
	found.ruled, err = rules.Apply(in)
	return found, err
}
