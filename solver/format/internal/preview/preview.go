// Package preview describes what was understood of a file, so that a user can check and correct it
// before anything is saved. Package format exports these types.
package preview

import (
	"fmt"
	"strings"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// Preview is what was understood of a file.
type Preview struct {
	Format      string        // json, vroom, vrplib, csv or xlsx; empty if it is none of them
	Spreadsheet bool          // Columns and Rows apply
	Instance    *vrp.Instance // valid, or nil while there are faults
	Columns     []Column
	Rows        []Row // rows at fault, then the first clean ones
	Faults      []Fault
	MoreFaults  int      // beyond those listed
	Notes       []string // what was skipped or assumed
	Warnings    []string // what is allowed, but likely a mistake
	Points      []Point  // each row that has a place, even while there are faults
	Coordinates vrp.Coordinates
	Choices     []Choice // the questions that apply to this file
	// NextRow is where the clean rows go on after those in Rows, for the choice show_from. It is 0 at the end.
	NextRow int
	// FleetTypes counts the vehicle types of a spreadsheet, even while there are faults.
	FleetTypes int
}

// Column is a column of the sheet of stops.
type Column struct {
	Letter  string
	Header  string
	Role    string // the Value of one of the roles
	Key     string // of the choice that changes Role
	Samples []string
	// HeaderKey is a Key that finds the column by its header, wherever it stands. It is empty if the
	// header is blank or repeated.
	HeaderKey string
	Chosen    bool // Role is the user's answer
	Unsure    bool // Role is a guess, and a fault until it is chosen
}

// Row is a row of the sheet of stops.
type Row struct {
	Number int
	Cells  []string // one for each Column
	Faults []Fault
	// Corrected lists the letters of the cells that a choice has changed.
	Corrected []string
	LeftOut   bool // by a choice
}

// Address is a row's address, for Options.Locate to place.
type Address struct {
	Sheet      string
	Row        int // 0 for a depot that a choice gives
	Name, Text string
	X, Y       float64 // the longitude and the latitude
	Placed     bool
	// Cause says why it is not placed or, if it is, why the place is only a guess. A guess is a fault
	// until the choice "doubtful" accepts it.
	Cause string
	// Remark is noted once, with all the rows that have it.
	Remark string
}

// Point is the depot or a stop, for a map.
type Point struct {
	Name               string
	Row                int // 0 outside a spreadsheet
	X, Y               float64
	Depot, Far, Faulty bool
}

// Choice is a question about how to read a file. Without Options, its answer is typed.
type Choice struct {
	Key     string
	Label   string
	Value   string // in force; empty if the question is open
	Guess   string // the likeliest answer to an open question, if there is one
	Options []Option
}

// Option is one answer to a Choice.
type Option struct{ Value, Label string }

// Fault is one reason why a file gives no instance. Only Cause is always set.
type Fault struct { //nolint:errname // it is listed in a preview, not returned as an error
	Sheet   string // empty for the only sheet of the main file
	Row     int
	Column  string // its letter
	Header  string
	Setting string // the override that is missing or wrong, such as "capacity"
	Choice  string // the key of a choice that can settle it
	Cause   string
}

// Error names the place and then the cause.
func (f Fault) Error() string {
	var place []string
	if f.Sheet != "" {
		place = append(place, "sheet "+text.Quote(f.Sheet))
	}
	if f.Row > 0 {
		place = append(place, fmt.Sprint("row ", f.Row))
	}
	switch {
	case f.Column != "" && f.Header != "":
		place = append(place, fmt.Sprintf("column %s (%s)", f.Column, text.Short(f.Header)))
	case f.Column != "":
		place = append(place, "column "+f.Column)
	case f.Setting != "":
		place = append(place, f.Setting)
	}
	if len(place) == 0 {
		return f.Cause
	}
	return strings.Join(place, ", ") + ": " + f.Cause
}
