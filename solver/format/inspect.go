package format

import (
	"slices"
	"strings"

	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/sheet"
	"milkrun/solver/format/internal/vrplib"
	"milkrun/solver/vrp"
)

type (
	// Preview is what was understood of a file: its Instance, or else its Faults, and with either
	// its Columns, Rows, Points, Notes, Warnings and Choices.
	Preview = preview.Preview
	// Column is a column of a spreadsheet, with the Role that it was given.
	Column = preview.Column
	// Row is a row of a spreadsheet, with its Cells and Faults.
	Row = preview.Row
	// Fault is one reason why a file gives no instance, with its Sheet, Row, Column and Cause.
	Fault = preview.Fault //nolint:errname // it is listed in a preview, not returned as an error
	// Point is the depot or a stop, for a map.
	Point = preview.Point
	// Address is a row of a spreadsheet for Options.Locate, which sets its X, Y, Placed and Cause.
	Address = preview.Address
	// Answers is a part of an error from Read: the choices, as key=value, of which one settles a fault.
	Answers = preview.Answers //nolint:errname // it reads as a list where it is used
	// Choice is a question about how to read a file. Its answer goes in Options.Choices, under Key.
	Choice = preview.Choice
	// Option is one answer to a Choice.
	Option = preview.Option
)

// Inspect reads a file as Read does, and returns all that was understood even if it has faults.
func Inspect(data []byte, opts Options) *Preview { return opts.read(data, true) }

// IsChoice reports whether a field of a form or a query is a key of Options.Choices.
func IsChoice(key string) bool { return key == vrplib.RoundingKey || sheet.IsChoice(key) }

// Roles lists what a column of a spreadsheet can mean.
func Roles() []Option { return sheet.Roles() }

var settings = []string{"capacity", "vehicles", "max_route_length", "max_route_duration"}

// addFaults makes a fault of each line of an error.
func addFaults(p *Preview, err error) {
	if err == nil {
		return
	}
	for line := range strings.SplitSeq(err.Error(), "\n") {
		fault := Fault{Cause: line}
		if key, cause, _ := strings.Cut(line, ": "); slices.Contains(settings, key) {
			fault = Fault{Setting: key, Cause: cause}
		}
		p.Faults = append(p.Faults, fault)
	}
}

func addPoints(p *Preview) {
	in := p.Instance
	if p.Coordinates = in.Coordinates; in.Coordinates == vrp.NoCoordinates {
		return
	}
	for i := range in.NodeCount() {
		p.Points = append(p.Points, Point{Name: in.NodeName(i), X: in.Node(i).X, Y: in.Node(i).Y, Depot: !in.IsStop(i)})
	}
	p.MarkFar()
}
