package pages

import (
	"cmp"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"milkrun/db"
	"milkrun/solver/study"
	"milkrun/templates"
	"milkrun/web/internal/service"
)

func (h *handlers) studyRoutes(e *echo.Echo) {
	e.GET("/study", h.openStudy)
	e.GET("/study/:id", h.openStudy)
	e.POST("/study", h.startStudy)
	e.POST("/study/:id/stop", h.stopGroup(service.KindStudy))
}

func (h *handlers) openStudy(c echo.Context) error {
	return h.showStudy(c, http.StatusOK, newForm(url.Values{}))
}

// showStudy shows the study that the address names, or else the newest if there is one.
func (h *handlers) showStudy(c echo.Context, status int, f form) error {
	ctx, id := c.Request().Context(), c.Param("id")
	groups, err := h.service.DB.Groups(ctx, service.KindStudy, "", groupsListed)
	if err != nil {
		return err
	}
	page := templates.StudyPage{Form: f.Form}
	for _, group := range groups {
		if id = cmp.Or(id, group.ID); id != group.ID {
			page.Others = append(page.Others, templates.OtherStudy{ID: group.ID, CreatedAt: group.CreatedAt})
		}
	}
	if id != "" {
		found, err := h.service.Study(ctx, id)
		if err != nil {
			return err
		}
		page.ID, page.CreatedAt, page.Seed, page.Seconds, page.Table = id, found.CreatedAt, found.Seed, found.Seconds, found.Table
		page.Runs = viewsOf(found.Runs, func(runs []db.Run) []templates.Run { return viewsOf(runs, runView) })
	}
	if wantsFragment(c) {
		return h.render(c, status, page.Results())
	}
	return h.render(c, status, page.Page())
}

func (h *handlers) startStudy(c echo.Context) error {
	f, err := readForm(c)
	if err != nil {
		return err
	}
	seed, timeLimit := f.whole("seed", 0), cmp.Or(f.seconds(), study.DefaultTimeLimit)
	if f.valid() {
		id, err := h.service.StartStudy(c.Request().Context(), seed, timeLimit)
		if err == nil {
			return redirect(c, "/study/"+id)
		}
		if err := f.blame(err); err != nil {
			return err
		}
	}
	return h.showStudy(c, http.StatusBadRequest, f)
}
