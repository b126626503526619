package api

import (
	"cmp"
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/internal/roster"
	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// upload is what a request's file and query describe.
type upload struct {
	in      *vrp.Instance
	origin  service.Origin
	layout  format.Layout
	changes *listChanges // from its parent, if it has one
}

func (a api) readUpload(c echo.Context) (upload, error) {
	ctx := c.Request().Context()
	opts, values, err := uploadOptions(c)
	if err != nil {
		return upload{}, err
	}
	var parent *vrp.Instance
	if opts.Setup, parent, err = a.basisOf(ctx, values); err != nil {
		return upload{}, err
	}
	file, err := readFiles(c.Request(), &opts)
	if err != nil {
		return upload{}, err
	}
	read, err := a.Read(ctx, file, opts)
	if err != nil {
		return upload{}, err
	}
	if parent != nil {
		if err := a.KeepServedOf(ctx, read, values.Get("parent_id")); err != nil {
			return upload{}, err
		}
	}
	u := upload{layout: opts.Layout(read), origin: service.Origin{
		Source: "upload", ParentID: values.Get("parent_id"), Notes: append(read.Notes, read.Warnings...),
	}}
	if u.in, err = roster.Without(read.Instance, values["off"]); err != nil {
		return u, problem.Invalid(err)
	}
	var notes []string
	if parent == nil {
		u.in, notes, err = a.onRoads(ctx, u.in, values.Get("roads"))
	} else {
		u.changes = changesBetween(parent, u.in)
		u.in, notes, err = a.AsNewerList(ctx, parent, u.in)
	}
	if err != nil {
		return u, err
	}
	u.in.Name, u.origin.Notes = cmp.Or(strings.TrimSpace(values.Get("name")), u.in.Name), append(u.origin.Notes, notes...)
	return u, nil
}

func uploadOptions(c echo.Context) (opts format.Options, values url.Values, err error) {
	opts.Choices = map[string]string{}
	settings := service.SettingFields(&opts.Overrides)
	for key, override := range service.OverrideFields(&opts.Overrides) {
		settings[key] = override
	}
	known := append(slices.Sorted(maps.Keys(settings)), "name", "roads", "setup", "off", "parent_id")
	if values, err = query(c, known, format.IsChoice); err != nil {
		return opts, nil, err
	}
	for key := range values {
		if setting := settings[key]; setting != nil {
			if err := setting.Set(values.Get(key)); err != nil {
				return opts, nil, problem.New(http.StatusBadRequest, "%s: %w", key, err)
			}
		} else if format.IsChoice(key) {
			opts.Choices[key] = values.Get(key)
		}
	}
	if _, err := strconv.ParseBool(cmp.Or(values.Get("roads"), "false")); err != nil {
		return opts, nil, problem.New(http.StatusBadRequest, "roads: must be true or false")
	}
	if values.Get("roads") != "" && values.Get("parent_id") != "" {
		return opts, nil, problem.New(http.StatusBadRequest, "roads: a newer list is measured as its parent was")
	}
	return opts, values, nil
}

// onRoads measures an instance along the roads if that is asked for or, where nothing is asked, can be done.
func (a api) onRoads(ctx context.Context, in *vrp.Instance, asked string) (measured *vrp.Instance, notes []string, err error) {
	wanted, _ := strconv.ParseBool(asked)
	if asked == "" {
		wanted, notes = a.CanMeasure(in)
	}
	if !wanted {
		return in, notes, nil
	}
	measured, more, err := a.Measure(ctx, in, nil)
	return measured, append(notes, more...), err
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
