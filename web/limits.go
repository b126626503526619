package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/web/internal/access"
)

// limitBody caps what a request may send. One that announces more is refused before any is read.
func limitBody(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		r, limit := c.Request(), int64(format.MaxBytes)
		if access.Open(r.Method, c.Path()) {
			limit = 1 << 20
		}
		if r.ContentLength > limit {
			return &http.MaxBytesError{Limit: limit}
		}
		r.Body = http.MaxBytesReader(c.Response().Writer, r.Body, limit)
		return next(c)
	}
}
