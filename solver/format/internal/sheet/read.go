// Package sheet reads a planner's spreadsheet as an instance, and writes one. Columns are matched by
// header and distance tables by name. It goes on past a fault so that all are reported at once, says
// what it skips or assumes, and asks where a cell can be read in two ways.
package sheet

import (
	"fmt"
	"slices"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Options add to what a spreadsheet says.
type Options struct {
	Overrides vrp.Overrides
	Choices   map[string]string
	Distances []byte // a second file with a distance table
	Rows      bool   // fill the preview's Rows
}

// reader reads the sheet of stops.
type reader struct {
	*report
	opts      Options
	sheet     grid.Sheet
	others    []grid.Sheet // the other sheets, and any table below the stops
	header    header
	columns   []column
	holders   map[role]*column
	stops     []*stop // in the order of their rows, until the depot is moved to the front
	numbers   numbers
	limitUnit string // of the longest route, if its header names one
	in        vrp.Instance
}

// ReadText reads a CSV file or pasted cells. The instance has yet to be validated.
func ReadText(source string, opts Options) *preview.Preview {
	r := reader{report: newReport(opts.Choices), opts: opts}
	return r.read("csv", []grid.Sheet{grid.CSV(source, headerScore)})
}

// ReadWorkbook is ReadText for an .xlsx file.
func ReadWorkbook(data []byte, opts Options) *preview.Preview {
	r := reader{report: newReport(opts.Choices), opts: opts}
	return r.read("xlsx", r.open(data, ""))
}

func (r *reader) read(format string, sheets []grid.Sheet) *preview.Preview {
	r.Spreadsheet, r.Format = true, format
	if sheets != nil && r.pickSheet(sheets) && r.readRows() {
		r.readStops()
	}
	r.sortFaults()
	r.show()
	if len(r.Faults) == 0 {
		r.Instance = &r.in
	}
	return r.Preview
}

func (r *reader) readStops() {
	r.checkColumns()
	r.numbers = numbers{report: r.report, separator: r.sheet.Separator, cells: r.numericCells}
	r.skipTotals()
	if !r.checkCount() {
		return
	}
	r.readPlaces()
	r.readAmounts()
	r.readWindows()
	r.readService()
	r.findDepot()
	r.readSettings()
	ids := make([]string, len(r.stops))
	for i, s := range r.stops {
		r.in.Nodes, ids[i] = append(r.in.Nodes, s.Node), cleanName(r.cell(s, roleID).Text)
	}
	found := r.readTables(list{in: &r.in, ids: ids, nameAt: r.nameAt, numbers: &r.numbers}, r.others, r.opts.Distances)
	r.settleMetric(found)
}

func (r *reader) checkCount() bool {
	switch stops := len(r.stops) - 1; {
	case stops < 1:
		r.fault(place{sheet: r.sheet.Name}, "there are no stops; a sheet needs a header, a row for the depot and at least one for a stop")
	case stops > vrp.MaxStops:
		r.tooManyStops()
	default:
		return true
	}
	return false
}

func (r *reader) tooManyStops() {
	r.fault(place{sheet: r.sheet.Name}, "the sheet is past the limit of %d stops", vrp.MaxStops)
}

// open returns the sheets of a file, or nil after a fault. A CSV file's one sheet takes the name given.
func (r *report) open(data []byte, name string) []grid.Sheet {
	if grid.IsZip(data) {
		sheets, err := grid.Workbook(data)
		if err != nil {
			r.fault(place{sheet: name}, "%v", err)
		}
		return sheets
	}
	source, notes, err := text.Decode(data)
	if err != nil {
		r.fault(place{sheet: name}, "%v", err)
		return nil
	}
	r.Notes = append(r.Notes, notes...)
	only := grid.CSV(source, headerScore)
	only.Name = name
	return []grid.Sheet{only}
}

// pickSheet takes the first sheet that has a list of stops, unless the user chose another.
func (r *reader) pickSheet(sheets []grid.Sheet) bool {
	picked, best := -1, -1
	var options []preview.Option
	for i, sheet := range sheets {
		head, err := sheet.Head(grid.HeadRows)
		if err != nil && len(head) == 0 {
			r.fault(place{sheet: sheet.Name}, "%v", err)
			return false
		}
		found := findHeader(head)
		if len(head) == 0 || !found.listsStops && isTable(head) {
			continue
		}
		options = append(options, preview.Option{Value: sheet.Name, Label: sheet.Name})
		if rank := r.rankSheet(sheet, found); rank > best {
			picked, best, r.header = i, rank, found
		}
	}
	if picked < 0 {
		r.fault(place{}, "the file has no list of stops; a distance table goes with one, as a second sheet or a second file")
		return false
	}
	r.sheet, r.others = sheets[picked], slices.Delete(slices.Clone(sheets), picked, picked+1)
	if len(options) > 1 || r.choices[keySheet] != "" {
		r.offer(preview.Choice{Key: keySheet, Label: "Sheet with the stops", Value: r.sheet.Name, Options: options})
		r.note("The stops were read from the sheet %s.", text.Quote(r.sheet.Name))
	}
	if chosen := r.choices[keySheet]; chosen != "" && chosen != r.sheet.Name {
		r.ask(place{}, keySheet, "the file has no sheet of stops named %s", text.Quote(chosen))
	}
	if len(sheets) == 1 {
		r.sheet.Name = ""
	}
	return true
}

func (r *reader) rankSheet(sheet grid.Sheet, found header) (rank int) {
	for _, merit := range []bool{sheet.Name == r.choices[keySheet], found.listsStops, !sheet.Hidden, found.hasPlaces, found.score > 0} {
		if rank *= 2; merit {
			rank++
		}
	}
	return rank
}

// nameAt returns the cell that names node i.
func (r *reader) nameAt(i int) place {
	if r.has(roleName) {
		return r.at(r.stops[i], roleName)
	}
	return r.at(r.stops[i], roleID)
}

func (s *stop) String() string {
	if s.label == "" {
		return fmt.Sprint("row ", s.row.Number)
	}
	return fmt.Sprintf("row %d (%s)", s.row.Number, text.Short(s.label))
}
