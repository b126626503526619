package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/web/internal/access"
	"milkrun/web/internal/service"
)

// readiness says whether runs can be solved, and if not, why. A stranger gets no particulars.
func readiness(s *service.Service, guard *access.Guard) echo.HandlerFunc {
	return func(c echo.Context) error {
		switch obstacle := s.Obstacle(""); {
		case !obstacle.Exists():
			return c.String(http.StatusOK, "ok\n")
		case guard.Admits(c):
			return c.String(http.StatusServiceUnavailable, obstacle.String()+"\n")
		default:
			return c.String(http.StatusServiceUnavailable, obstacle.Summary()+"\n")
		}
	}
}
