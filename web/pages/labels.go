package pages

import (
	"cmp"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/labstack/echo/v4"

	"milkrun/internal/limits"
	"milkrun/templates"
	"milkrun/web/internal/access"
	"milkrun/web/internal/problem"
)

// promptOf leads back to where the field "back" says, or else to the usual place.
func promptOf(c echo.Context, usual string) templates.Prompt {
	return templates.Prompt{AsDialog: wantsFragment(c), Back: access.LocalPath(cmp.Or(c.FormValue("back"), usual))}
}

func (h *handlers) starRun(c echo.Context) error {
	ctx, id := c.Request().Context(), c.Param("id")
	if err := h.service.DB.StarRun(ctx, id, c.FormValue("starred") == "true"); err != nil {
		return problem.Missing(err, "run")
	}
	if !wantsFragment(c) {
		return redirect(c, "/runs/"+id)
	}
	run, err := h.service.DB.Run(ctx, id)
	if err != nil {
		return problem.Missing(err, "run")
	}
	return h.render(c, http.StatusOK, runView(run).Star())
}

func (h *handlers) askLabel(c echo.Context) error {
	run, err := h.service.DB.Run(c.Request().Context(), c.Param("id"))
	if err != nil {
		return problem.Missing(err, "run")
	}
	f := newForm(url.Values{"name": {run.Name}, "note": {run.Note}})
	return h.render(c, http.StatusOK, promptOf(c, "/runs/"+run.ID).Label(runView(run), f.Form))
}

func (h *handlers) labelRun(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	run, err := h.service.DB.Run(c.Request().Context(), c.Param("id"))
	if err != nil {
		return problem.Missing(err, "run")
	}
	name := f.atMost("name", strings.Join(strings.Fields(f.text("name")), " "), limits.RunName)
	note := f.atMost("note", strings.ReplaceAll(f.text("note"), "\r\n", "\n"), limits.RunNote)
	prompt := promptOf(c, "/runs/"+run.ID)
	if !f.valid() {
		return h.render(c, http.StatusBadRequest, prompt.Label(runView(run), f.Form))
	}
	if err := h.service.DB.LabelRun(c.Request().Context(), run.ID, name, note); err != nil {
		return problem.Missing(err, "run")
	}
	return redirect(c, prompt.Back)
}

// atMost checks the length of a field's text, and returns it as valid UTF-8.
func (f form) atMost(name, text string, characters int) string {
	if length := utf8.RuneCountInString(text); length > characters {
		f.Mistakes[name] = fmt.Sprintf("it has %d characters, and the limit is %d", length, characters)
	}
	return strings.ToValidUTF8(strings.ReplaceAll(text, "\x00", ""), "\uFFFD")
}
