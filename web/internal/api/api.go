// Package api serves the JSON API that openapi.json describes.
package api

import (
	"context"
	_ "embed"
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/web/internal/service"
)

const prefix = "/api/v1"

//go:embed openapi.json
var description []byte

type api struct{ *service.Service }

// Register adds the API's routes.
func Register(e *echo.Echo, s *service.Service) {
	a := api{s}
	v1 := e.Group(prefix)
	v1.GET("/openapi.json", func(c echo.Context) error { return c.JSONBlob(http.StatusOK, description) })

	v1.POST("/instances", a.createInstance)
	v1.GET("/instances", a.listInstances)
	v1.GET("/instances/:id", a.showInstance)
	v1.DELETE("/instances/:id", deleting(s.DeleteInstance))
	v1.GET("/instances/:id/file", a.downloadInstance)

	v1.POST("/locate", a.locateList)
	v1.PUT("/places", a.rememberPlace)
	v1.DELETE("/places", a.forgetPlace)

	a.setupRoutes(v1)

	v1.POST("/runs", a.createRun)
	v1.GET("/runs", a.listRuns)
	v1.GET("/runs/:id", a.showRun)
	v1.DELETE("/runs/:id", deleting(s.DeleteRun))
	v1.GET("/runs/:id/events", a.streamRun)
	v1.GET("/runs/:id/download", a.downloadRun)
	v1.POST("/runs/:id/cancel", a.cancelRun)

	v1.POST("/runs/:id/shares", a.createShare)
	v1.GET("/runs/:id/shares", a.listShares)
	v1.GET("/shares", a.listShares)
	v1.PATCH("/shares/:id", a.changeShare)
	v1.DELETE("/shares/:id", deleting(s.RevokeShare))

	v1.POST("/runs/:id/dispatch", a.sendRun)
	v1.GET("/runs/:id/dispatch", a.showDispatch)
	v1.PUT("/shares/:id/marks/:stop", a.markStop)
	v1.DELETE("/shares/:id/marks/:stop", a.unmarkStop)
}

func deleting(remove func(ctx context.Context, id string) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		if err := remove(c.Request().Context(), c.Param("id")); err != nil {
			return err
		}
		return c.NoContent(http.StatusNoContent)
	}
}

// each converts a list, and never to JSON's null.
func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}
