package sheet

import (
	"fmt"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// isPlainName reports whether a name is read back as itself, and not as a blank, a total or a yes.
func isPlainName(name string) bool {
	return name == cleanName(name) && !parse.IsBlank(grid.Cell{Text: name}) && grid.Fits(name) && !isTotalLabel(name) &&
		!vocab.Of(name).Has("unlimited", "yes", "no") && !columns.IsTick(name)
}

// Losses lists the rules that a spreadsheet cannot hold, and notes what it words differently.
func Losses(in *vrp.Instance) (losses, notes []string) {
	w := writer{Instance: in}
	var types, depots []string
	for _, t := range in.Fleet {
		types = append(types, t.Name)
	}
	for k := range in.Depots() {
		depots = append(depots, in.NodeName(in.DepotNode(k)))
	}
	for what, names := range [][]string{types, depots} {
		unfit := func(name string) bool {
			return parse.IsBlank(grid.Cell{Text: cleanName(name)}) || isTotalLabel(name) || !grid.Fits(name)
		}
		if in.Fleet != nil && (len(newIndex(names).repeats) > 0 || slices.ContainsFunc(names, unfit)) {
			losses = append(losses, []string{"fleet", "depots"}[what]+": names must differ by more than case and spacing, and not read as a total or a blank")
		}
	}
	if in.Fleet == nil && slices.ContainsFunc(in.Nodes, func(n vrp.Node) bool { return n.Needs != 0 }) {
		losses = append(losses, "needs: a spreadsheet holds them only beside a fleet")
	}
	if !holdsDrivers(in.Drivers) || slices.ContainsFunc(in.Fleet, func(t vrp.VehicleType) bool { return !holdsDrivers(t.DriverList()) }) {
		losses = append(losses, "drivers: their names must fit in one cell, with no semicolon, bar or stray space")
	}
	if in.RoadSpeedFactor != 0 && in.RoadSpeedFactor != 1 && !in.Roads {
		losses = append(losses, "the speed factor for roads: measure along roads first, and the times are written as a table")
	}
	if !slices.Equal(w.kindNames(), in.LoadKinds) {
		notes = append(notes, "The kinds of load are numbered, since their names would not read back apart: "+text.List(in.LoadKinds)+".")
	}
	for k, name := range in.Skills {
		if w.skillName(k) != name {
			notes = append(notes, fmt.Sprintf("The skill %s is written as %q.", text.Quote(name), w.skillName(k)))
		}
	}
	long := func(n vrp.Node) bool { return !grid.Fits(n.Notes) || !grid.Fits(n.Address) }
	if slices.ContainsFunc(in.Nodes, long) || len(detailLabels(in)) == mostDetails {
		notes = append(notes, "Some text for the driver is longer, or has more columns, than Milkrun reads back.")
	}
	return losses, notes
}
