package templates

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// clock writes the times of an instance's routes.
type clock struct {
	in *vrp.Instance
	// shown is false where times would only repeat the distances.
	shown bool
	// relative times count from leaving the depot, which is all that can be said without a window.
	relative bool
}

func clockOf(in *vrp.Instance) clock {
	anchored := in.HasWindows() || in.Features().Has(vrp.Shifts|vrp.Breaks)
	serves := slices.ContainsFunc(in.Nodes, func(node vrp.Node) bool { return node.Service > 0 })
	timed := slices.ContainsFunc(in.Fleet, func(t vrp.VehicleType) bool { return t.ReloadTime > 0 })
	return clock{
		in:       in,
		shown:    ui.InMinutes(in) || in.Durations != nil || in.Speed > 0 || anchored || serves || timed,
		relative: ui.InMinutes(in) && !anchored,
	}
}

// moment writes a time of a route that left the depot at departure.
func (c clock) moment(time, departure float64) string {
	if !c.relative {
		return c.in.FormatTime(time)
	}
	minutes := int(math.Round(time - departure))
	return fmt.Sprintf("+%d:%02d", minutes/60, minutes%60)
}
