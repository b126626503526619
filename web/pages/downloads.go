package pages

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"milkrun/solver/format"
	"milkrun/solver/milp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
)

type download struct {
	format, label string
	needsPlan     bool
}

var downloads = []download{
	{"xlsx", "Excel workbook", true},
	{"csv", "Table of stops", true},
	{"gpx", "For a satnav", true},
	{"geojson", "For map software", true},
	{"svg", "Picture of the map", false},
	{"json", "Result as data", false},
	{"sol", "VRPLIB solution", true},
	{"lp", "Model for other solvers", false},
	{"mps", "Model for other solvers", false},
}

// downloads lists the files that can be written of this run. A model is the instance rather than the
// result, so a link does not share it.
func (r shownRun) downloads() (offered []templates.Download) {
	for _, d := range downloads {
		kind, unknown := format.LookupKind(d.format)
		model := slices.Contains(milp.Formats(), d.format)
		switch {
		case d.needsPlan && r.Result.Cost == nil:
		case unknown == nil && kind.Check(r.Instance) != nil:
		case model && (r.shared || milp.FlowModel.Check(r.Instance) != nil):
		default:
			offered = append(offered, templates.Download{Label: d.label, Extension: "." + d.format, URL: r.base + "/download/" + d.format})
		}
	}
	return offered
}

func (h *handlers) download(c echo.Context, run shownRun) error {
	if !slices.ContainsFunc(run.downloads(), func(d templates.Download) bool { return d.Extension == "."+c.Param("format") }) {
		return problem.New(http.StatusNotFound, "this result cannot be downloaded in that format")
	}
	file, err := h.service.Export(c.Request().Context(), run.Run, c.Param("format"))
	if err != nil {
		return err
	}
	return file.Send(c)
}

// mapFile is the map to look at, where its download is one to save.
func (h *handlers) mapFile(c echo.Context, run shownRun) error {
	file, err := h.service.Export(c.Request().Context(), run.Run, "svg")
	if err != nil {
		return err
	}
	return c.Blob(http.StatusOK, file.ContentType, file.Data)
}
