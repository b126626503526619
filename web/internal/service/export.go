package service

import (
	"bytes"
	"cmp"
	"context"
	"mime"
	"net/http"
	"slices"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/milp"
	"milkrun/templates"
	"milkrun/web/internal/problem"
)

// File is a download.
type File struct {
	Name        string
	ContentType string
	Data        []byte
}

// Send answers a request with the file, to be saved under its name.
func (f File) Send(c echo.Context) error {
	c.Response().Header().Set(echo.HeaderContentDisposition, mime.FormatMediaType("attachment", map[string]string{"filename": f.Name}))
	return c.Blob(http.StatusOK, f.ContentType, f.Data)
}

// ExportFormats lists what Export writes.
func ExportFormats() []string {
	var names []string
	for _, kind := range format.Kinds() {
		names = append(names, kind.Name)
	}
	return slices.Concat(names, []string{"svg"}, milp.Formats())
}

// Export writes a run's best plan, its map, or its instance as a MILP.
func (s *Service) Export(ctx context.Context, run Run, name string) (File, error) {
	var data bytes.Buffer
	file := File{Name: fileName(cmp.Or(run.Name, run.InstanceName)) + "." + name, ContentType: echo.MIMETextPlainCharsetUTF8}
	kind, err := format.LookupKind(name)
	switch {
	case name == "svg":
		picture := templates.RoadMapFile(run.Instance, run.Result, s.RoadLines(ctx, run, LinePatience).Lines)
		file.ContentType, err = "image/svg+xml", picture.Render(ctx, &data)
	case slices.Contains(milp.Formats(), name):
		model := milp.FlowModel
		if run.Method == solver.Paper {
			model = milp.PaperModel
		}
		if err = problem.Invalid(model.Check(run.Instance)); err == nil {
			err = s.Parse(ctx, func() error { return milp.Export(&data, name, model, run.Instance) })
		}
	case err != nil:
		err = problem.New(http.StatusBadRequest, "format: %q is not one of %s", name, strings.Join(ExportFormats(), ", "))
	case run.Result.Cost == nil && name != "json" && name != "text":
		err = problem.New(http.StatusConflict, "the run has no plan to write as %s", name)
	default:
		file.Name, file.ContentType = strings.TrimSuffix(file.Name, "."+name)+kind.Extension, kind.ContentType
		if err = problem.Invalid(kind.Check(run.Instance)); err == nil {
			err = format.Export(&data, name, run.Instance, run.Result)
		}
	}
	file.Data = data.Bytes()
	return file, err
}

// InstanceFile returns a stored instance in the JSON instance format.
func (s *Service) InstanceFile(ctx context.Context, id string) (File, error) {
	stored, err := s.DB.Instance(ctx, id)
	if err != nil {
		return File{}, problem.Missing(err, "instance")
	}
	data, err := s.DB.InstanceFile(ctx, id)
	return File{Name: fileName(stored.Name) + ".json", ContentType: echo.MIMEApplicationJSON, Data: data}, err
}

// fileName keeps the words of a title, which are safe on any file system.
func fileName(title string) string {
	const longest = 60
	words := strings.FieldsFunc(title, func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) })
	name := []rune(strings.Join(words, "-"))
	return cmp.Or(string(name[:min(len(name), longest)]), "milkrun")
}
