package pages

import (
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/templates"
	"milkrun/web/internal/access"
	"milkrun/web/internal/service"
)

func (h *handlers) dispatchRoutes(e *echo.Echo) {
	e.GET("/runs/:id/send", h.owned(h.showSending))
	e.POST("/runs/:id/send", h.owned(h.sendPlan))
	e.GET("/runs/:id/vehicles", h.owned(h.watchVehicles))
	e.POST(access.MarksRoute, h.markStop)
}

// addDispatch tells a page what the drivers have. A share link learns only the day, and whether its
// plan is still the newest.
func (h *handlers) addDispatch(c echo.Context, run shownRun, page *templates.RunPage) error {
	if !run.State.Ended() {
		return nil
	}
	ctx := c.Request().Context()
	dispatch, err := h.service.DispatchOf(ctx, run.Run)
	if err != nil {
		return err
	}
	if !run.shared {
		page.Dispatch = dispatchView(dispatch, run.Run)
		return nil
	}
	page.Dispatch.Day = dispatch.DayOf(run.Run)
	page.HasNewer, err = h.service.DB.HasNewerPlan(ctx, run.ID, db.Dispatch{})
	return err
}

func dispatchView(d service.Dispatch, run service.Run) templates.Dispatch {
	view := templates.Dispatch{
		Day: d.DayOf(run), Edition: d.Edition, Revision: d.Revision, SentAt: d.SentAt, RunID: d.RunID, Open: d.Open(),
		Marks: make(map[int]templates.Mark, len(d.Marks)),
	}
	for stop, mark := range d.Marks {
		view.Marks[stop] = templates.Mark{Done: mark.State == db.MarkDone, Note: mark.Note, At: mark.At}
	}
	return view
}

// watchVehicles answers with the table of vehicles if a mark or a plan has come since the revision "seen".
func (h *handlers) watchVehicles(c echo.Context, run shownRun) error {
	page := run.page()
	if err := h.addDispatch(c, run, &page); err != nil {
		return err
	}
	if page.Dispatch.Open && c.QueryParam("seen") == strconv.Itoa(page.Dispatch.Revision) {
		return c.NoContent(http.StatusNoContent)
	}
	return h.render(c, http.StatusOK, page.Vehicles(pageNumber(c)))
}

func (h *handlers) showSending(c echo.Context, run shownRun) error {
	ctx := c.Request().Context()
	dispatch, err := h.service.DispatchOf(ctx, run.Run)
	if err != nil {
		return err
	}
	if !dispatch.Open() && dispatch.RunID != run.ID {
		dispatch = service.Dispatch{} // sending begins another day
	}
	sending, err := h.service.Sending(ctx, run.Run, dispatch)
	if err != nil {
		return err
	}
	links, err := h.service.DB.DriverLinks(ctx, dispatch.ID)
	if err != nil {
		return err
	}
	made := map[string]db.Share{}
	for _, link := range links {
		made[link.ID] = link
	}
	page := templates.SendPage{RunPage: run.page(), PageNumber: pageNumber(c), Today: time.Now().Format(time.DateOnly)}
	page.Dispatch = dispatchView(dispatch, run.Run)
	page.Links = viewsOf(sending.Links, func(link db.SentLink) templates.SentLink {
		view := templates.SentLink{Route: link.Route, Driver: link.Driver, Changes: changeViews(link.Changes)}
		if share, exists := made[link.ShareID]; exists {
			view.URL, view.Expired = h.service.ShareURL(c.Request(), share), share.Expired()
		}
		return view
	})
	return h.render(c, http.StatusOK, page.Page())
}

func changeViews(changes []db.RouteChange) []templates.RouteChange {
	return viewsOf(changes, func(change db.RouteChange) templates.RouteChange { return templates.RouteChange(change) })
}

func (h *handlers) sendPlan(c echo.Context, run shownRun) error {
	if _, err := h.service.Send(c.Request().Context(), run.Run, c.FormValue("day")); err != nil {
		return err
	}
	return redirect(c, run.base+"/send")
}
