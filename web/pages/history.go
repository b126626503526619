package pages

import (
	"cmp"
	"context"
	"encoding/json"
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
	// A row for a whole group has no one status, star or length to be picked or ordered by.
	picksRuns := query.Starred || query.Method != "" || params.Get("status") != ""
	query.OnePerGroup = params.Get("expand") == "" && !picksRuns && (query.Sort == db.ByDate || query.Sort == db.ByInstance)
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
	if page.Runs, err = h.historyRuns(ctx, found.Runs, query.OnePerGroup); err != nil {
		return err
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusOK, page.List())
	}
	return h.render(c, http.StatusOK, page.Page())
}

func (h *handlers) historyRuns(ctx context.Context, runs []db.Run, onePerGroup bool) (rows []templates.HistoryRun, err error) {
	groups := map[string]db.Group{"": {}}
	for _, run := range runs {
		group, known := groups[run.GroupID]
		if !known {
			if group, err = h.service.DB.Group(ctx, run.GroupID); err != nil && !errors.Is(err, db.ErrNotFound) {
				return nil, err
			}
			groups[run.GroupID] = group
		}
		row := templates.HistoryRun{Run: runView(run), Group: groupLink(group)}
		if onePerGroup && group.ID != "" {
			if row.Whole, err = h.groupRow(ctx, group); err != nil {
				return nil, err
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (h *handlers) groupRow(ctx context.Context, group db.Group) (row *templates.HistoryGroup, err error) {
	row = &templates.HistoryGroup{ID: group.ID}
	if group.Kind == service.KindSweep {
		var spec service.SweepSpec
		if err := json.Unmarshal(group.Spec, &spec); err != nil {
			return nil, err
		}
		row.Setting, row.From, row.To = spec.Setting, spec.From, spec.To
	}
	row.Runs, row.Ended, err = h.service.DB.GroupProgress(ctx, group.ID)
	return row, err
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
