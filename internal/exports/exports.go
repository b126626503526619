// Package exports is the one list of the files that a run can be written as, for the command line,
// the API and the pages. It adds the map and the model to the results of package format.
package exports

import (
	"context"
	"fmt"
	"io"
	"slices"

	"milkrun/solver"
	"milkrun/solver/format"
	"milkrun/solver/milp"
	"milkrun/solver/vrp"
	"milkrun/templates"
)

// Map is the name of the format that draws the routes.
const Map = "svg"

// Format is one kind of file.
type Format struct {
	format.Kind
	IsModel bool // it holds the instance as a MILP, and needs no result
}

// Run is what a file is written of.
type Run struct {
	Instance *vrp.Instance // with the run's overrides applied
	Method   solver.Method
	Result   vrp.Result
	Roads    [][][2]float64 // the line of each route for the map, if known
	Workday  format.Workday
}

// All lists the formats: the results, the map, then the models.
func All() (all []Format) {
	for _, kind := range format.Kinds() {
		all = append(all, Format{Kind: kind})
	}
	picture := format.Kind{Name: Map, Extension: ".svg", ContentType: "image/svg+xml", Label: "Picture of the map"}
	all = append(all, Format{Kind: picture})
	for _, name := range milp.Formats() {
		all = append(all, Format{IsModel: true, Kind: format.Kind{
			Name: name, Extension: "." + name, ContentType: "text/plain; charset=UTF-8",
			Label: "Model for other solvers", ForPrograms: true,
		}})
	}
	return all
}

// Names lists the names of all formats.
func Names() (names []string) {
	for _, f := range All() {
		names = append(names, f.Name)
	}
	return names
}

// Lookup returns the format of that name, if there is one.
func Lookup(name string) (f Format, found bool) {
	all := All()
	if k := slices.IndexFunc(all, func(f Format) bool { return f.Name == name }); k >= 0 {
		return all[k], true
	}
	return Format{}, false
}

// Check says why a run of an instance cannot be written in this format, or returns nil.
func (f Format) Check(in *vrp.Instance, method solver.Method) error {
	if !f.IsModel {
		return f.Kind.Check(in)
	}
	if err := model(method).Check(in); err != nil {
		return fmt.Errorf("cannot write the model: %w", err)
	}
	return nil
}

// Write writes a run that Check accepts.
func (f Format) Write(ctx context.Context, w io.Writer, run Run) error {
	switch {
	case f.IsModel:
		return milp.Export(w, f.Name, model(run.Method), run.Instance)
	case f.Name == Map:
		return templates.RoadMapFile(run.Instance, run.Result, run.Roads).Render(ctx, w)
	}
	return format.ExportWorkday(w, f.Name, run.Instance, run.Result, run.Workday)
}

func model(method solver.Method) milp.Model {
	if method == solver.Paper {
		return milp.PaperModel
	}
	return milp.FlowModel
}
