// Package pages serves the dashboard.
package pages

import (
	"github.com/labstack/echo/v4"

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

// Register adds the pages' routes. It returns what shows a problem as a page.
func Register(_ *echo.Echo, _ Config) (showProblem func(echo.Context, *problem.Problem) error) {
	return func(c echo.Context, p *problem.Problem) error { return c.String(p.Status, p.Detail) }
}
