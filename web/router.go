package web

import (
	"net/http"
	"runtime"

	"github.com/labstack/echo/v4"

	"milkrun/static"
	"milkrun/web/internal/access"
	"milkrun/web/internal/api"
	"milkrun/web/internal/memory"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
	"milkrun/web/pages"
)

func newRouter(config Config, s *service.Service, guard *access.Guard, counts *metrics) *echo.Echo {
	tiles, _ := config.tileSource() // checked by Open
	if tiles == "" {
		config.TileURL = ""
	}
	e := echo.New()
	e.Use(observe(config.Log, counts))
	answerHead(e)
	uploads := memory.NewUploads(min(memory.Total()/4, 3<<30)) // runs may take half
	e.Use(secureHeaders(tiles), limitClients(clientPatience, uploads), guard.RequireOwnSite, guard.RequirePassword)
	e.Use(takeTurns(2 * runtime.GOMAXPROCS(0)))

	e.GET("/healthz", func(c echo.Context) error { return c.String(http.StatusOK, "ok\n") })
	e.GET("/readyz", readiness(s, guard))
	e.GET(static.Prefix+"*", echo.WrapHandler(static.Handler()))
	e.GET("/metrics", echo.WrapHandler(counts.handler(s)))
	api.Register(e, s)
	showProblem := pages.Register(e, pages.Config{Service: s, Guard: guard, TileURL: config.TileURL})

	e.HTTPErrorHandler = func(err error, c echo.Context) {
		if c.Response().Committed {
			return
		}
		c.Response().Header().Del(echo.HeaderContentDisposition)
		c.Response().Header().Del(echo.HeaderContentType)
		// If the answer cannot be written, there is no one left to tell.
		if p := problem.From(err); access.ForScripts(c.Request().URL.Path) {
			c.Response().Header().Set(echo.HeaderContentType, "application/problem+json")
			_ = c.JSON(p.Status, p)
		} else {
			_ = showProblem(c, p)
		}
	}
	return e
}
