package templates

import (
	"cmp"
	"slices"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
	"milkrun/templates/internal/diff"
	"milkrun/templates/ui"
)

// stopChange is a stop, depot, vehicle type or shipment that was added, removed or edited.
type stopChange struct {
	// stop is its node in the newer instance, or 0 if it has none.
	stop       int
	name, what string
}

// instanceChanges lists how one instance differs from an earlier one.
func instanceChanges(stops diff.Stops) []stopChange {
	return slices.Concat(fleetChanges(stops.A, stops.B), stopChanges(stops), shipmentChanges(stops))
}

func stopChanges(stops diff.Stops) (changes []stopChange) {
	before, after := stops.A, stops.B
	for now, old := range stops.InA {
		if old == diff.None {
			changes = append(changes, stopChange{now, after.NodeName(now), "added"})
		} else if what := nodeChanges(before, old, after, now); what != "" {
			changes = append(changes, stopChange{now, after.NodeName(now), what})
		}
	}
	for old, now := range stops.InB {
		if now == diff.None {
			changes = append(changes, stopChange{0, before.NodeName(old), "removed"})
		}
	}
	return changes
}

func nodeChanges(before *vrp.Instance, old int, after *vrp.Instance, now int) string {
	var parts []string
	note := func(changed bool, words string) {
		if changed {
			parts = append(parts, words)
		}
	}
	amounts := func(label string, from, to vrp.Amounts) {
		if from != to {
			parts = append(parts, label+" "+ui.AmountsText(before, from)+" → "+ui.AmountsText(after, to))
		}
	}
	a, b := before.Node(old), after.Node(now)
	if name := before.NodeName(old); name != after.NodeName(now) {
		parts = append(parts, "renamed from "+bidi.Isolate(name))
	}
	note(a.X != b.X || a.Y != b.Y, "moved")
	amounts("drop", a.Deliveries(), b.Deliveries())
	amounts("collect", a.Pickups(), b.Pickups())
	if a.Service != b.Service {
		parts = append(parts, "service "+ui.Number(a.Service)+" → "+ui.Number(b.Service))
	}
	note(!slices.Equal(a.Windows(), b.Windows()), "new window")
	note(!slices.Equal(sortedSkills(before, a.Needs), sortedSkills(after, b.Needs)), "other needs")
	if from, to := skipCostOf(before, a), skipCostOf(after, b); from != to {
		parts = append(parts, "skip cost "+from+" → "+to)
	}
	sameText := a.Address == b.Address && a.Phone == b.Phone && a.Notes == b.Notes && a.Order == b.Order
	note(!sameText || !slices.Equal(a.DetailList(), b.DetailList()), "new details for the driver")
	return strings.Join(parts, ", ")
}

func sortedSkills(in *vrp.Instance, skills vrp.SkillSet) []string {
	names := in.SkillNames(skills)
	slices.Sort(names)
	return names
}

func skipCostOf(in *vrp.Instance, node *vrp.Node) string {
	if !node.Optional || standsIn(in, node) {
		return "none"
	}
	return ui.Number(node.SkipCost)
}

// fleetChanges pairs vehicle types by name. The rules of alike vehicles are settings, and not listed.
func fleetChanges(before, after *vrp.Instance) (changes []stopChange) {
	if len(before.Fleet)+len(after.Fleet) == 0 {
		return nil
	}
	earlier := before.VehicleTypes()
	for _, vehicle := range after.VehicleTypes() {
		name := cmp.Or(vehicle.Name, "Vehicle")
		k := slices.IndexFunc(earlier, func(old vrp.VehicleType) bool {
			return old.Name == vehicle.Name || old.Name == "" || vehicle.Name == ""
		})
		if k < 0 {
			changes = append(changes, stopChange{name: name, what: "added"})
			continue
		}
		was, is := countedFacts(before, earlier[k]), countedFacts(after, vehicle)
		earlier = slices.Delete(earlier, k, k+1)
		if what := factChanges(was, is); what != "" {
			changes = append(changes, stopChange{name: name, what: what})
		}
	}
	for _, vehicle := range earlier {
		changes = append(changes, stopChange{name: vehicle.Name, what: "removed"})
	}
	return changes
}

// settingChanges lists what fleetChanges leaves out: the rules of alike vehicles, and the times.
func settingChanges(before, after *vrp.Instance) (changes []stopChange) {
	if len(before.Fleet)+len(after.Fleet) == 0 {
		if what := factChanges(countedFacts(before, before.VehicleType(0)), countedFacts(after, after.VehicleType(0))); what != "" {
			changes = append(changes, stopChange{name: "Vehicles", what: what})
		}
	}
	if what := factChanges(timeFacts(before), timeFacts(after)); what != "" {
		changes = append(changes, stopChange{name: "Times", what: what})
	}
	return changes
}

func countedFacts(in *vrp.Instance, vehicle vrp.VehicleType) []string {
	if len(in.Fleet) <= 1 {
		vehicle.Count = vehiclesAtHand(in)
	}
	count := "any number at hand"
	if vehicle.Count < vrp.Unlimited {
		count = ui.Number(float64(vehicle.Count)) + " at hand"
	}
	facts := append([]string{count}, vehicleFacts(in, vehicle)...)
	for _, driver := range driversOfType(in, vehicle) {
		facts = append(facts, "driver "+bidi.Isolate(driver))
	}
	return facts
}

func factChanges(was, is []string) string {
	without := func(facts, others []string) string {
		shared := func(fact string) bool { return slices.Contains(others, fact) }
		return strings.Join(slices.DeleteFunc(slices.Clone(facts), shared), ", ")
	}
	switch lost, gained := without(was, is), without(is, was); {
	case lost != "" && gained != "":
		return lost + " → " + gained
	case lost != "":
		return "no longer " + lost
	default:
		return gained
	}
}

func shipmentChanges(stops diff.Stops) (changes []stopChange) {
	name := func(in *vrp.Instance, shipment vrp.Shipment) string {
		return "Shipment from " + in.NodeLabel(shipment.From) + " to " + in.NodeLabel(shipment.To)
	}
	carried := func(shipment vrp.Shipment) vrp.Shipment {
		return vrp.Shipment{From: stops.InB[shipment.From], To: stops.InB[shipment.To], Amount: shipment.Amount}
	}
	unmatched := map[vrp.Shipment]int{}
	for _, shipment := range stops.A.Shipments {
		unmatched[carried(shipment)]++
	}
	for _, shipment := range stops.B.Shipments {
		if unmatched[shipment] > 0 {
			unmatched[shipment]--
		} else {
			what := "added, with " + ui.AmountsText(stops.B, shipment.Amount)
			changes = append(changes, stopChange{name: name(stops.B, shipment), what: what})
		}
	}
	for _, shipment := range stops.A.Shipments {
		if unmatched[carried(shipment)] > 0 {
			unmatched[carried(shipment)]--
			what := "removed, with " + ui.AmountsText(stops.A, shipment.Amount)
			changes = append(changes, stopChange{name: name(stops.A, shipment), what: what})
		}
	}
	return changes
}
