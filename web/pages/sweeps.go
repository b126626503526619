package pages

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/sweep"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// groupsListed is how many earlier sweeps or studies a page lists. The history has them all.
const groupsListed = 10

func (h *handlers) sweepRoutes(e *echo.Echo) {
	e.GET("/instances/:id/sweep", h.askSweep)
	e.POST("/instances/:id/sweep", h.startSweep)
	e.GET("/sweeps/:id", h.showSweep)
	e.POST("/sweeps/:id/stop", h.stopGroup(service.KindSweep))
}

// seconds reads the field of that name as a time limit, or returns 0 for a blank one.
func (f form) seconds() time.Duration {
	seconds := f.within("seconds", solver.MaxTimeLimit.Seconds())
	if seconds == 0 {
		return 0
	}
	return max(time.Duration(seconds*float64(time.Second)), time.Millisecond)
}

// askSweep fills the form from the run that "run" names or the last plan, and from the query.
func (h *handlers) askSweep(c echo.Context) error {
	from, err := h.startFrom(c.Request().Context(), c.Param("id"), c.QueryParam("run"), true)
	if err != nil {
		return err
	}
	f := newForm(c.QueryParams())
	f.Values.Set("run", from.run.ID)
	for name, override := range service.OverrideFields(&from.run.Overrides) {
		f.Values.Set(name, override.String())
	}
	return h.showSweepForm(c, http.StatusOK, from, f)
}

func (h *handlers) showSweepForm(c echo.Context, status int, from start, f form) (err error) {
	page := templates.SweepForm{InstanceID: from.instanceID, Instance: from.own, Form: f.Form, Suggested: map[sweep.Setting]sweep.Range{}}
	for _, setting := range sweep.Settings() {
		page.Suggested[setting] = setting.SuggestFleet(from.run.Instance, from.run.Result.FleetPlan())
	}
	if page.Earlier, err = h.earlierSweeps(c.Request().Context(), from.instanceID); err != nil {
		return err
	}
	return h.render(c, status, page.Page())
}

func (h *handlers) earlierSweeps(ctx context.Context, instanceID string) (sweeps []templates.SweepSummary, err error) {
	groups, err := h.service.DB.Groups(ctx, service.KindSweep, instanceID, groupsListed)
	for _, group := range groups {
		var spec service.SweepSpec
		if err := json.Unmarshal(group.Spec, &spec); err != nil {
			return nil, err
		}
		sweeps = append(sweeps, sweepSummary(group, spec))
	}
	return sweeps, err
}

func sweepSummary(group db.Group, spec service.SweepSpec) templates.SweepSummary {
	return templates.SweepSummary{
		ID: group.ID, InstanceID: group.InstanceID, CreatedAt: group.CreatedAt,
		Setting: spec.Setting, Range: sweep.Range{From: min(spec.From, spec.To), To: max(spec.From, spec.To), Step: spec.Step},
	}
}

func (h *handlers) startSweep(c echo.Context) error {
	ctx := c.Request().Context()
	f, err := readForm(c)
	if err != nil {
		return err
	}
	from, err := h.startFrom(ctx, c.Param("id"), f.text("run"), false)
	if err != nil {
		return err
	}
	figure := func(name string) float64 {
		if f.text(name) == "" {
			f.Mistakes[name] = "type a number above 0"
		}
		return f.within(name, vrp.MaxValue)
	}
	spec := service.SweepSpec{Setting: sweep.Setting(f.text("setting")), From: figure("from"), To: figure("to"), Step: figure("step")}
	if err := spec.Setting.Check(); err != nil {
		return problem.Invalid(err)
	}
	f.Values.Del(string(spec.Setting)) // its field is hidden
	model := db.NewRun{
		InstanceID: from.instanceID, Settings: db.Settings{TimeLimit: f.seconds(), Overrides: f.overrides()},
		Input: db.Input{FleetStart: from.run.Result.FleetPlan()},
	}
	if f.valid() {
		id, err := h.service.StartSweep(ctx, spec, model)
		if err == nil {
			return redirect(c, "/sweeps/"+id)
		}
		if err := f.blame(err); err != nil {
			return err
		}
	}
	return h.showSweepForm(c, http.StatusBadRequest, from, f)
}

func (h *handlers) showSweep(c echo.Context) error {
	ctx := c.Request().Context()
	found, err := h.service.Sweep(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	_, in, err := h.service.Instance(ctx, found.InstanceID)
	if err != nil || len(found.Runs) == 0 {
		return cmp.Or(err, problem.Missing(db.ErrNotFound, "sweep"))
	}
	page := templates.SweepPage{
		SweepSummary: sweepSummary(found.Group, found.SweepSpec), Instance: in,
		Runs: viewsOf(found.Runs, runView), Curve: found.Setting.Curve(found.Points), Least: found.Least(),
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusOK, page.Content())
	}
	return h.render(c, http.StatusOK, page.Page())
}

func (h *handlers) stopGroup(kind string) echo.HandlerFunc {
	return func(c echo.Context) error {
		group, err := h.service.Group(c.Request().Context(), kind, c.Param("id"))
		if err != nil {
			return err
		}
		if err := h.service.CancelGroup(c.Request().Context(), group.ID); err != nil {
			return err
		}
		return redirect(c, groupLink(group).URL)
	}
}
