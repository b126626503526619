package pages

import (
	"cmp"
	"net/http"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/web/internal/service"
)

// A set-up is an instance without stops, so it is edited in the instance editor.
func (h *handlers) setupEditorRoutes(e *echo.Echo) {
	e.GET("/setups/:id/edit", h.revisingSetup(h.showInstanceEditor))
	e.GET("/setups/:id/edit/stops.json", h.revisingSetup(versionStops))
	e.POST("/setups/:id/edit/check", h.revisingSetup(h.checkVersion))
	e.POST("/setups/:id/edit", h.revisingSetup(h.saveEditedSetup))
}

func (h *handlers) revisingSetup(next func(echo.Context, version) error) echo.HandlerFunc {
	return h.withSetup(func(c echo.Context, setup service.Setup, f form) error {
		v := version{start: start{own: setup.Instance, ruled: setup.Instance}, form: f, setup: new(setupView(setup))}
		if err := v.revise(h.service.HasRoads()); err != nil {
			return err
		}
		v.Instance.Name = cmp.Or(f.text("name"), setup.Instance.Name)
		return next(c, v)
	})
}

func (h *handlers) saveEditedSetup(c echo.Context, v version) error {
	edited := format.Setup{Instance: v.Instance, Layout: v.setup.Layout}
	if v.form.text("forget_layout") != "" {
		edited.Layout = format.Layout{}
	}
	if v.form.valid() && len(v.Faults) == 0 {
		_, err := h.service.SaveSetup(c.Request().Context(), v.setup.ID, v.Instance.Name, &edited)
		if err == nil {
			return redirect(c, "/setups?saved="+v.setup.ID)
		}
		if err := v.form.blame(err); err != nil {
			return err
		}
	}
	return h.render(c, http.StatusBadRequest, v.view().Update())
}
