package pages

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/access"
	"milkrun/web/internal/problem"
)

func (h *handlers) signInRoutes(e *echo.Echo) {
	e.GET(access.SignInPath, h.askPassword)
	e.POST(access.SignInPath, h.signIn)
	e.POST("/sign-out", h.signOut)
}

func (h *handlers) askPassword(c echo.Context) error {
	next := access.LocalPath(c.QueryParam("next"))
	if !h.guard.HasPassword() {
		return redirect(c, next)
	}
	return h.render(c, http.StatusOK, templates.SignInPage(next, ""))
}

func (h *handlers) signIn(c echo.Context) error {
	next := access.LocalPath(c.FormValue("next"))
	err := h.guard.SignIn(c, c.FormValue("password"))
	if err == nil {
		return redirect(c, next)
	}
	if p := problem.From(err); p.Status == http.StatusUnauthorized || p.Status == http.StatusTooManyRequests {
		return h.render(c, p.Status, templates.SignInPage(next, ui.Sentence(p.Detail)))
	}
	return err
}

func (h *handlers) signOut(c echo.Context) error {
	if err := h.guard.SignOut(c); err != nil {
		return err
	}
	return redirect(c, access.SignInPath)
}
