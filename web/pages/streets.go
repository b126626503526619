package pages

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/internal/streets"
	"milkrun/internal/streets/address"
	"milkrun/templates"
	"milkrun/web/internal/problem"
)

func (h *handlers) streetRoutes(e *echo.Echo) {
	e.GET("/streets", func(c echo.Context) error { return h.showStreets(c, http.StatusOK, newForm(c.QueryParams())) })
	e.POST("/streets", h.uploadExtract)
	e.GET("/streets/progress", h.showPreparing)
	e.POST("/streets/cancel", func(c echo.Context) error {
		h.service.Streets.Cancel()
		return redirect(c, "/streets")
	})
	e.POST("/streets/remove", func(c echo.Context) error {
		if err := h.service.Streets.Remove(); err != nil {
			return err
		}
		return redirect(c, "/streets")
	})
	e.POST("/streets/traffic", h.setTraffic)
	e.GET("/streets/view", func(c echo.Context) error { return h.drawStreets(c, nil) })
	e.GET("/s/:token/streets", h.drawSharedStreets)
}

func (h *handlers) showStreets(c echo.Context, status int, f form) (err error) {
	const listed = 100
	ctx, state := c.Request().Context(), h.service.Streets.State()
	page := templates.StreetsPage{
		Form: f.Form, Name: state.Name, Fixed: state.Fixed, HasOSRM: h.service.HasOSRM(), MaxBytes: streets.MaxBytes,
		Preparing: state.Preparing, Share: state.Share, Stage: state.Stage,
	}
	if m := state.Map; m != nil {
		page.Extract = &templates.Extract{
			Bytes: m.Bytes, Date: m.Date, Streets: m.Streets, Houses: m.Houses, Kilometres: m.Kilometres,
		}
		page.Extract.West, page.Extract.South = m.Core.Min.Degrees()
		page.Extract.East, page.Extract.North = m.Core.Max.Degrees()
	}
	if page.Trouble = f.Mistakes["extract"]; page.Trouble == "" && state.Trouble != nil {
		page.Trouble = state.Trouble.Error()
	}
	if page.Traffic, page.TrafficFixed, err = h.service.Traffic(ctx); err != nil {
		return err
	}
	if page.PlaceCount, err = h.service.DB.CountPlaces(ctx); err != nil {
		return err
	}
	places, err := h.service.DB.Places(ctx, address.Key(f.text("q")), listed)
	if err != nil {
		return err
	}
	page.Places = viewsOf(places, func(p db.Place) templates.RememberedPlace {
		return templates.RememberedPlace{Address: p.Address, Lon: p.Lon, Lat: p.Lat, At: p.UsedAt}
	})
	return h.render(c, status, page.Page())
}

func (h *handlers) showPreparing(c echo.Context) error {
	state := h.service.Streets.State()
	if state.Preparing == "" {
		return redirect(c, "/streets")
	}
	return h.render(c, http.StatusOK, templates.StreetsPage{Share: state.Share, Stage: state.Stage}.Progress())
}

// uploadExtract streams the file to disk, since it may be larger than any other upload.
func (h *handlers) uploadExtract(c echo.Context) error {
	err := problem.Invalid(errors.New("choose a file that ends in .osm.pbf"))
	if parts, notForm := c.Request().MultipartReader(); notForm == nil {
		if part, broken := parts.NextPart(); broken == nil && part.FileName() != "" {
			err = h.service.Streets.Replace(fmt.Sprintf("%.100s", part.FileName()), part)
		}
	}
	if mistake := mistakeIn(err); mistake != "" {
		f := newForm(nil)
		f.Mistakes["extract"] = mistake
		return h.showStreets(c, http.StatusBadRequest, f)
	} else if err != nil {
		return err
	}
	return redirect(c, "/streets")
}

func (h *handlers) setTraffic(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	factor, _ := strconv.ParseFloat(strings.Replace(f.text("traffic"), ",", ".", 1), 64) // 0 is refused next
	if err := f.blame(h.service.SetTraffic(c.Request().Context(), factor)); err != nil {
		return err
	} else if !f.valid() {
		return h.showStreets(c, http.StatusBadRequest, f)
	}
	return redirect(c, "/streets?saved=traffic#traffic-card")
}
