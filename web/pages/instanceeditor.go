package pages

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"reflect"
	"strconv"

	"github.com/labstack/echo/v4"

	"milkrun/internal/limits"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/templates/draw"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/revise"
	"milkrun/web/internal/service"
)

func (h *handlers) instanceEditorRoutes(e *echo.Echo) {
	e.GET("/instances/:id/edit", h.revising(h.showInstanceEditor))
	e.GET("/instances/:id/edit/stops.json", h.revising(versionStops))
	e.POST("/instances/:id/edit/check", h.revising(h.checkVersion))
	e.POST("/instances/:id/edit", h.revising(h.saveVersion))
}

// version is a new version of an instance in the making, or an edit of a set-up.
type version struct {
	*revise.Revision
	start
	form   form
	before followed
	setup  *templates.Setup
}

func (h *handlers) revising(next func(echo.Context, version) error) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		var v version
		if v.form, err = readForm(c); err != nil {
			return err
		}
		// A plan that comes after the editor was opened must not change the rules under it.
		ctx, opening := c.Request().Context(), c.Request().Method == http.MethodGet
		if v.start, err = h.startFrom(ctx, c.Param("id"), v.form.text("from"), opening); err != nil {
			return err
		}
		if v.before, err = h.follow(ctx, v.run); err != nil {
			return err
		}
		if err := v.revise(h.service.HasRoads()); err != nil {
			return err
		}
		if v.Instance.Name = v.form.atMost("name", v.form.text("name"), limits.RunName); v.Instance.Name == "" {
			if v.Instance.Name, err = h.service.VersionName(ctx, v.own.Name); err != nil {
				return err
			}
		}
		return next(c, v)
	}
}

// revise makes the changes that the form holds.
func (v *version) revise(canMeasure bool) error {
	var changes revise.Changes
	if json.Unmarshal([]byte(cmp.Or(v.form.text("changes"), "{}")), &changes) != nil {
		return problem.New(http.StatusBadRequest, "the changes did not arrive whole; try again")
	}
	in, err := v.form.overrides().Apply(v.ruled)
	if err != nil {
		in, _ = v.ruled, v.form.blame(problem.Invalid(err)) // blame takes every such error
	}
	v.Revision, err = revise.Apply(in, changes, canMeasure)
	return problem.Invalid(err)
}

func (v version) view() templates.InstanceEditor {
	view := templates.InstanceEditor{
		ID: v.instanceID, Original: v.ruled, Revised: v.Instance, FleetPlan: v.Carry(v.run.Result.FleetPlan()),
		Numbers: v.Numbers, Depots: v.Depots, Cell: v.Nodes.Cell, Name: v.Name, StopLabel: v.StopLabel,
		Fleet: gridView(v.Fleet), Kinds: gridView(v.Kinds), Shipments: gridView(v.Shipments),
		Tabled: v.Tabled, Clock: v.Clock, Form: v.form.Form, FleetOpen: v.form.text("open") == "fleet",
		Faults: viewsOf(v.Faults, func(fault revise.Fault) templates.CellFault { return templates.CellFault(fault) }),
		Find:   v.form.text("find"), Setup: v.setup, RouteNames: draw.NamesOf(v.run.Result.Routes),
	}
	view.PageNumber, _ = strconv.Atoi(v.form.text("page"))
	view.Show, _ = strconv.Atoi(v.form.text("show"))
	if v.run.ID != "" {
		view.From = new(runView(v.run.Run))
	}
	if v.before.previous != nil {
		view.Following = new(v.before.view())
	}
	if v.before.previous != nil && !v.Unmeasured && len(v.Faults) == 0 {
		_, view.Released = v.before.carry(v.form, vrp.KeepOrder, v.Match(), v.Instance)
	}
	return view
}

func gridView(g *revise.Grid) templates.EditedTable {
	return templates.EditedTable{Rows: g.Rows(), Originals: g.Originals, Removed: g.Removed, Cell: g.Cell}
}

func (h *handlers) showInstanceEditor(c echo.Context, v version) error {
	return h.render(c, http.StatusOK, v.view().Page())
}

func versionStops(c echo.Context, v version) error { return c.JSON(http.StatusOK, v.view().Stops()) }

func (h *handlers) checkVersion(c echo.Context, v version) error {
	view := v.view()
	if v.form.text("table") == "" {
		return h.render(c, http.StatusOK, view.Update())
	}
	return h.render(c, http.StatusOK, view.Update(), view.Table(), view.FleetTables())
}

func (h *handlers) saveVersion(c echo.Context, v version) error {
	if v.form.valid() && len(v.Faults) == 0 {
		next, err := h.storeVersion(c.Request().Context(), v)
		if err == nil {
			return redirect(c, next)
		}
		if err := v.form.blame(err); err != nil {
			return err
		}
	}
	return h.render(c, http.StatusBadRequest, v.view().Update())
}

// storeVersion returns the page to go on to.
func (h *handlers) storeVersion(ctx context.Context, v version) (next string, err error) {
	unnamed := *v.Instance
	if unnamed.Name = v.own.Name; v.form.text("name") == "" && reflect.DeepEqual(&unnamed, v.own) {
		return "", problem.New(http.StatusBadRequest, "nothing has changed yet, so there is no new version to save")
	}
	if v.Unmeasured {
		if v.Instance, v.Notes, err = h.service.Measure(ctx, v.Instance, func(int, int) {}); err != nil {
			return "", err
		}
	} else {
		// What was assumed or estimated for the old version still holds for the new.
		earlier, err := h.service.NotesForEdit(ctx, v.instanceID, v.Instance)
		if err != nil {
			return "", err
		}
		v.Notes = append(earlier, v.Notes...)
	}
	stored, err := h.service.CreateInstance(ctx, v.Instance, service.Origin{Source: "edit", ParentID: v.instanceID, Notes: v.Notes})
	if err != nil || v.form.text("then") != "plan" {
		return "/instances/" + stored.ID, err
	}
	input, _ := v.before.carry(v.form, vrp.KeepOrder, v.Match(), v.Instance)
	id, err := h.queueOnVersion(ctx, stored, v.before.onVersion(input))
	return "/runs/" + id, err
}
