package web

import (
	"context"
	"net/http"

	"github.com/labstack/echo/v4"
)

// answerHead gives each GET route that is added afterwards a HEAD route with the same handler. Call it
// before any middleware that looks at the method.
func answerHead(e *echo.Echo) {
	e.OnAddRouteHandler = func(_ string, route echo.Route, handler echo.HandlerFunc, middleware []echo.MiddlewareFunc) {
		if route.Method == http.MethodGet {
			e.HEAD(route.Path, handler, middleware...)
		}
	}
	e.Use(headAsGet)
}

// headAsGet shows handlers a GET, so that none can answer the two differently. The HTTP server keeps
// the real request, and drops the body.
func headAsGet(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		head := c.Request()
		if head.Method != http.MethodHead {
			return next(c)
		}
		ctx, end := context.WithCancel(head.Context())
		defer end()
		get := head.WithContext(ctx)
		get.Method = http.MethodGet
		c.SetRequest(get)
		defer c.SetRequest(head)
		c.Response().Writer = headWriter{c.Response().Writer, end}
		return next(c)
	}
}

// headWriter ends a live stream as soon as its headers are out.
type headWriter struct {
	http.ResponseWriter
	end context.CancelFunc
}

func (w headWriter) FlushError() error {
	defer w.end()
	return http.NewResponseController(w.ResponseWriter).Flush()
}

func (w headWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
