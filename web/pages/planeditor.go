package pages

import (
	"encoding/json"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/revise"
	"milkrun/web/internal/service"
)

func (h *handlers) planEditorRoutes(e *echo.Echo) {
	e.GET("/runs/:id/edit", h.editing(h.showPlanEditor))
	e.POST("/runs/:id/edit/check", h.editing(h.checkPlan))
	e.POST("/runs/:id/edit", h.editing(h.savePlan))
	e.POST("/runs/:id/edit/optimise", h.editing(h.optimisePlan))
}

// editing hands on a run's plan as the field "routes" has it, or else as the run left it.
func (h *handlers) editing(next func(echo.Context, shownRun, editedRoutes) error) echo.HandlerFunc {
	return h.owned(func(c echo.Context, run shownRun) error {
		if !run.State.Ended() || run.Result.Cost == nil {
			return problem.New(http.StatusConflict, "a plan can be edited once its run has ended with one")
		}
		f, err := readForm(c)
		if err != nil {
			return err
		}
		var routes editedRoutes
		if text := f.text("routes"); text == "" {
			routes = routesOf(run)
		} else if json.Unmarshal([]byte(text), &routes) != nil || !routes.wellFormed(run.Instance) {
			return problem.New(http.StatusBadRequest, "the routes must hold each stop once; reload the page")
		}
		return next(c, run, routes)
	})
}

func (h *handlers) planEditor(c echo.Context, run shownRun, routes editedRoutes) (templates.PlanEditor, error) {
	routes = routes.tidied(run.Instance)
	evaluation := vrp.EvaluateFleet(run.Instance, routes.plan(run))
	editor := templates.PlanEditor{From: run.page(), Routes: routes, Evaluation: evaluation}
	bound, err := h.service.KnownBound(c.Request().Context(), run.InstanceID, run.Overrides)
	if editor.Evaluation.Valid() {
		editor.Result = service.Judge(editor.Evaluation, bound)
	}
	return editor, err
}

func (h *handlers) showPlanEditor(c echo.Context, run shownRun, routes editedRoutes) error {
	editor, err := h.planEditor(c, run, routes)
	if err != nil {
		return err
	}
	return h.render(c, http.StatusOK, editor.Page())
}

// checkPlan measures an edit. First the stop that "fit" names is moved to its best place on its
// route, and the route that "reload" names gets one more reload.
func (h *handlers) checkPlan(c echo.Context, run shownRun, routes editedRoutes) error {
	f := newForm(c.Request().Form)
	fit, reload := int(f.whole("fit", 0)), int(f.whole("reload", 0))
	for r, route := range routes.driven() {
		if fit > 0 && slices.Contains(route.Stops, fit) {
			routes.set(r, revise.Fit(run.Instance, route.Planned(), fit))
		} else if r+1 == reload {
			routes.set(r, revise.AddReload(run.Instance, route.Planned()))
		}
	}
	editor, err := h.planEditor(c, run, routes)
	if err != nil {
		return err
	}
	return h.render(c, http.StatusOK, editor.Update())
}

func (h *handlers) savePlan(c echo.Context, run shownRun, routes editedRoutes) error {
	id, err := h.service.SavePlan(c.Request().Context(), run.Run, routes.plan(run))
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}

func (h *handlers) optimisePlan(c echo.Context, run shownRun, routes editedRoutes) error {
	plan := routes.plan(run)
	var locked vrp.FleetPlan
	for r, route := range plan {
		if !routes[r].Locked {
			continue
		}
		// Checked here as well, so that the message has the route's number as on the page.
		if _, valid := vrp.EvaluateFleetRoute(run.Instance, route); !valid {
			return problem.New(http.StatusUnprocessableEntity,
				"route %d is locked and breaks a rule; unlock it or put it right", r+1)
		}
		locked = append(locked, route)
	}
	id, err := h.service.Optimise(c.Request().Context(), run.Run, plan, locked)
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}
