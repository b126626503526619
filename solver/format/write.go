package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/native"
	"milkrun/solver/format/internal/sheet"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vrplib"
	"milkrun/solver/vrp"
)

// ErrLoss marks the refusal to write an instance in a format that cannot hold one of its rules.
var ErrLoss = errors.New("the conversion would lose a rule")

// WriteOptions change how Write treats what a format cannot hold.
type WriteOptions struct {
	// AllowLoss writes the file all the same, and names each lost rule in a note.
	AllowLoss bool
}

// WriteJSON writes an instance file from which ReadJSON returns the same instance, field for field.
func WriteJSON(w io.Writer, in *vrp.Instance) error { return native.Write(w, in) }

// Write writes a valid instance as json, csv, xlsx, lkh or vrplib. It writes nothing and returns
// ErrLoss if a rule would be lost. The notes say what else a reader of the file should know.
func Write(w io.Writer, kind string, in *vrp.Instance, opts WriteOptions) (notes []string, err error) {
	switch kind {
	case "json":
		return nil, WriteJSON(w, in)
	case "csv", "xlsx":
		if notes, err = opts.accept(sheet.Losses(in)); err != nil {
			return nil, err
		}
		if kind == "csv" {
			return notes, grid.WriteCSV(w, text.ASCII(in), sheet.Tables(in)...)
		}
		if cells := (len(in.Distances) + len(in.Durations)) * in.NodeCount(); cells > workbookCells {
			notes = append(notes, fmt.Sprintf(
				"The workbook may unpack to more than %d MB, which Milkrun does not read back. CSV and JSON are smaller.", MaxBytes>>20))
		}
		return notes, grid.WriteXLSX(w, sheet.Tables(in)...)
	case "lkh", "vrplib":
		draft, err := vrplib.Prepare(in.ForMethods(), kind == "lkh")
		if err != nil {
			return nil, err
		}
		losses, remarks := beyondVRPLIB(in)
		if notes, err = opts.accept(append(draft.Losses, losses...), append(draft.Notes, remarks...)); err != nil {
			return nil, err
		}
		return notes, draft.Write(w)
	}
	return nil, fmt.Errorf("format: %s is not one of json, csv, xlsx, lkh, vrplib", text.Quote(kind))
}

// beyondVRPLIB says what becomes of the settings that VRPLIB and LKH-3 have no place for.
func beyondVRPLIB(in *vrp.Instance) (losses, notes []string) {
	if in.RoadSpeedFactor != 0 {
		losses = append(losses, "road_speed_factor: the speed is kept, but times along roads would not be scaled")
	}
	if in.LeaveEarly {
		losses = append(losses, "leave_early: the format has no such setting")
	}
	if in.EvenWorkloads {
		losses = append(losses, "even_workloads: the format has no such setting")
	}
	if in.Margin > 0 && in.HasWindows() {
		notes = append(notes, "The format has no safety margin, so the stops' windows are written with it taken off.")
	}
	if len(in.Drivers) > 0 || slices.ContainsFunc(in.Fleet, func(t vrp.VehicleType) bool { return t.Drivers != nil }) {
		notes = append(notes, "The drivers' names were left out.")
	}
	return losses, notes
}

// accept puts the losses before the other notes, or refuses them.
func (o WriteOptions) accept(losses, notes []string) ([]string, error) {
	if len(losses) > 0 && !o.AllowLoss {
		return nil, fmt.Errorf("%w: %s", ErrLoss, strings.Join(losses, "; "))
	}
	for i, loss := range losses {
		losses[i] = "Lost: " + loss + "."
	}
	return slices.Concat(losses, notes), nil
}

// workbookCells is about how many numbers of full length a workbook of MaxBytes holds.
const workbookCells = MaxBytes / 50
