package pages

import (
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"milkrun/templates"
	"milkrun/web/internal/problem"
)

func (h *handlers) placeRoutes(e *echo.Echo) {
	e.GET("/places/find", h.findPlace)
	e.GET("/places/pick", h.pickPlace)
	e.POST("/places", h.changingPlaces(h.rememberPlace))
	e.POST("/places/forget", h.changingPlaces(func(c echo.Context, f form) error {
		return h.service.ForgetPlace(c.Request().Context(), f.text("address"))
	}))
	e.POST("/places/forget-all", h.changingPlaces(func(c echo.Context, _ form) error {
		return h.service.DB.ForgetPlaces(c.Request().Context(), time.Now())
	}))
}

func (h *handlers) findPlace(c echo.Context) error {
	row, err := h.service.LocateAddress(c.Request().Context(), strings.TrimSpace(c.QueryParam("address")))
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, row)
}

// pickPlace shows the candidates of an address, or those of what was searched for in its place.
func (h *handlers) pickPlace(c echo.Context) (err error) {
	f := newForm(c.QueryParams())
	picker := templates.PlacePicker{Address: f.text("address")}
	sought := picker.Address
	if f.text("search") != "" {
		sought = f.text("search")
	}
	if picker.Found, err = h.service.LocateAddress(c.Request().Context(), sought); err != nil {
		return err
	}
	if m := h.service.Streets.Map(); m != nil {
		picker.Area = m.Core
	}
	if f.Values.Has("search") {
		return h.render(c, http.StatusOK, picker.Choices())
	}
	return h.render(c, http.StatusOK, picker.Dialog())
}

func (h *handlers) changingPlaces(change func(echo.Context, form) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		f, err := readForm(c)
		if err != nil {
			return err
		}
		if err := change(c, f); err != nil {
			return err
		}
		if wantsFragment(c) {
			return c.NoContent(http.StatusNoContent)
		}
		return redirect(c, "/streets#remembered")
	}
}

func (h *handlers) rememberPlace(c echo.Context, f form) error {
	first, second, _ := strings.Cut(f.text("place"), ",")
	lat, latErr := strconv.ParseFloat(strings.TrimSpace(first), 64)
	lon, lonErr := strconv.ParseFloat(strings.TrimSpace(second), 64)
	if latErr != nil || lonErr != nil {
		return problem.New(http.StatusBadRequest, "click the map, or type a latitude and a longitude, such as 50.8503, 4.3517")
	}
	return h.service.RememberPlace(c.Request().Context(), f.text("address"), lon, lat)
}
