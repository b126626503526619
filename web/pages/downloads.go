package pages

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/templates"
)

func (r shownRun) downloads() []templates.Download {
	return []templates.Download{{Label: "Map", Extension: ".svg", URL: r.base + "/map.svg"}}
}

func (h *handlers) mapFile(c echo.Context, run shownRun) error {
	svg, err := h.html(c, templates.MapFile(run.Instance, run.Result))
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, "image/svg+xml", svg)
}
