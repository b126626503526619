// Package format reads instances and plans from the files that people bring, and writes instances
// and results back out. It tells formats apart by content, never by a file's name. Every error from
// a reader is the file's fault, and names the line, key or cell.
package format

import (
	"path"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/native"
	"milkrun/solver/format/internal/review"
	"milkrun/solver/vrp"
)

// MaxBytes is the most that an upload may hold, and that a workbook may unpack to. Callers cap what
// they receive. Read takes larger data, since an instance with two tables can pass it.
const MaxBytes = grid.MaxUnpacked

// Options add to what a file says. The zero value reads it as it is.
type Options struct {
	// Name is the file's name. Without its folder and extension it names an instance that has no name.
	Name string
	// Overrides replace the file's settings, or supply those that it lacks.
	Overrides vrp.Overrides
	// Distances is a second file, CSV or XLSX, with a distance table whose names match the stops'.
	Distances []byte
	// Fleet and Depots are further files, CSV or XLSX, that go with a spreadsheet of stops. Each lists
	// vehicles, depots or both.
	Fleet, Depots []byte
	// Setup gives the depots, vehicles, rules and saved choices, so that the file gives only the stops.
	Setup *Setup
	// Locate is called once with every row of a spreadsheet. It places those that it can by their
	// addresses. A row that has coordinates keeps them.
	Locate func(rows []Address)
	// Choices settle what a file leaves open, by the keys that IsChoice accepts.
	Choices map[string]string
}

// Read returns the valid instance in a file of any supported format. The notes, for the user, say
// what was skipped or assumed. An error has a line for each fault.
func Read(data []byte, opts Options) (in *vrp.Instance, notes []string, err error) {
	p := opts.read(data, false)
	if err := p.Err(); err != nil {
		return nil, nil, err
	}
	return p.Instance, append(p.Notes, p.Warnings...), nil
}

func (o Options) read(data []byte, withRows bool) *Preview {
	parse := o.parse
	if o.Setup != nil {
		parse = o.parseWithSetup
	}
	p := parse(data, withRows)
	if p.Instance != nil {
		o.finish(p)
	}
	return p
}

// finish gives the instance of any format the same checks and notes.
func (o Options) finish(p *Preview) {
	if !p.Spreadsheet {
		addPoints(p)
	}
	if review.Settle(p); len(p.Faults) > 0 {
		p.Instance = nil
		return
	}
	var err error
	if p.Instance, err = o.complete(p.Instance); err != nil {
		addFaults(p, err)
		return
	}
	review.Remark(p)
}

func (o Options) complete(in *vrp.Instance) (*vrp.Instance, error) {
	in, err := o.Overrides.Apply(in)
	if err != nil {
		return nil, err
	}
	if in.Name == "" {
		_, file := path.Split(strings.ReplaceAll(o.Name, `\`, "/"))
		in.Name = strings.ToValidUTF8(strings.TrimSuffix(file, path.Ext(file)), "\uFFFD")
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}

// ReadJSON is the exact inverse of WriteJSON. It is for what Milkrun itself stored, and so corrects
// nothing that Read would take for a slip.
func ReadJSON(data []byte) (*vrp.Instance, error) {
	in, _, err := native.Read(string(data), false)
	if err != nil {
		return nil, err
	}
	if err := in.Validate(); err != nil {
		return nil, err
	}
	return in, nil
}
