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
	"milkrun/solver/format"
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

// ExportRequest says which file of a run is wanted.
type ExportRequest struct {
	Format string
	// Day, if not empty, takes the place of the date that tables have.
	Day string
	// Marks puts the drivers' marks into tables.
	Marks bool
}

// Export writes a run's best plan, its map, or its instance as a MILP.
func (s *Service) Export(ctx context.Context, run Run, request ExportRequest) (File, error) {
	name := request.Format
	kind, found := exports.Lookup(name)
	switch {
	case !found:
		return File{}, problem.New(http.StatusBadRequest, "format: %q is not one of %s", name, strings.Join(ExportFormats(), ", "))
	case kind.NeedsPlan && run.Result.Cost == nil:
		return File{}, problem.New(http.StatusConflict, "the run has no plan to write as %s", name)
	}
	if err := kind.Check(run.Instance, run.Method); err != nil {
		return File{}, problem.Invalid(err)
	}
	workday, err := s.workday(ctx, run, request)
	if err != nil {
		return File{}, err
	}
	source := exports.Run{Instance: run.Instance, Method: run.Method, Result: run.Result, Workday: workday}
	if name == exports.Map {
		source.Roads = s.RoadLines(ctx, run, LinePatience).Lines
	}
	var data bytes.Buffer
	write := func() error { return kind.Write(s.withStreets(ctx), &data, source) }
	if kind.IsModel {
		err = s.Parse(ctx, write) // it takes as much memory as a large upload
	} else {
		err = write()
	}
	file := fileName(cmp.Or(run.Name, run.InstanceName)) + kind.Extension
	return File{Name: file, ContentType: kind.ContentType, Data: data.Bytes()}, err
}

func (s *Service) workday(ctx context.Context, run Run, request ExportRequest) (format.Workday, error) {
	dispatch, err := s.DispatchOf(ctx, run)
	if err != nil {
		return format.Workday{}, err
	}
	work := format.Workday{Date: cmp.Or(request.Day, dispatch.DayOf(run)), Sent: dispatch.ID != "", Marks: map[int]format.Mark{}}
	if request.Marks {
		for stop, mark := range dispatch.Marks {
			work.Marks[stop] = format.Mark{State: string(mark.State), Note: mark.Note}
		}
	}
	_, err = ParseDay(work.Date)
	return work, err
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
