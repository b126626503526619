package service

import (
	"bytes"
	"cmp"
	"context"
	"mime"
	"net/http"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"milkrun/internal/exports"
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
func ExportFormats() []string { return exports.Names() }

// Export writes a run's best plan, its map, or its instance as a MILP.
func (s *Service) Export(ctx context.Context, run Run, name string) (File, error) {
	format, found := exports.Lookup(name)
	switch {
	case !found:
		return File{}, problem.New(http.StatusBadRequest, "format: %q is not one of %s", name, strings.Join(ExportFormats(), ", "))
	case format.NeedsPlan && run.Result.Cost == nil:
		return File{}, problem.New(http.StatusConflict, "the run has no plan to write as %s", name)
	}
	if err := format.Check(run.Instance, run.Method); err != nil {
		return File{}, problem.Invalid(err)
	}
	source := exports.Run{Instance: run.Instance, Method: run.Method, Result: run.Result}
	if name == exports.Map {
		source.Roads = s.RoadLines(ctx, run, LinePatience).Lines
	}
	var data bytes.Buffer
	write := func() error { return format.Write(s.withStreets(ctx), &data, source) }
	var err error
	if format.IsModel {
		err = s.Parse(ctx, write) // it takes as much memory as a large upload
	} else {
		err = write()
	}
	file := fileName(cmp.Or(run.Name, run.InstanceName)) + format.Extension
	return File{Name: file, ContentType: format.ContentType, Data: data.Bytes()}, err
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
