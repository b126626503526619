package pages

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"reflect"
	"regexp"
	"strconv"

	"github.com/labstack/echo/v4"

	"milkrun/solver/vrp"
	"milkrun/db"
	"milkrun/internal/limits"
	"milkrun/templates"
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

// version is a new version of an instance in the making.
type version struct {
	*revise.Revision
	start
	form form
}

func (h *handlers) revising(next func(echo.Context, version) error) echo.HandlerFunc {
	return func(c echo.Context) (err error) {
		var v version
		if v.form, err = readForm(c); err != nil {
			return err
		}
		// A plan that comes after the editor was opened must not change the rules under it.
		if v.start, err = h.startFrom(c.Request().Context(), c.Param("id"), v.form.text("from"), c.Request().Method == http.MethodGet); err != nil {
			return err
		}
		var changes revise.Changes
		if json.Unmarshal([]byte(cmp.Or(v.form.text("changes"), "{}")), &changes) != nil {
			return problem.New(http.StatusBadRequest, "the changes did not arrive whole; try again")
		}
		in, err := v.form.overrides().Apply(v.ruled)
		if err != nil {
			in, _ = v.ruled, v.form.blame(problem.Invalid(err)) // blame takes every such error
		}
		if v.Revision, err = revise.Apply(in, changes, h.service.HasRoads()); err != nil {
			return problem.Invalid(err)
		}
		v.Instance.Name = cmp.Or(v.form.atMost("name", v.form.text("name"), limits.RunName), nextName(in.Name))
		return next(c, v)
	}
}

var versionSuffix = regexp.MustCompile(`^(.*), version (\d{1,6})$`)

func nextName(name string) string {
	number := 1
	if match := versionSuffix.FindStringSubmatch(name); match != nil {
		name = match[1]
		number, _ = strconv.Atoi(match[2])
	}
	return name + ", version " + strconv.Itoa(number+1)
}

func (v version) view() templates.InstanceEditor {
	view := templates.InstanceEditor{
		ID: v.instanceID, Original: v.ruled, Revised: v.Instance, FleetPlan: v.Carry(v.run.Result.FleetPlan()),
		Numbers: v.Numbers, Depots: v.Depots, Cell: v.Nodes.Cell, Name: v.Name, StopLabel: v.StopLabel,
		Fleet: gridView(v.Fleet), Kinds: gridView(v.Kinds), Shipments: gridView(v.Shipments),
		Tabled: v.Tabled, Clock: v.Clock, Form: v.form.Form, FleetOpen: v.form.text("open") == "fleet",
		Faults: viewsOf(v.Faults, func(fault revise.Fault) templates.CellFault { return templates.CellFault(fault) }),
		Find:   v.form.text("find"),
	}
	view.PageNumber, _ = strconv.Atoi(v.form.text("page"))
	view.Show, _ = strconv.Atoi(v.form.text("show"))
	if v.run.ID != "" {
		view.From = new(runView(v.run.Run))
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
		earlier, err := h.service.DB.InstanceNotes(ctx, v.instanceID)
		if err != nil {
			return "", err
		}
		v.Notes = append(earlier, v.Notes...)
	}
	stored, err := h.service.CreateInstance(ctx, v.Instance, service.Origin{Source: "edit", ParentID: v.instanceID, Notes: v.Notes})
	if err != nil || v.form.text("then") != "plan" {
		return "/instances/" + stored.ID, err
	}
	id, err := h.queueOnVersion(ctx, stored, db.NewRun{
		ParentID: v.run.ID,
		Settings: db.Settings{TimeLimit: v.run.TimeLimit, Overrides: vrp.Overrides{WhatFits: v.run.Overrides.WhatFits}},
		Input:    db.Input{FleetStart: v.Carry(v.run.Result.FleetPlan())},
	})
	switch {
	case err != nil:
		return "", err
	case v.run.Result.Cost == nil:
		return "/runs/" + id, nil
	}
	return comparisonPath(v.run.ID, id), nil
}
