package pages

import (
	"errors"
	"math"
	"math/rand/v2"
	"net/http"
	"sync"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/generate"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

const recentPlans = 6

var examples = sync.OnceValue(generate.Examples)

func (h *handlers) homeRoutes(e *echo.Echo) {
	e.GET("/", func(c echo.Context) error { return h.showHome(c, http.StatusOK, templates.HomePage{}) })
	e.POST("/examples/:slug", h.openExample)
	e.POST("/generate", h.generate)
	e.POST("/instances", h.upload)
	e.GET("/templates/:file", downloadTemplate)
}

func (h *handlers) showHome(c echo.Context, status int, page templates.HomePage) error {
	ctx := c.Request().Context()
	recent, err := h.service.DB.History(ctx, db.HistoryQuery{Filter: db.Filter{Ungrouped: true}, Descending: true, Limit: recentPlans})
	if err != nil {
		return err
	}
	setups, err := h.service.Setups(ctx)
	if err != nil {
		return err
	}
	page.Sent = map[string]bool{}
	for _, run := range recent.Runs {
		dispatch, err := h.service.DB.DispatchOf(ctx, run.ID)
		if err != nil && !errors.Is(err, db.ErrNotFound) {
			return err
		}
		page.Sent[run.ID] = dispatch.RunID == run.ID
	}
	page.Recent, page.Setups = viewsOf(recent.Runs, runView), viewsOf(setups, setupView)
	page.Examples, page.Templates = examples(), viewsOf(templateFiles(), templateLink)
	return h.render(c, status, page.Page())
}

func (h *handlers) openExample(c echo.Context) error {
	stored, err := h.service.OpenExample(c.Request().Context(), c.Param("slug"))
	if err != nil {
		return err
	}
	return redirect(c, "/instances/"+stored.ID)
}

func (h *handlers) generate(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	limits := f.overrides()
	options := generate.Options{
		Stops: int(min(f.whole("stops", generate.DefaultStops), math.MaxInt32)), Layout: generate.Layout(f.text("layout")),
		Seed:     f.whole("seed", 1+rand.Int64N(9999)),
		Capacity: limits.Capacity, Vehicles: limits.Vehicles, MaxRouteLength: limits.MaxRouteLength,
	}
	if options.Stops < 1 && f.Mistakes["stops"] == "" {
		f.Mistakes["stops"] = "there must be at least one stop"
	}
	if f.valid() {
		in, err := generate.Random(options)
		if err == nil {
			return h.saveInstance(c, in, service.Origin{Source: "generated"})
		}
		if err := f.blame(problem.Invalid(err)); err != nil {
			return err
		}
	}
	return h.showHome(c, http.StatusBadRequest, templates.HomePage{Form: f.Form})
}
