package pages

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strconv"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/service"
)

// openInstance fills the form with the settings of the run that "from" names, if any.
func (h *handlers) openInstance(c echo.Context) error {
	f := newForm(url.Values{})
	if id := c.QueryParam("from"); id != "" {
		run, err := h.service.Run(c.Request().Context(), id)
		if err != nil {
			return err
		}
		f.fillFrom(run)
	}
	return h.showInstance(c, http.StatusOK, f)
}

func (f form) fillFrom(run service.Run) {
	f.Values.Set("from", run.ID)
	f.Values.Set("method", string(run.Method))
	if run.TimeLimit > 0 {
		f.Values.Set("seconds", strconv.FormatFloat(run.TimeLimit.Seconds(), 'f', -1, 64))
	}
	if run.Seed != 0 {
		f.Values.Set("seed", strconv.FormatInt(run.Seed, 10))
	}
	if run.Overrides.WhatFits {
		f.Values.Set("what_fits", "true")
	}
	for name, override := range service.OverrideFields(&run.Overrides) {
		f.Values.Set(name, override.String())
	}
	f.Values.Set("speed", run.Overrides.Speed.String())
	f.Values.Set("margin", run.Overrides.Margin.String())
	f.Values.Set("day", templates.DayOf(run.Instance))
}

// planBefore returns the plan that an instance's next run follows, and how it does unless the form
// says otherwise. That is the plan of the run in the field "from" or, for an edit that has not been
// planned yet, the last one of the version before.
func (h *handlers) planBefore(ctx context.Context, stored db.Instance, f form) (before followed, usual vrp.Replan, err error) {
	id := f.text("from")
	if id == "" && stored.ParentID != "" && stored.Source == "edit" {
		if id, err = h.lastPlanBefore(ctx, stored); err != nil {
			return before, "", err
		}
	}
	if id == "" {
		return before, "", nil
	}
	run, err := h.service.Run(ctx, id)
	if err != nil {
		return before, "", err
	}
	dispatch, err := h.service.DispatchOf(ctx, run)
	if err != nil {
		return before, "", err
	}
	// Other settings are tried for what they can give, until the drivers rely on the plan.
	if usual = vrp.KeepOrder; run.InstanceID == stored.ID && !dispatch.Open() {
		usual = vrp.Afresh
	}
	before, err = h.follow(ctx, run)
	return before, usual, err
}

func (h *handlers) lastPlanBefore(ctx context.Context, version db.Instance) (runID string, err error) {
	if _, err := h.service.DB.LastPlanned(ctx, version.ID); !errors.Is(err, db.ErrNotFound) {
		return "", err
	}
	last, err := h.service.DB.LastPlanned(ctx, version.ParentID)
	if errors.Is(err, db.ErrNotFound) {
		return "", nil
	}
	return last.ID, err
}

func (h *handlers) startRun(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	settings := db.Settings{Method: solver.Method(f.text("method")), Seed: f.whole("seed", 0), TimeLimit: f.seconds(), Overrides: f.overrides()}
	settings.Overrides.WhatFits = f.text("what_fits") != ""
	if f.valid() {
		id, err := h.queueFromForm(c.Request().Context(), f, db.NewRun{InstanceID: c.Param("id"), Settings: settings})
		if err == nil {
			return redirect(c, "/runs/"+id)
		}
		if err := f.blame(err); err != nil {
			return err
		}
	}
	return h.showInstance(c, http.StatusBadRequest, f)
}

func (h *handlers) queueFromForm(ctx context.Context, f form, run db.NewRun) (string, error) {
	stored, in, err := h.service.Instance(ctx, run.InstanceID)
	if err != nil {
		return "", err
	}
	// The form always names a kind of day, and the instance's own is no override.
	if run.Overrides.LeaveEarly.Value == in.LeaveEarly && f.text("day") != "" {
		run.Overrides.LeaveEarly = vrp.Setting[bool]{}
	}
	if run.Overrides.EvenWorkloads.Value == in.EvenWorkloads && f.text("day") != "" {
		run.Overrides.EvenWorkloads = vrp.Setting[bool]{}
	}
	before, usual, err := h.planBefore(ctx, stored, f)
	if err != nil {
		return "", err
	}
	if ruled, err := run.Overrides.Apply(in); err == nil && before.previous != nil { // QueueRun reports the error
		run.ParentID = before.run.ID
		run.Input, _ = before.carry(f, usual, before.match(ruled), ruled)
	}
	return h.service.QueueRun(ctx, run)
}
