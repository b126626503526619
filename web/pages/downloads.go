package pages

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/internal/exports"
	"milkrun/templates"
	"milkrun/web/internal/problem"
	"milkrun/web/internal/service"
)

// downloads lists the files that can be written of this run, those for programs last. A model is the
// instance rather than the result, so a link does not share it.
func (r shownRun) downloads() []templates.Download {
	var forPeople, forPrograms []templates.Download
	for _, f := range exports.All() {
		withheld := f.Label == "" || f.NeedsPlan && r.Result.Cost == nil || f.IsModel && r.shared
		if withheld || f.Check(r.Instance, r.Method) != nil {
			continue
		}
		file := templates.Download{Label: f.Label, Extension: f.Extension, URL: r.base + "/download/" + f.Name}
		if f.ForPrograms {
			forPrograms = append(forPrograms, file)
		} else {
			forPeople = append(forPeople, file)
		}
	}
	return append(forPeople, forPrograms...)
}

func (h *handlers) download(c echo.Context, run shownRun) error {
	if !slices.ContainsFunc(run.downloads(), func(d templates.Download) bool { return d.Extension == "."+c.Param("format") }) {
		return problem.New(http.StatusNotFound, "this result cannot be downloaded in that format")
	}
	request := service.ExportRequest{Format: c.Param("format"), Day: c.QueryParam("day"), Marks: !run.shared}
	file, err := h.service.Export(c.Request().Context(), run.Run, request)
	if err != nil {
		return err
	}
	return file.Send(c)
}

// mapFile is the map to look at, where its download is one to save.
func (h *handlers) mapFile(c echo.Context, run shownRun) error {
	file, err := h.service.Export(c.Request().Context(), run.Run, service.ExportRequest{Format: exports.Map})
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, file.ContentType, file.Data)
}
