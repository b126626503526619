package api

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// readUpload returns the instance that a request's file and query describe.
func (a api) readUpload(c echo.Context) (*vrp.Instance, []string, error) {
	opts := format.Options{Choices: map[string]string{}}
	overrides := service.OverrideFields(&opts.Overrides)
	values, err := query(c, append(slices.Sorted(maps.Keys(overrides)), "name", "roads"), format.IsChoice)
	if err != nil {
		return nil, nil, err
	}
	for key := range values {
		if override := overrides[key]; override != nil {
			if err := override.Set(values.Get(key)); err != nil {
				return nil, nil, problem.New(http.StatusBadRequest, "%s: %w", key, err)
			}
		} else if format.IsChoice(key) {
			opts.Choices[key] = values.Get(key)
		}
	}
	roads, err := strconv.ParseBool(cmp.Or(values.Get("roads"), "false"))
	if err != nil {
		return nil, nil, problem.New(http.StatusBadRequest, "roads: must be true or false")
	}
	file, err := readFiles(c.Request(), &opts)
	if err != nil {
		return nil, nil, err
	}
	in, notes, err := a.Read(c.Request().Context(), file, opts)
	if err != nil {
		return nil, nil, err
	}
	if name := strings.TrimSpace(values.Get("name")); name != "" {
		in.Name = name
	}
	if values.Get("roads") == "" {
		var whyNot []string
		roads, whyNot = a.CanMeasure(in)
		notes = append(notes, whyNot...)
	}
	if roads {
		measured, more, err := a.Measure(c.Request().Context(), in, nil)
		return measured, append(notes, more...), err
	}
	return in, notes, nil
}

// readFiles returns the body, or the part "file" of a form, whose other parts go with a spreadsheet.
func readFiles(r *http.Request, opts *format.Options) (file []byte, err error) {
	parts, err := r.MultipartReader()
	if err != nil {
		file, err = io.ReadAll(r.Body)
		return file, unreadable(err)
	}
	others := map[string]*[]byte{"distances": &opts.Distances, "fleet": &opts.Fleet, "depots": &opts.Depots}
	for {
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF) && file != nil:
			return file, nil
		case errors.Is(err, io.EOF):
			return nil, problem.New(http.StatusBadRequest, `the form has no part named "file"`)
		case err != nil:
			return nil, unreadable(err)
		}
		data, err := io.ReadAll(part)
		switch name := part.FormName(); {
		case err != nil:
			return nil, unreadable(err)
		case name == "file" && file == nil:
			file, opts.Name = data, part.FileName()
		case others[name] != nil && len(data) == 0:
			return nil, problem.New(http.StatusBadRequest, "the part %q is empty", name)
		case others[name] != nil && *others[name] == nil:
			*others[name] = data
		default:
			return nil, problem.New(http.StatusBadRequest,
				`the part %.60q is not expected; send one "file" and at most one each of "distances", "fleet" and "depots", `+
					"and put settings in the query", name)
		}
	}
}
