package pages

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// runAgain makes the change that "fix" picks, or plans what fits, or else goes on from the run's
// plan for longer.
func (h *handlers) runAgain(c echo.Context, run shownRun) error {
	ctx := c.Request().Context()
	input, err := h.service.DB.RunInput(ctx, run.ID)
	if err != nil {
		return err
	}
	next := db.NewRun{InstanceID: run.InstanceID, ParentID: run.ID, Settings: run.Settings}
	next.FleetLocked = input.LockedPlan()
	// The baselines take no starting plan, and more time does nothing for them.
	if next.Method == db.Manual || next.Method == solver.Nearest || next.Method == solver.FisherJaikumar {
		next.Method = solver.Auto
	}
	var id string
	switch {
	case c.FormValue("fix") != "":
		id, err = h.queueFixed(ctx, run, next, c.FormValue("fix"))
	case c.FormValue("what_fits") != "":
		next.Overrides.WhatFits, next.Method, next.FleetStart = true, methodForAnyRule(next.Method), input.StartPlan()
		id, err = h.service.QueueRun(ctx, next)
	default:
		next.FleetStart, next.TimeLimit = run.Result.FleetPlan(), runView(run.Run.Run).Longer()
		if input.Replan == vrp.KeepOrder || input.Replan == vrp.FewMoves { // more time must not undo the steadiness
			next.Replan = input.Replan
		}
		next.Seed++ // or the search would begin by repeating itself
		if run.LockedRoutes == 0 && run.State != db.Failed {
			next.KnownBound = *cmp.Or(run.Result.LowerBound, new(float64))
		}
		id, err = h.service.QueueRun(ctx, next)
	}
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}

// methodForAnyRule replaces a method that knows only alike vehicles serving every stop.
func methodForAnyRule(method solver.Method) solver.Method {
	if method == solver.Search || method == solver.Exact {
		return method
	}
	return solver.Auto
}

// queueFixed queues a run with one of a run's fixes. A change to the fleet takes a new version of
// the instance.
func (h *handlers) queueFixed(ctx context.Context, run shownRun, next db.NewRun, choice string) (string, error) {
	k, err := strconv.Atoi(choice)
	if err != nil || k < 0 || k >= len(run.Result.Fixes) {
		return "", problem.New(http.StatusBadRequest, "this run has no such fix")
	}
	fix := run.Result.Fixes[k]
	next.FleetStart = fix.Start()
	if overrides, enough := fix.Overrides(next.Overrides); enough {
		next.Overrides = overrides
		return h.service.QueueRun(ctx, next)
	}
	stored, err := h.storeFixed(ctx, run, fix)
	if err != nil {
		return "", err
	}
	next.Method, next.Overrides = methodForAnyRule(next.Method), vrp.Overrides{WhatFits: run.Overrides.WhatFits}
	return h.queueOnVersion(ctx, stored, next)
}

func (h *handlers) storeFixed(ctx context.Context, run shownRun, fix vrp.Fix) (db.Instance, error) {
	from, err := h.startFrom(ctx, run.InstanceID, run.ID, false)
	if err != nil {
		return db.Instance{}, err
	}
	fixed, err := fix.Apply(from.ruled)
	if err != nil {
		return db.Instance{}, problem.Invalid(err)
	}
	notes, err := h.service.DB.InstanceNotes(ctx, run.InstanceID)
	if err != nil {
		return db.Instance{}, err
	}
	if fixed.Name, err = h.service.VersionName(ctx, fixed.Name); err != nil {
		return db.Instance{}, err
	}
	notes = append(notes, "Changed so that there is a plan: "+fix.Label(from.ruled))
	return h.service.CreateInstance(ctx, fixed, service.Origin{Source: "edit", ParentID: run.InstanceID, Notes: notes})
}

// queueOnVersion queues the first run of a new version. If that fails the version goes too, so that
// trying again does not leave two.
func (h *handlers) queueOnVersion(ctx context.Context, version db.Instance, run db.NewRun) (string, error) {
	run.InstanceID = version.ID
	id, err := h.service.QueueRun(ctx, run)
	if err != nil {
		return "", errors.Join(err, h.service.DB.Delete(ctx, db.Deletion{InstanceID: version.ID}))
	}
	return id, nil
}
