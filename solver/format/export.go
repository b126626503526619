package format

import (
	"fmt"
	"io"
	"strings"

	"milkrun/solver/format/internal/export"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

const (
	csvType  = "text/csv; charset=utf-8"
	xlsxType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
)

// Kind is a format in which results can be exported.
type Kind struct {
	Name        string // as Export takes it
	Extension   string // with its dot
	ContentType string
	Label       string // in a menu; empty if menus do not offer it
	NeedsPlan   bool   // it has no room to say why there is no plan
	ForPrograms bool   // it is read by programs, and not by people or their everyday tools

	geographic bool // it needs real places
	// One of these two writes it.
	write      func(io.Writer, *vrp.Instance, vrp.Result) error
	writeTable func(io.Writer, *vrp.Instance, vrp.Result, Workday) error
}

// Kinds lists the formats that Export writes.
func Kinds() []Kind {
	const plain = "text/plain; charset=utf-8"
	return []Kind{
		{Name: "text", Extension: ".txt", ContentType: plain, write: export.Text},
		{
			Name: "json", Extension: ".json", ContentType: "application/json",
			Label: "Result as data", ForPrograms: true, write: export.JSON,
		},
		{
			Name: "sol", Extension: ".sol", ContentType: plain,
			Label: "VRPLIB solution", NeedsPlan: true, ForPrograms: true, write: export.Sol,
		},
		{
			Name: "csv", Extension: ".csv", ContentType: csvType,
			Label: "Table of stops", NeedsPlan: true, writeTable: export.CSV,
		},
		{
			Name: "xlsx", Extension: ".xlsx", ContentType: xlsxType,
			Label: "Excel workbook", NeedsPlan: true, writeTable: export.XLSX,
		},
		{
			Name: "geojson", Extension: ".geojson", ContentType: "application/geo+json",
			Label: "For map software", NeedsPlan: true, geographic: true, write: export.GeoJSON,
		},
		{
			Name: "gpx", Extension: ".gpx", ContentType: "application/gpx+xml",
			Label: "For a satnav", NeedsPlan: true, geographic: true, write: export.GPX,
		},
	}
}

// LookupKind returns the kind with that name, or an error that lists those there are.
func LookupKind(name string) (Kind, error) {
	var names []string
	for _, kind := range Kinds() {
		if kind.Name == name {
			return kind, nil
		}
		names = append(names, kind.Name)
	}
	return Kind{}, fmt.Errorf("format: %s is not one of %s", text.Quote(name), strings.Join(names, ", "))
}

// Check says why results for an instance cannot be written in this kind, or returns nil.
func (k Kind) Check(in *vrp.Instance) error {
	if k.geographic && in.Coordinates != vrp.Geographic {
		return fmt.Errorf("format: %s needs latitudes and longitudes, and this instance has none", k.Name)
	}
	return nil
}

// Export writes the result of a run on an instance, given with the run's overrides applied.
func Export(w io.Writer, kind string, in *vrp.Instance, result vrp.Result) error {
	return ExportWorkday(w, kind, in, result, Workday{})
}

// Workday is the date on which a plan is driven, and what the drivers have said of its stops.
type Workday = export.Workday

// Mark is a driver's word on a stop.
type Mark = export.Mark

// ExportWorkday is Export with the date and the marks, which CSV and XLSX have columns for.
func ExportWorkday(w io.Writer, kind string, in *vrp.Instance, result vrp.Result, work Workday) error {
	found, err := LookupKind(kind)
	if err != nil {
		return err
	}
	if err := found.Check(in); err != nil {
		return err
	}
	if found.writeTable != nil {
		return found.writeTable(w, in, result, work)
	}
	return found.write(w, in, result)
}
