package pages

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/templates"
	"milkrun/web/internal/service"
)

// openShare shows what a link shares.
func (h *handlers) openShare(c echo.Context) error {
	share, err := h.service.OpenShare(c.Request().Context(), c.Param("token"))
	if err != nil {
		return err
	}
	if share.Kind() == db.ShareDriver {
		return h.showDriverSheet(c, share)
	}
	run, err := h.sharedRun(c, share)
	if err != nil {
		return err
	}
	switch share.Kind() {
	case db.ShareRun:
		return h.showRun(c, run)
	case db.ShareRoute:
		sheet := templates.SheetsPage{RunPage: h.withRoads(c, run, service.LinePatience), Route: share.Route, Alone: true}
		if err := h.addDispatch(c, run, &sheet.RunPage); err != nil {
			return err
		}
		return h.render(c, http.StatusOK, sheet.Page())
	default:
		return h.showComparison(c, share.RunIDs, run.base, true)
	}
}

// shared serves a part of a run's page, only through a link that shares the whole run.
func (h *handlers) shared(next runHandler) echo.HandlerFunc {
	return func(c echo.Context) error {
		share, err := h.service.OpenShare(c.Request().Context(), c.Param("token"))
		if err != nil {
			return err
		}
		if share.Kind() != db.ShareRun {
			return echo.ErrNotFound
		}
		run, err := h.sharedRun(c, share)
		if err != nil {
			return err
		}
		return next(c, run)
	}
}

func (h *handlers) sharedRun(c echo.Context, share db.Share) (shownRun, error) {
	run, err := h.service.Run(c.Request().Context(), share.RunIDs[0])
	return shownRun{Run: run, base: "/s/" + share.Token, shared: true}, err
}
