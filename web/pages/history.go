package pages

import (
	"cmp"
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

func (h *handlers) historyRoutes(e *echo.Echo) {
	e.GET("/runs", h.showHistory)
	e.POST("/runs/:id/star", h.starRun)
	e.GET("/runs/:id/label", h.askLabel)
	e.POST("/runs/:id/label", h.labelRun)
	e.GET("/delete", h.askToDelete)
	e.POST("/delete", h.deleteForGood)
}

const maxSearch = 200

var historySorts = map[string]db.Sort{
	"date": db.ByDate, "instance": db.ByInstance, "length": db.ByLength, "cost": db.ByCost, "gap": db.ByGap,
}

func historyQuery(params url.Values, page int) (db.HistoryQuery, error) {
	query := db.HistoryQuery{Limit: pageSize, Offset: (page - 1) * pageSize, Filter: db.Filter{
		Search: params.Get("q"), InstanceID: params.Get("instance"), Method: solver.Method(params.Get("method")),
		Starred: params.Get("starred") != "", Ungrouped: params.Get("ungrouped") != "",
	}}
	switch status := params.Get("status"); status {
	case "unfinished":
		query.States = []db.State{db.Queued, db.Running}
	case string(db.Cancelled), string(db.Failed):
		query.States = []db.State{db.State(status)}
	default:
		query.Status = vrp.Status(status)
	}
	column, descending := strings.CutPrefix(cmp.Or(params.Get("sort"), "-date"), "-")
	query.Sort, query.Descending = historySorts[column], descending
	switch {
	case query.Sort == "":
		return query, problem.New(http.StatusBadRequest, "runs can be sorted by date, instance, length, cost or gap")
	case utf8.RuneCountInString(query.Search) > maxSearch:
		return query, problem.New(http.StatusBadRequest, "a search may have up to %d characters", maxSearch)
	}
	return query, nil
}

func (h *handlers) showHistory(c echo.Context) error {
	ctx, params := c.Request().Context(), c.QueryParams()
	query, err := historyQuery(params, pageNumber(c))
	if err != nil {
		return err
	}
	found, err := h.service.DB.History(ctx, query)
	if err != nil {
		return err
	}
	if len(found.Runs) == 0 && query.Offset > 0 { // as after deleting all of the last page
		params.Del("page")
		return redirect(c, "/runs?"+params.Encode())
	}
	page := templates.HistoryPage{Query: params, Number: pageNumber(c), Skipped: query.Offset, Total: found.Total, More: found.More}
	if query.InstanceID != "" {
		instance, err := h.service.DB.Instance(ctx, query.InstanceID)
		if err != nil {
			return problem.Missing(err, "instance")
		}
		page.InstanceName = instance.Name
	}
	if page.Runs, err = h.historyRuns(ctx, found.Runs); err != nil {
		return err
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusOK, page.List())
	}
	return h.render(c, http.StatusOK, page.Page())
}

func (h *handlers) historyRuns(ctx context.Context, runs []db.Run) (rows []templates.HistoryRun, err error) {
	links := map[string]ui.Link{"": {}}
	for _, run := range runs {
		if _, known := links[run.GroupID]; !known {
			group, err := h.service.DB.Group(ctx, run.GroupID)
			if err != nil && !errors.Is(err, db.ErrNotFound) {
				return nil, err
			}
			links[run.GroupID] = groupLink(group)
		}
		rows = append(rows, templates.HistoryRun{Run: runView(run), Group: links[run.GroupID]})
	}
	return rows, nil
}

func groupLink(group db.Group) ui.Link {
	switch group.Kind {
	case service.KindSweep:
		return ui.Link{Text: "Sweep", URL: "/sweeps/" + group.ID}
	case service.KindStudy:
		return ui.Link{Text: "Study", URL: "/study/" + group.ID}
	}
	return ui.Link{}
}
