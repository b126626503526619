package pages

import (
	"encoding/json"
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/templates/draw"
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

type editedRoutes []templates.EditedRoute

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
			for r, stops := range run.Result.Plan() {
				routes = append(routes, templates.EditedRoute{Stops: stops, Locked: r < run.LockedRoutes, Open: run.Stops <= draw.MaxPinned})
			}
		} else if json.Unmarshal([]byte(text), &routes) != nil || !routes.visitEachOnce(run.Stops) {
			return problem.New(http.StatusBadRequest, "the routes must hold each stop once; reload the page")
		}
		return next(c, run, routes)
	})
}

func (routes editedRoutes) plan() (plan vrp.Plan) {
	for _, route := range routes {
		plan = append(plan, route.Stops)
	}
	return plan
}

func (routes editedRoutes) visitEachOnce(stops int) bool {
	visits := slices.Sorted(slices.Values(slices.Concat(routes.plan()...)))
	return len(routes) <= stops+1 && len(visits) == stops && visits[0] == 1 && visits[stops-1] == stops && len(slices.Compact(visits)) == stops
}

func (h *handlers) planEditor(c echo.Context, run shownRun, routes editedRoutes) (templates.PlanEditor, error) {
	if !slices.ContainsFunc(routes, func(route templates.EditedRoute) bool { return len(route.Stops) == 0 }) {
		routes = append(routes, templates.EditedRoute{Stops: []int{}, Open: true}) // to start another route on
	}
	editor := templates.PlanEditor{From: run.page(), Routes: routes, Evaluation: vrp.Evaluate(run.Instance, routes.plan())}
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

// checkPlan measures an edit. The stop that "fit" names is first moved to its best place on its route.
func (h *handlers) checkPlan(c echo.Context, run shownRun, routes editedRoutes) error {
	fit := int(newForm(c.Request().Form).whole("fit", 0))
	for r, route := range routes {
		if slices.Contains(route.Stops, fit) {
			routes[r].Stops = revise.Fit(run.Instance, route.Stops, fit)
		}
	}
	editor, err := h.planEditor(c, run, routes)
	if err != nil {
		return err
	}
	return h.render(c, http.StatusOK, editor.Update())
}

func (h *handlers) savePlan(c echo.Context, run shownRun, routes editedRoutes) error {
	id, err := h.service.SavePlan(c.Request().Context(), run.Run, routes.plan().FleetPlan())
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}

func (h *handlers) optimisePlan(c echo.Context, run shownRun, routes editedRoutes) error {
	locked := slices.DeleteFunc(slices.Clone(routes), func(route templates.EditedRoute) bool { return !route.Locked })
	// Checked here as well, so that the message has the route's number as on the page.
	for r, route := range routes {
		if _, valid := vrp.EvaluateRoute(run.Instance, route.Stops); route.Locked && !valid {
			return problem.New(http.StatusUnprocessableEntity, "route %d is locked and breaks a rule; unlock it or put it right", r+1)
		}
	}
	id, err := h.service.Optimise(c.Request().Context(), run.Run, routes.plan().FleetPlan(), locked.plan().FleetPlan())
	if err != nil {
		return err
	}
	return redirect(c, "/runs/"+id)
}
