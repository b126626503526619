// Package exports is the one list of the files that a run can be written as, for the command line,
// the API and the pages: the results of package format, the map, and the model.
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
	Name        string // as --format and the API take it
	Label       string // on a page; empty if the pages do not offer it
	Extension   string // with its dot
	ContentType string
	NeedsPlan   bool // it has no room to say why there is no plan
	IsModel     bool // it holds the instance as a MILP, and needs no result
}

// Run is what a file is written of.
type Run struct {
	Instance *vrp.Instance // with the run's overrides applied
	Method   solver.Method
	Result   vrp.Result
	Roads    [][][2]float64 // the line of each route for the map, if known
	Workday  format.Workday
}

// All lists the formats, those that most people want first.
func All() []Format {
	result := func(name, label string, needsPlan bool) Format {
		kind, _ := format.LookupKind(name) // a test holds these names against format.Kinds
		return Format{Name: name, Label: label, Extension: kind.Extension, ContentType: kind.ContentType, NeedsPlan: needsPlan}
	}
	all := []Format{
		result("text", "", false),
		result("xlsx", "Excel workbook", true),
		result("csv", "Table of stops", true),
		result("gpx", "For a satnav", true),
		result("geojson", "For map software", true),
		{Name: Map, Label: "Picture of the map", Extension: ".svg", ContentType: "image/svg+xml"},
		result("json", "Result as data", false),
		result("sol", "VRPLIB solution", true),
	}
	for _, name := range milp.Formats() {
		all = append(all, Format{
			Name: name, Label: "Model for other solvers", Extension: "." + name,
			ContentType: "text/plain; charset=UTF-8", IsModel: true,
		})
	}
	return all
}

// Names lists the names of all formats for a message: the results, the map, then the models.
func Names() (names []string) {
	for _, kind := range format.Kinds() {
		names = append(names, kind.Name)
	}
	return slices.Concat(names, []string{Map}, milp.Formats())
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
	if kind, err := format.LookupKind(f.Name); err == nil {
		return kind.Check(in)
	}
	if !f.IsModel {
		return nil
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
