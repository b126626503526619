package pages

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/internal/streets/basemap"
	"milkrun/internal/streets/earth"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
	"milkrun/web/internal/access"
)

func (h *handlers) drawSharedStreets(c echo.Context) error {
	share, err := h.service.OpenShare(c.Request().Context(), c.Param("token"))
	if err != nil {
		return err
	}
	area, err := h.service.SharedArea(c.Request().Context(), share)
	if err != nil {
		return err
	}
	return h.drawStreets(c, &area)
}

func (h *handlers) drawStreets(c echo.Context, only *earth.Box) error {
	view := basemap.View{Only: only}
	err := echo.QueryParamsBinder(c).Float64("left", &view.Left).Float64("top", &view.Top).Float64("scale", &view.Scale).
		Float64("width", &view.Width).Float64("height", &view.Height).BindError()
	if err != nil {
		view = basemap.View{}
	}
	picture, err := h.service.DrawStreets(c.Request().Context(), view)
	if err != nil {
		return err
	}
	return h.html(c, draw.Streets(picture), func(svg []byte) error {
		if !strings.Contains(c.Request().Header.Get(echo.HeaderAcceptEncoding), "gzip") {
			return c.HTMLBlob(http.StatusOK, svg)
		}
		c.Response().Header().Set(echo.HeaderContentEncoding, "gzip")
		c.Response().Header().Set(echo.HeaderContentType, echo.MIMETextHTMLCharsetUTF8)
		return compress(c.Response(), svg)
	})
}

func compress(to io.Writer, data []byte) error {
	packer, _ := gzip.NewWriterLevel(to, gzip.BestSpeed) // the level is valid
	_, err := packer.Write(data)
	return errors.Join(err, packer.Close())
}

// siteFor tells a page where to fetch its streets. A share link has an address of its own for them.
func (h *handlers) siteFor(c echo.Context) ui.Site {
	site, m := h.site, h.service.Streets.Map()
	if m == nil {
		return site
	}
	if site.StreetsURL = "/streets/view"; strings.HasPrefix(c.Path(), "/s/:token") {
		site.StreetsURL = "/s/" + url.PathEscape(c.Param("token")) + "/streets"
	} else if access.Open(c.Request().Method, c.Path()) {
		return h.site
	}
	var areas []string
	for _, area := range m.Areas {
		west, south := area.Min.Degrees()
		east, north := area.Max.Degrees()
		areas = append(areas, fmt.Sprintf("[%.3f,%.3f,%.3f,%.3f]", west, south, east, north))
	}
	site.StreetsArea = "[" + strings.Join(areas, ",") + "]"
	return site
}
