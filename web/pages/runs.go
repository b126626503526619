package pages

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/internal/plans"
	"milkrun/templates"
	"milkrun/templates/draw"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// runHandler serves a run's page or a part of it, to its owners or through a share link.
type runHandler func(c echo.Context, run shownRun) error

// shownRun is a run with the address under which it was asked for.
type shownRun struct {
	service.Run
	base   string
	shared bool
}

func (h *handlers) runRoutes(e *echo.Echo) {
	e.GET("/runs/:id", h.owned(h.showRun))
	e.GET("/s/:token", h.openShare)
	for path, handler := range map[string]runHandler{
		"/events":           h.streamRun,
		"/routes":           h.listRoutes,
		"/routes/:route":    h.showRoute,
		"/find":             h.findStops,
		"/stops.json":       runStops,
		"/sheets":           h.showSheets,
		"/download/:format": h.download,
		"/roads":            h.drawRoads,
		"/map.svg":          h.mapFile,
	} {
		e.GET("/runs/:id"+path, h.owned(handler))
		e.GET("/s/:token"+path, h.shared(handler))
	}
	e.POST("/runs/:id/stop", h.stopRun)
	e.POST("/runs/:id/again", h.owned(h.runAgain))
	e.POST("/runs/:id/replan", h.owned(h.replanRun))
	e.GET("/runs/:id/off", h.owned(h.takeVehiclesOff))
	e.POST("/runs/:id/off", h.owned(h.takeVehiclesOff))
}

func (h *handlers) owned(next runHandler) echo.HandlerFunc {
	return func(c echo.Context) error {
		run, err := h.service.Run(c.Request().Context(), c.Param("id"))
		if err != nil {
			return err
		}
		return next(c, shownRun{Run: run, base: "/runs/" + run.ID})
	}
}

func (r shownRun) page() templates.RunPage {
	return templates.RunPage{
		Run: runView(r.Run.Run), Instance: r.Instance, Result: r.Result, Ahead: r.Ahead, Base: r.base, Shared: r.shared,
		Obstacle: r.Obstacle.Summary(), ObstacleDetail: r.Obstacle.Detail,
		Trace:     viewsOf(r.Trace, func(point db.Point) templates.TracePoint { return templates.TracePoint(point) }),
		Downloads: r.downloads(),
	}
}

// routeNumber reads the number of one of the plan's routes.
func (r shownRun) routeNumber(text string) (int, error) {
	number, err := strconv.Atoi(text)
	if err != nil || plans.Find(r.Result.Routes, number) < 0 {
		return 0, problem.New(http.StatusNotFound, "this plan has no such route")
	}
	return number, nil
}

func (h *handlers) showRun(c echo.Context, run shownRun) error {
	page, err := h.wholePage(c, run)
	if err != nil {
		return err
	}
	return h.render(c, http.StatusOK, page.Page(pageNumber(c)))
}

// wholePage returns a run's page with all that stands around its plan.
func (h *handlers) wholePage(c echo.Context, run shownRun) (templates.RunPage, error) {
	page := h.withRoads(c, run, 0)
	err := h.addDispatch(c, run, &page)
	if err == nil && run.State.Ended() && !run.shared {
		page.Replan, err = h.replanPanel(c, run)
	}
	return page, err
}

func (h *handlers) findStops(c echo.Context, run shownRun) error {
	page := run.page()
	if err := h.addDispatch(c, run, &page); err != nil {
		return err
	}
	return h.render(c, http.StatusOK, page.Found(fmt.Sprintf("%.100s", c.QueryParam("find"))))
}

func (h *handlers) listRoutes(c echo.Context, run shownRun) error {
	open, _ := run.routeNumber(c.QueryParam("open")) // 0 opens none
	return h.render(c, http.StatusOK, run.page().Routes(pageNumber(c), open))
}

func (h *handlers) showRoute(c echo.Context, run shownRun) error {
	number, err := run.routeNumber(c.Param("route"))
	if err != nil {
		return err
	}
	return h.render(c, http.StatusOK, run.page().RouteDetail(number))
}

func runStops(c echo.Context, run shownRun) error {
	return c.JSON(http.StatusOK, draw.Map{Instance: run.Instance}.Stops())
}

func (h *handlers) showSheets(c echo.Context, run shownRun) (err error) {
	if !run.State.Ended() || run.Result.Cost == nil {
		return problem.New(http.StatusConflict, "there are sheets for the drivers once a run has ended with a plan")
	}
	page := templates.SheetsPage{RunPage: h.withRoads(c, run, service.LinePatience), PageNumber: pageNumber(c)}
	if route := c.QueryParam("route"); route != "" {
		if page.Route, err = run.routeNumber(route); err != nil {
			return err
		}
	}
	if err := h.addDispatch(c, run, &page.RunPage); err != nil {
		return err
	}
	if day := c.QueryParam("day"); day != "" {
		if _, err := service.ParseDay(day); err != nil {
			return err
		}
		page.Dispatch.Day = day
	}
	return h.render(c, http.StatusOK, page.Page())
}

func (h *handlers) stopRun(c echo.Context) error {
	if err := h.service.Cancel(c.Request().Context(), c.Param("id")); err != nil {
		return problem.Missing(err, "run")
	}
	return redirect(c, "/runs/"+c.Param("id"))
}
