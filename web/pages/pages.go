// Package pages serves the dashboard. Each feature has a file with its routes and handlers, which
// parse, call the service, and render a template or redirect. An error that they return is shown as
// a page, in the words of package problem.
package pages

import (
	"github.com/labstack/echo/v4"

	"milkrun/templates/ui"
	"milkrun/web/internal/access"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// Config is what the pages need.
type Config struct {
	Service *service.Service
	Guard   *access.Guard
	// TileURL is the street map's address with {z}, {x} and {y}. Empty offers no street map.
	TileURL string
}

type handlers struct {
	service *service.Service
	guard   *access.Guard
	site    ui.Site
}

// Register adds the pages' routes. It returns what shows a problem as a page.
func Register(e *echo.Echo, config Config) (showProblem func(echo.Context, *problem.Problem) error) {
	h := &handlers{
		service: config.Service,
		guard:   config.Guard,
		site:    ui.NewSite(config.TileURL, config.Guard.HasPassword()),
	}
	h.homeRoutes(e)
	h.previewRoutes(e)
	h.instanceRoutes(e)
	h.roadRoutes(e)
	h.streetRoutes(e)
	h.placeRoutes(e)
	h.runRoutes(e)
	h.signInRoutes(e)
	h.shareRoutes(e)
	h.setupRoutes(e)
	h.historyRoutes(e)
	h.compareRoutes(e)
	h.sweepRoutes(e)
	h.planEditorRoutes(e)
	h.instanceEditorRoutes(e)
	h.studyRoutes(e)
	return h.showProblem
}
