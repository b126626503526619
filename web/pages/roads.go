package pages

import (
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

func (h *handlers) roadRoutes(e *echo.Echo) {
	e.POST("/instances/:id/roads", func(c echo.Context) error { return h.startMeasuring(c, c.Param("id"), false) })
	e.GET("/instances/:id/roads", h.showMeasuring)
	e.POST("/instances/:id/roads/stop", h.stopMeasuring)
}

func (h *handlers) canMeasure(in *vrp.Instance) bool {
	can, _ := h.service.CanMeasure(in)
	return can
}

// onStreets reports whether the server's street map would measure an instance.
func (h *handlers) onStreets(in *vrp.Instance) bool {
	return h.service.Streets.Map() != nil && h.canMeasure(in)
}

func (h *handlers) startMeasuring(c echo.Context, id string, plan bool) error {
	if err := h.service.StartMeasuring(c.Request().Context(), id, plan); err != nil {
		return err
	}
	return redirect(c, "/instances/"+id+"/roads")
}

func (h *handlers) showMeasuring(c echo.Context) error {
	stored, err := h.service.DB.Instance(c.Request().Context(), c.Param("id"))
	if err != nil {
		return problem.Missing(err, "instance")
	}
	state, found := h.service.Measuring(stored.ID)
	page := templates.RoadsPage{InstanceID: stored.ID, Name: strings.TrimSuffix(stored.Name, service.Unmeasured), Done: state.Done, Total: state.Total}
	part := page.Progress()
	switch {
	case state.RunID != "":
		return redirect(c, "/runs/"+state.RunID)
	case state.InstanceID != "":
		return redirect(c, "/instances/"+state.InstanceID)
	case !found:
		page.Trouble = "the measuring was cancelled, or the server was restarted"
		part = page.Failure()
	case state.Err != nil:
		page.Trouble = problem.From(state.Err).Detail
		part = page.Failure()
	}
	if !wantsFragment(c) {
		part = page.Page()
	}
	return h.render(c, http.StatusOK, part)
}

func (h *handlers) stopMeasuring(c echo.Context) error {
	h.service.StopMeasuring(c.Param("id"))
	return redirect(c, "/instances/"+c.Param("id"))
}

// withRoads returns a run's page with the lines along the roads that are stored or come in time.
func (h *handlers) withRoads(c echo.Context, run shownRun, patience time.Duration) templates.RunPage {
	page, found := run.page(), h.service.RoadLines(c.Request().Context(), run.Run, patience)
	page.Roads = templates.Roads{Lines: found.Lines, Pending: found.Pending, Failed: found.Err != nil}
	if found.Err != nil && !run.shared { // it names the operator's server
		page.Roads.Cause = problem.From(found.Err).Detail
	}
	return page
}

// drawRoads answers a page that was sent without its lines. While some are pending, it is asked again.
func (h *handlers) drawRoads(c echo.Context, run shownRun) error {
	const patience = 15 * time.Second
	page := h.withRoads(c, run, patience)
	return h.render(c, http.StatusOK, page.Map(), page.RoadNote())
}
