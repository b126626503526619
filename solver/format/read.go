// Package format reads instances and plans from the files that people bring, and writes instances
// and results back out. It tells formats apart by content, never by a file's name. Every error from
// a reader is the file's fault, and names the line, key or cell.
package format

import (
	"path"
	"strings"

	"milkrun/solver/format/internal/native"
	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vrplib"
	"milkrun/solver/vrp"
)

// MaxBytes is the most that an upload may hold, and that a workbook may unpack to. Callers cap what
// they receive. Read takes larger data, since a stored instance with two tables can pass it.
const MaxBytes = 64 << 20

// Options add to what a file says. The zero value reads it as it is.
type Options struct {
	// Name is the file's name. Without its folder and extension it names an instance that has no name.
	Name string
	// Overrides replace the file's settings, or supply those that it lacks.
	Overrides vrp.Overrides
}

// Read returns the valid instance in a file of any supported format. The notes, for the user, say
// what was skipped or assumed.
func Read(data []byte, opts Options) (in *vrp.Instance, notes []string, err error) {
	source, notes, err := text.Decode(data)
	if err != nil {
		return nil, nil, err
	}
	read := native.Read
	if vrplib.Recognise(source) {
		read = vrplib.Read
	}
	in, more, err := read(source)
	if err != nil {
		return nil, nil, err
	}
	if in, err = opts.complete(in); err != nil {
		return nil, nil, err
	}
	return in, append(notes, more...), nil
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

// ReadPlan returns the routes in a JSON result, a list such as [[1, 2], [3]], or a .sol file. Use
// vrp.Evaluate to check them against an instance.
func ReadPlan(data []byte) (vrp.Plan, error) {
	source, _, err := text.Decode(data)
	if err != nil {
		return nil, err
	}
	return planfile.Read(source)
}
