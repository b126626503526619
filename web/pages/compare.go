package pages

import (
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"milkrun/internal/limits"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

func (h *handlers) compareRoutes(e *echo.Echo) {
	e.GET("/compare", h.compare)
	e.POST("/compare/shares", h.shareComparison)
}

func comparedIDs(c echo.Context) ([]string, error) {
	f, err := readForm(c)
	if err != nil {
		return nil, err
	}
	ids := f.Values["run"]
	if !service.Comparable(ids) {
		return nil, problem.New(http.StatusBadRequest,
			"a comparison takes 2 to %d different runs; tick them in the list of runs", limits.ComparedRuns)
	}
	return ids, nil
}

func comparisonPath(runIDs ...string) string { return "/compare?" + url.Values{"run": runIDs}.Encode() }

func (h *handlers) compare(c echo.Context) error {
	ids, err := comparedIDs(c)
	if err != nil {
		return err
	}
	return h.showComparison(c, ids, comparisonPath(ids...), false)
}

func (h *handlers) shareComparison(c echo.Context) error {
	ids, err := comparedIDs(c)
	if err != nil {
		return err
	}
	return h.createShare(c, ids, 0)
}

func (h *handlers) showComparison(c echo.Context, runIDs []string, address string, shared bool) error {
	ctx := c.Request().Context()
	var runs []templates.ComparedRun
	for _, id := range runIDs {
		run, err := h.service.Run(ctx, id)
		if err != nil {
			return err
		}
		family, err := h.service.DB.FirstVersion(ctx, run.InstanceID)
		if err != nil {
			return problem.Missing(err, "run")
		}
		runs = append(runs, templates.ComparedRun{RunPage: shownRun{Run: run, shared: shared}.page(), Family: family})
	}
	comparison := templates.NewComparison(runs, address, shared)
	if wantsFragment(c) {
		return h.render(c, http.StatusOK, comparison.Content())
	}
	return h.render(c, http.StatusOK, comparison.Page())
}
