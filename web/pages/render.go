package pages

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/access"
	"milkrun/web/internal/problem"
)

// render answers with a page or with fragments. Nothing is sent if they fail half way.
func (h *handlers) render(c echo.Context, status int, parts ...templ.Component) error {
	return h.html(c, templ.Join(parts...), func(html []byte) error { return c.HTMLBlob(status, html) })
}

// html renders a part and hands it to send, which must not keep it.
func (h *handlers) html(c echo.Context, part templ.Component, send func(html []byte) error) error {
	html := templ.GetBuffer()
	defer templ.ReleaseBuffer(html)
	if err := part.Render(ui.WithSite(c.Request().Context(), h.siteFor(c)), html); err != nil {
		return err
	}
	return send(html.Bytes())
}

// wantsFragment reports whether a script asks, which will swap the answer into its page.
func wantsFragment(c echo.Context) bool { return c.Request().Header.Get("Milkrun-Fragment") != "" }

func redirect(c echo.Context, path string) error { return c.Redirect(http.StatusSeeOther, path) }

// pageNumber reads the parameter "page", counted from 1.
func pageNumber(c echo.Context) int {
	page, _ := strconv.ParseInt(c.QueryParam("page"), 10, 32)
	return max(int(page), 1)
}

var problemTitles = map[int]string{
	http.StatusNotFound:              "Nothing here",
	http.StatusForbidden:             "Not allowed",
	http.StatusRequestEntityTooLarge: "That is too large",
	http.StatusTooManyRequests:       "The server is busy",
	http.StatusInternalServerError:   "Something went wrong",
	http.StatusServiceUnavailable:    "The server needs attention",
}

func (h *handlers) showProblem(c echo.Context, p *problem.Problem) error {
	path := c.Request().URL.Path
	public := strings.HasPrefix(path, "/s/") || path == access.SignInPath
	title := cmp.Or(problemTitles[p.Status], "That did not work")
	return h.render(c, p.Status, templates.ErrorPage(title, ui.Sentence(p.Detail), public))
}

// mistakeIn returns the words for an error that the user can put right in a form, or "" for any other.
func mistakeIn(err error) string {
	if err == nil || problem.From(err).Status != http.StatusBadRequest {
		return ""
	}
	return problem.From(err).Detail
}
