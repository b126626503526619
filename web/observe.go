package web

import (
	"fmt"
	"log/slog"
	"net/http"
	"runtime/debug"
	"strings"
	"time"

	"github.com/labstack/echo/v4"
)

// observe answers errors and panics, and counts and logs each request. It logs the route's pattern and never
// the path or query, which may hold a share link's token or a customer's name.
func observe(log *slog.Logger, counts *metrics) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			began := time.Now()
			err := guarded(next, c)
			if err != nil {
				c.Error(err)
			}
			r, status, took := c.Request(), c.Response().Status, time.Since(began)
			counts.countRequest(c.Path(), status, took)
			level := slog.LevelInfo
			facts := []slog.Attr{
				slog.String("method", r.Method), slog.String("route", c.Path()), slog.Int("status", status), slog.Duration("took", took),
			}
			if id := c.Param("id"); id != "" && status < http.StatusBadRequest {
				facts = append(facts, slog.String("id", id))
			}
			switch {
			case c.Path() == "/readyz": // its cause is logged where it arises
				level = slog.LevelDebug
			case status >= http.StatusInternalServerError:
				level, facts = slog.LevelError, append(facts, slog.Any("error", err))
			case status == http.StatusUnauthorized, status == http.StatusForbidden, status == http.StatusTooManyRequests:
				level, facts = slog.LevelWarn, append(facts, slog.String("from", r.RemoteAddr))
			case c.Path() == "/healthz", c.Path() == "/metrics", strings.HasPrefix(c.Path(), "/static/"):
				level = slog.LevelDebug
			}
			log.LogAttrs(r.Context(), level, "request", facts...)
			return nil
		}
	}
}

func guarded(handle echo.HandlerFunc, c echo.Context) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return handle(c)
}
