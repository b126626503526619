package pages

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/solver/vrp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// form reads typed fields, and collects what is wrong with each to show beside it.
type form struct{ templates.Form }

func newForm(values url.Values) form {
	return form{templates.Form{Values: values, Mistakes: map[string]string{}}}
}

// readForm parses the query and the body, with any files.
func readForm(c echo.Context) (form, error) {
	r := c.Request()
	err := r.ParseForm()
	// With room for the largest upload, no customer's file is written to the temporary folder.
	if multipartErr := r.ParseMultipartForm(format.MaxBytes); !errors.Is(multipartErr, http.ErrNotMultipart) {
		err = cmp.Or(err, multipartErr)
	}
	if err != nil && problem.From(err).Status == http.StatusInternalServerError {
		err = problem.Invalid(fmt.Errorf("the form did not arrive whole; send it again (%w)", err))
	}
	return newForm(r.Form), err
}

func (f form) text(name string) string { return strings.TrimSpace(f.Values.Get(name)) }

func (f form) valid() bool { return len(f.Mistakes) == 0 }

// whole reads a whole number, or returns blank for a blank field.
func (f form) whole(name string, blank int64) int64 {
	if f.text(name) == "" {
		return blank
	}
	value, err := strconv.ParseInt(f.text(name), 10, 64)
	if errors.Is(err, strconv.ErrRange) {
		f.Mistakes[name] = "that number is too large"
	} else if err != nil {
		f.Mistakes[name] = "type a whole number, such as 20"
	}
	return value
}

// within reads a number above 0 and up to most, or returns 0 for a blank field.
func (f form) within(name string, most float64) float64 {
	if f.text(name) == "" {
		return 0
	}
	value, err := strconv.ParseFloat(f.text(name), 64)
	if err != nil || math.IsNaN(value) || value <= 0 || value > most {
		f.Mistakes[name] = "type a number above 0, up to " + vrp.FormatNumber(most)
		return 0
	}
	return value
}

func (f form) overrides() (overrides vrp.Overrides) {
	for name, override := range service.OverrideFields(&overrides) {
		if err := override.Set(f.text(name)); err != nil {
			f.Mistakes[name] = err.Error()
		}
	}
	for name, setting := range service.SettingFields(&overrides) {
		if err := setting.Set(f.text(name)); err != nil {
			f.Mistakes[name] = err.Error()
		}
	}
	if day := f.text("day"); day != "" {
		overrides.LeaveEarly, overrides.EvenWorkloads = vrp.Given(day == templates.EarlyDay), vrp.Given(day == templates.EvenDay)
	}
	return overrides
}

// blame notes a refusal of what was typed: by the field that it names, if it names one. It returns
// any other error.
func (f form) blame(err error) error {
	mistake := mistakeIn(err)
	if mistake == "" {
		return err
	}
	if name, cause, named := strings.Cut(mistake, ": "); named && f.Values.Has(name) && !strings.Contains(cause, "\n") {
		f.Mistakes[name] = cause
	} else {
		f.Mistakes[""] = mistake
	}
	return nil
}
