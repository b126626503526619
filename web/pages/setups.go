package pages

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/templates"
	"milkrun/templates/ui"
	"milkrun/web/internal/access"
	"milkrun/web/internal/service"
)

func (h *handlers) setupRoutes(e *echo.Echo) {
	e.GET("/setups", func(c echo.Context) error { return h.listSetups(c, http.StatusOK, nil) })
	e.GET("/setups/new", h.askToSaveSetup)
	e.POST("/setups", h.saveSetup)
	e.POST("/setups/import", h.importSetup)
	e.GET("/setups/:id/rename", h.withSetup(h.askSetupName))
	e.POST("/setups/:id/rename", h.withSetup(h.renameSetup))
	e.GET("/setups/:id/delete", h.withSetup(h.askToDeleteSetup))
	e.POST("/setups/:id/delete", h.withSetup(h.deleteSetup))
	h.setupEditorRoutes(e)
}

// setupHandler serves a request about a saved set-up, with its form read.
type setupHandler func(c echo.Context, setup service.Setup, f form) error

func (h *handlers) withSetup(next setupHandler) echo.HandlerFunc {
	return func(c echo.Context) error {
		f, err := readForm(c)
		if err != nil {
			return err
		}
		setup, err := h.service.Setup(c.Request().Context(), c.Param("id"))
		if err != nil {
			return err
		}
		return next(c, setup, f)
	}
}

func setupView(setup service.Setup) templates.Setup {
	return templates.Setup{ID: setup.ID, Setup: setup.Setup}
}

func (h *handlers) listSetups(c echo.Context, status int, faults []string) error {
	setups, err := h.service.Setups(c.Request().Context())
	if err != nil {
		return err
	}
	page := templates.SetupsPage{Setups: viewsOf(setups, setupView), Saved: c.QueryParam("saved"), Faults: faults}
	if back := c.QueryParam("back"); back != "" {
		page.Back = access.LocalPath(back)
	}
	return h.render(c, status, page.Page())
}

// setupInForm returns the set-up of the instance that a form names, with the rules of its run if it
// names one, and the page of that run or instance.
func (h *handlers) setupInForm(c echo.Context) (setup *format.Setup, f form, page string, err error) {
	if f, err = readForm(c); err != nil {
		return nil, f, "", err
	}
	ctx := c.Request().Context()
	from, err := h.startFrom(ctx, f.text("instance"), f.text("from"), false)
	if err != nil {
		return nil, f, "", err
	}
	if page = "/instances/" + from.instanceID; from.run.ID != "" {
		page = "/runs/" + from.run.ID
	}
	setup, err = h.service.SetupOf(ctx, from.instanceID, from.ruled)
	return setup, f, page, err
}

func (h *handlers) askToSaveSetup(c echo.Context) error {
	setup, f, back, err := h.setupInForm(c)
	if err != nil {
		return err
	}
	return h.showSavePrompt(c, http.StatusOK, setup, f, back)
}

func (h *handlers) showSavePrompt(c echo.Context, status int, setup *format.Setup, f form, back string) error {
	saved, err := h.service.Setups(c.Request().Context())
	if err != nil {
		return err
	}
	return h.render(c, status, promptOf(c, back).SaveSetup(templates.Setup{Setup: setup}, viewsOf(saved, setupView), f.Form))
}

func (h *handlers) saveSetup(c echo.Context) error {
	setup, f, back, err := h.setupInForm(c)
	if err != nil {
		return err
	}
	ctx, name := c.Request().Context(), f.text("name")
	if f.text("replace") != "" {
		old, err := h.service.Setup(ctx, f.text("replace"))
		if err != nil {
			return err
		}
		name = cmp.Or(name, old.Instance.Name)
	}
	saved, err := h.service.SaveSetup(ctx, f.text("replace"), name, setup)
	if err == nil {
		return redirect(c, "/setups?"+url.Values{"saved": {saved.ID}, "back": {back}}.Encode())
	}
	if err := f.blame(err); err != nil {
		return err
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusBadRequest, templates.SetupNameField(f.Form))
	}
	return h.showSavePrompt(c, http.StatusBadRequest, setup, f, back)
}

func (h *handlers) importSetup(c echo.Context) error {
	if _, err := readForm(c); err != nil {
		return err
	}
	name, file, err := fileSent(c, "file")
	if err != nil {
		return err
	}
	return h.addSetupFile(c, name, file)
}

func (h *handlers) addSetupFile(c echo.Context, fileName string, file []byte) error {
	var saved service.Setup
	setup, err := service.ReadSetup(file)
	if err == nil {
		stem, _, _ := strings.Cut(fileName, ".")
		saved, err = h.service.SaveSetup(c.Request().Context(), "", cmp.Or(setup.Instance.Name, stem), setup)
	}
	if mistake := mistakeIn(err); mistake != "" {
		return h.listSetups(c, http.StatusBadRequest, viewsOf(strings.Split(mistake, "\n"), ui.Sentence))
	} else if err != nil {
		return err
	}
	return redirect(c, "/setups?saved="+saved.ID)
}

func (h *handlers) askSetupName(c echo.Context, setup service.Setup, f form) error {
	f.Values.Set("name", setup.Instance.Name)
	return h.render(c, http.StatusOK, promptOf(c, "/setups").RenameSetup(setupView(setup), f.Form))
}

func (h *handlers) renameSetup(c echo.Context, setup service.Setup, f form) error {
	_, err := h.service.SaveSetup(c.Request().Context(), setup.ID, f.text("name"), setup.Setup)
	if err == nil {
		return redirect(c, "/setups")
	}
	if err := f.blame(err); err != nil {
		return err
	}
	if wantsFragment(c) {
		return h.render(c, http.StatusBadRequest, templates.SetupNameField(f.Form))
	}
	return h.render(c, http.StatusBadRequest, promptOf(c, "/setups").RenameSetup(setupView(setup), f.Form))
}

func (h *handlers) askToDeleteSetup(c echo.Context, setup service.Setup, _ form) error {
	return h.render(c, http.StatusOK, promptOf(c, "/setups").DeleteSetup(setupView(setup)))
}

func (h *handlers) deleteSetup(c echo.Context, setup service.Setup, _ form) error {
	if err := h.service.DeleteSetup(c.Request().Context(), setup.ID); err != nil {
		return err
	}
	return redirect(c, "/setups")
}
