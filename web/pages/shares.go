package pages

import (
	"cmp"
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/internal/bidi"
	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/problem"
)

func (h *handlers) shareRoutes(e *echo.Echo) {
	e.POST("/runs/:id/shares", h.shareRun)
	e.GET("/shares", h.listShares)
	e.POST("/shares/:id/expiry", h.changeExpiry)
	e.POST("/shares/:id/revoke", h.revokeShare)
	h.dispatchRoutes(e)
}

func (h *handlers) shareRun(c echo.Context) error {
	route, err := strconv.Atoi(cmp.Or(c.FormValue("route"), "0"))
	if err != nil {
		return problem.New(http.StatusBadRequest, "the route must be given by its number")
	}
	return h.createShare(c, []string{c.Param("id")}, route)
}

// createShare answers a templates.ShareDialog.
func (h *handlers) createShare(c echo.Context, runIDs []string, route int) error {
	expiresAt, err := expiryOf(c)
	if err != nil {
		return err
	}
	share, err := h.service.Share(c.Request().Context(), runIDs, route, expiresAt)
	if err != nil {
		return err
	}
	if !wantsFragment(c) {
		return redirect(c, "/shares")
	}
	return h.render(c, http.StatusCreated, templates.ShareLink(h.service.ShareURL(c.Request(), share)))
}

// expiryOf reads the field "days". The zero time means never.
func expiryOf(c echo.Context) (time.Time, error) {
	switch days, err := strconv.ParseUint(cmp.Or(c.FormValue("days"), "0"), 10, 16); {
	case err != nil:
		return time.Time{}, problem.New(http.StatusBadRequest, "the expiry must be a number of days, or 0 for never")
	case days == 0:
		return time.Time{}, nil
	default:
		return time.Now().AddDate(0, 0, int(days)), nil
	}
}

func (h *handlers) listShares(c echo.Context) error {
	shares, paging, err := paged(pageNumber(c), func(limit, offset int) ([]db.Share, error) {
		return h.service.DB.Shares(c.Request().Context(), "", limit, offset)
	})
	if err != nil {
		return err
	}
	views := viewsOf(shares, func(share db.Share) templates.Share {
		return shareView(share, h.service.ShareURL(c.Request(), share))
	})
	return h.render(c, http.StatusOK, templates.SharesPage(views, paging))
}

func shareView(share db.Share, address string) templates.Share {
	view := templates.Share{
		ID: share.ID, URL: address, Title: share.Title, Shows: "Whole plan", Target: "/runs/" + share.RunIDs[0],
		CreatedAt: share.CreatedAt, ExpiresAt: share.ExpiresAt, Expired: share.Expired(),
	}
	switch share.Kind() {
	case db.ShareRun:
	case db.ShareRoute:
		view.Shows = "Route " + strconv.Itoa(share.Route)
	case db.ShareDriver:
		view.Shows = "Driver's link for " + cmp.Or(bidi.Isolate(share.Driver), "route "+strconv.Itoa(share.Route))
		view.Target += "/send"
	case db.ShareComparison:
		view.Shows = "Comparison of " + ui.Count(len(share.RunIDs), "run")
		view.Target = comparisonPath(share.RunIDs...)
	}
	return view
}

func (h *handlers) changeExpiry(c echo.Context) error {
	expiresAt, err := expiryOf(c)
	if err != nil {
		return err
	}
	if err := h.service.SetShareExpiry(c.Request().Context(), c.Param("id"), expiresAt); err != nil {
		return err
	}
	return redirect(c, "/shares")
}

func (h *handlers) revokeShare(c echo.Context) error {
	if err := h.service.RevokeShare(c.Request().Context(), c.Param("id")); err != nil {
		return err
	}
	return redirect(c, "/shares")
}
