package pages

import (
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// driverSheet returns what a driver's link shows, without the lines along the roads.
func (h *handlers) driverSheet(c echo.Context, link db.Share) (sheet templates.SheetsPage, run shownRun, err error) {
	ctx := c.Request().Context()
	dispatch, err := h.service.DB.Dispatch(ctx, link.DispatchID)
	if err != nil {
		return sheet, run, problem.Missing(err, "link")
	}
	if dispatch.RunID != link.RunIDs[0] { // a plan was sent since the link was read
		if link, err = h.service.OpenShare(ctx, link.Token); err != nil {
			return sheet, run, err
		}
		return h.driverSheet(c, link)
	}
	if run, err = h.sharedRun(c, link); err != nil {
		return sheet, run, err
	}
	marks, err := h.service.DB.Marks(ctx, dispatch.ID, dispatch.InstanceID)
	if err != nil {
		return sheet, run, err
	}
	updates, err := h.service.DB.RouteUpdates(ctx, link.ID)
	if err != nil {
		return sheet, run, err
	}
	sheet = templates.SheetsPage{RunPage: run.page(), Route: link.Route, Alone: true, Driver: &templates.DriverLink{
		Updates: viewsOf(updates, func(update db.RouteUpdate) templates.RouteUpdate {
			return templates.RouteUpdate{Edition: update.Edition, SentAt: update.SentAt, Changes: changeViews(update.Changes)}
		}),
	}}
	sheet.Dispatch = dispatchView(service.Dispatch{Dispatch: dispatch, Marks: marks}, run.Run)
	sheet.HasNewer, err = h.service.DB.HasNewerPlan(ctx, run.ID, dispatch)
	return sheet, run, err
}

// showDriverSheet answers a script only if the sheet is no longer the version that it has "seen".
func (h *handlers) showDriverSheet(c echo.Context, link db.Share) error {
	sheet, run, err := h.driverSheet(c, link)
	if err != nil {
		return err
	}
	if wantsFragment(c) && c.QueryParam("seen") == sheet.Version() {
		return c.NoContent(http.StatusNoContent)
	}
	sheet.Roads = h.withRoads(c, run, service.LinePatience).Roads
	if wantsFragment(c) {
		return h.render(c, http.StatusOK, sheet.DriverSheet())
	}
	return h.render(c, http.StatusOK, sheet.Page())
}

// markStop is the one thing that can be changed through a link.
func (h *handlers) markStop(c echo.Context) error {
	ctx := c.Request().Context()
	link, err := h.service.OpenShare(ctx, c.Param("token"))
	if err != nil {
		return err
	}
	mark := service.NewMark{State: db.MarkState(c.FormValue("state")), Note: c.FormValue("note")}
	mark.Stop, _ = strconv.Atoi(c.FormValue("stop")) // 0 is on no route
	mark.Edition, _ = strconv.Atoi(c.FormValue("edition"))
	if err := h.service.Mark(ctx, link, mark); err != nil {
		return err
	}
	sheet, _, err := h.driverSheet(c, link)
	if err != nil {
		return err
	}
	if !wantsFragment(c) || sheet.Dispatch.Edition != mark.Edition {
		return redirect(c, sheet.Base)
	}
	return h.render(c, http.StatusOK, sheet.Tick(mark.Stop), sheet.Tally())
}
