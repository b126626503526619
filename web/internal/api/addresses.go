package api

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/web/internal/problem"
)

func (a api) locateList(c echo.Context) error {
	values, err := query(c, []string{"sheet"}, format.IsChoice)
	if err != nil {
		return err
	}
	opts := format.Options{Choices: map[string]string{}}
	for key := range values {
		opts.Choices[key] = values.Get(key)
	}
	file, err := readFiles(c.Request(), &opts)
	if err != nil {
		return err
	}
	rows, err := a.LocateList(c.Request().Context(), file, opts)
	if err != nil {
		return err
	}
	return c.JSON(http.StatusOK, rows)
}

func (a api) rememberPlace(c echo.Context) error {
	var address string
	var lat, lon *float64
	if err := (fields{"address": &address, "lat": &lat, "lon": &lon}).read(c); err != nil {
		return err
	}
	if lat == nil || lon == nil {
		return problem.New(http.StatusBadRequest, "a place needs an address, a lat and a lon")
	}
	if err := a.RememberPlace(c.Request().Context(), address, *lon, *lat); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func (a api) forgetPlace(c echo.Context) error {
	values, err := query(c, []string{"address"}, nil)
	if err != nil {
		return err
	}
	if values.Get("address") == "" {
		return problem.New(http.StatusBadRequest, "address: name the one to forget")
	}
	if err := a.ForgetPlace(c.Request().Context(), values.Get("address")); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
