package sheet

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
)

// driverSeparators part the names in one cell. Without any of them, commas do.
const driverSeparators = ";|\n"

// drivers reads a list of names. Where there is only one vehicle, "Smith, Jo" is one name.
func (r *report) drivers(cell grid.Cell, several bool, at place) (names []string) {
	if parse.IsBlank(cell) {
		return nil
	}
	separators := driverSeparators
	if several && !strings.ContainsAny(cell.Text, driverSeparators) {
		separators = ","
	}
	for name := range strings.FieldsFuncSeq(display(cell), func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		switch name = cleanName(name); {
		case slices.Contains(names, name):
			r.fault(at, "two drivers are named %s; tell them apart, as by an initial", text.Quote(name))
		case name != "":
			names = append(names, name)
		}
	}
	return names
}

// driverCell writes names so that drivers reads them back. A last semicolon keeps a lone name from
// being taken for a list, a number or a blank.
func driverCell(names []string) any {
	if len(names) == 1 && (strings.Contains(names[0], ",") || names[0][0] <= '9' || parse.IsBlank(grid.Cell{Text: names[0]})) {
		return names[0] + ";"
	}
	return unless("", strings.Join(names, "; "))
}

func holdsDrivers(names []string) bool {
	unfit := func(name string) bool { return name != cleanName(name) || strings.ContainsAny(name, driverSeparators) }
	return !slices.ContainsFunc(names, unfit) && grid.Fits(strings.Join(names, "; ")+";")
}
