package revise

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

func (r *Revision) oldKindCell(row int, _ string) string {
	if row < len(r.original.LoadKinds) {
		return r.original.LoadKinds[row]
	}
	return ""
}

func (r *Revision) readKinds() {
	g := r.Kinds
	r.keptKinds = g.kept()
	if len(r.keptKinds) > vrp.MaxLoadKinds {
		g.fault(r.keptKinds[vrp.MaxLoadKinds], "name", "that is past the limit of %d kinds of load", vrp.MaxLoadKinds)
		r.keptKinds = r.keptKinds[:vrp.MaxLoadKinds]
	}
	if !g.changed() {
		return
	}
	var names []string
	for _, row := range r.keptKinds {
		name := oneLine(g.Cell(row, "name"))
		switch {
		case name == "" && len(r.keptKinds) == 1:
			continue
		case name == "":
			g.fault(row, "name", "name it, such as kg or pallets")
			name = fmt.Sprint("load ", row+1)
		case slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) }):
			g.fault(row, "name", "another kind of load has that name")
		}
		names = append(names, name)
	}
	r.Instance.LoadKinds = names
}

// keptAmounts returns amounts of the original as those of the kinds that are kept.
func (r *Revision) keptAmounts(old vrp.Amounts) (kept vrp.Amounts) {
	for kind, row := range r.keptKinds {
		if !r.Kinds.added(row) {
			kept[kind] = old[row]
		}
	}
	return kept
}

// takeAmounts reads the columns of an amount, one for each kind of load.
func (r *Revision) takeAmounts(g *Grid, row int, column string, amounts vrp.Amounts) vrp.Amounts {
	for kind, kindRow := range r.keptKinds {
		take(g, row, kindColumn(column, kindRow), &amounts[kind], readAmount)
	}
	return amounts
}

// checkKindsAreCarried finds a kind of load that is ordered, and that no vehicle has room for.
func (r *Revision) checkKindsAreCarried() {
	in := r.Instance
	var ordered, room vrp.Amounts
	for i := range in.Nodes {
		ordered = ordered.Plus(in.Nodes[i].Deliveries()).Plus(in.Nodes[i].Pickups())
	}
	for _, shipment := range in.Shipments {
		ordered = ordered.Plus(shipment.Amount)
	}
	for _, vehicle := range in.VehicleTypes() {
		room = room.Plus(vehicle.Capacity)
	}
	for kind, name := range in.LoadKinds {
		if ordered[kind] > 0 && room[kind] == 0 && room != (vrp.Amounts{}) {
			column := kindColumn("capacity", r.keptKinds[kind])
			r.Fleet.fault(r.Fleet.kept()[0], column, "no vehicle has room for %s, which stops have ordered", name)
		}
	}
}

// readSkills reads a list of skills, and gives the instance those that are new.
func (r *Revision) readSkills(text string) (set vrp.SkillSet, err error) {
	in := r.Instance
	for _, name := range strings.FieldsFunc(text, func(c rune) bool { return c == ',' || c == ';' }) {
		if name = oneLine(name); name == "" {
			continue
		}
		k := slices.Index(in.Skills, name)
		if k < 0 {
			k = slices.IndexFunc(in.Skills, func(known string) bool { return strings.EqualFold(known, name) })
		}
		if k < 0 && len(in.Skills) == vrp.MaxSkills {
			return 0, fmt.Errorf("“%s” is past the limit of %d different skills", name, vrp.MaxSkills)
		}
		if k < 0 {
			k, in.Skills = len(in.Skills), append(slices.Clip(in.Skills), name)
		}
		set |= 1 << k
	}
	return set, nil
}
