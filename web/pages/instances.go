package pages

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
	"milkrun/web/internal/service"
)

const runsOfInstance = 10

func (h *handlers) instanceRoutes(e *echo.Echo) {
	e.GET("/instances", h.listInstances)
	e.GET("/instances/:id", h.openInstance)
	e.GET("/instances/:id/stops.json", h.instanceStops)
	e.POST("/instances/:id/runs", h.startRun)
}

func (h *handlers) saveInstance(c echo.Context, in *vrp.Instance, origin service.Origin) error {
	stored, err := h.service.CreateInstance(c.Request().Context(), in, origin)
	if err != nil {
		return err
	}
	return redirect(c, "/instances/"+stored.ID)
}

func (h *handlers) listInstances(c echo.Context) error {
	instances, paging, err := paged(pageNumber(c), func(limit, offset int) ([]db.Instance, error) {
		return h.service.DB.Instances(c.Request().Context(), limit, offset)
	})
	if err != nil {
		return err
	}
	rows := viewsOf(instances, func(i db.Instance) templates.InstanceRow {
		return templates.InstanceRow{
			ID: i.ID, Name: i.Name, Edited: i.ParentID != "", CreatedAt: i.CreatedAt,
			Stops: i.Stops, VehicleTypes: i.VehicleTypes, Capacity: i.Capacity,
			Distances: ui.DistanceKind(&vrp.Instance{Metric: i.Metric, Roads: i.Roads}),
		}
	})
	return h.render(c, http.StatusOK, templates.InstancesPage(rows, paging))
}

func (h *handlers) showInstance(c echo.Context, status int, f form) error {
	ctx := c.Request().Context()
	stored, in, err := h.service.Instance(ctx, c.Param("id"))
	if err != nil {
		return err
	}
	notes, err := h.service.DB.InstanceNotes(ctx, stored.ID)
	if err != nil {
		return err
	}
	runs, err := h.service.DB.Runs(ctx, stored.ID, runsOfInstance+1, 0)
	if err != nil {
		return err
	}
	before, usual, err := h.planBefore(ctx, stored, f)
	if err != nil {
		return err
	}
	var following *templates.Following
	if before.previous != nil {
		following = new(before.view())
	}
	return h.render(c, status, templates.InstancePage{
		Following: following, UsualReplan: usual,
		ID: stored.ID, ParentID: stored.ParentID, Instance: in, Notes: notes, Form: f.Form, StopsPage: pageNumber(c), CanMeasure: h.canMeasure(in),
		Runs: viewsOf(runs[:min(len(runs), runsOfInstance)], runView), MoreRuns: len(runs) > runsOfInstance,
	}.Page())
}

func (h *handlers) instanceStops(c echo.Context) error {
	_, in, err := h.service.Instance(c.Request().Context(), c.Param("id"))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, draw.Map{Instance: in}.Stops())
}
