package templates

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"milkrun/internal/bidi"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// vehiclesAtHand returns how many vehicles may be used, or vrp.Unlimited.
func vehiclesAtHand(in *vrp.Instance) (count int) {
	for _, vehicle := range in.VehicleTypes() {
		count = min(count+vehicle.Count, vrp.Unlimited)
	}
	if in.Vehicles > 0 {
		return min(count, in.Vehicles)
	}
	return count
}

// vehiclesUsed lists the types that drive some routes, as "2 × Van".
func vehiclesUsed(in *vrp.Instance, routes []vrp.Route) (used []string) {
	counts := map[string]int{}
	for _, route := range routes {
		counts[route.Vehicle]++
	}
	for _, vehicle := range in.Fleet {
		if vehicle.Count = counts[vehicle.Name]; vehicle.Count > 0 {
			used = append(used, countOfType(vehicle))
		}
	}
	return used
}

func countOfType(vehicle vrp.VehicleType) string {
	if vehicle.Count == vrp.Unlimited {
		return bidi.Isolate(vehicle.Name)
	}
	return strconv.Itoa(vehicle.Count) + "\u00a0×\u00a0" + bidi.Isolate(vehicle.Name)
}

// hasOneCapacity reports whether one figure can stand for the capacity of every vehicle.
func hasOneCapacity(in *vrp.Instance) bool {
	types := in.VehicleTypes()
	differs := func(vehicle vrp.VehicleType) bool { return vehicle.Capacity != types[0].Capacity }
	return in.Kinds() == 1 && !slices.ContainsFunc(types, differs)
}

// vehicleFacts words all that holds for a vehicle type but its name and count.
func vehicleFacts(in *vrp.Instance, vehicle vrp.VehicleType) []string {
	facts := []string{"holds " + ui.AmountsText(in, vehicle.Capacity)}
	if in.Depots() > 1 || vehicle.Open {
		facts = append(facts, "from "+depotsOf(in, vehicle))
	}
	if vehicle.Shift != vrp.Always() {
		facts = append(facts, "shift "+plans.Span(in, vehicle.Shift))
	}
	if costs := costsOf(in, vehicle); costs != "" {
		facts = append(facts, "costs "+costs)
	}
	return append(facts, otherRulesOf(in, vehicle)...)
}

func depotsOf(in *vrp.Instance, vehicle vrp.VehicleType) string {
	start := in.NodeLabel(in.DepotNode(vehicle.Start))
	switch {
	case vehicle.Open:
		return start + " to its last stop"
	case vehicle.End != vehicle.Start:
		return start + " to " + in.NodeLabel(in.DepotNode(vehicle.End))
	}
	return start
}

// costsOf words what a type costs, as "80 + 0.5 per km", or returns "" if that is just its length.
func costsOf(in *vrp.Instance, vehicle vrp.VehicleType) string {
	if vehicle.FixedCost == 0 && vehicle.DistanceCost == 1 && vehicle.TimeCost == 0 {
		return ""
	}
	var terms []string
	add := func(value float64, per string) {
		if value != 0 {
			terms = append(terms, ui.Number(value)+per)
		}
	}
	add(vehicle.FixedCost, "")
	add(vehicle.DistanceCost, " per "+lengthUnitName(in))
	add(vehicle.TimeCost, " per "+timeUnitName(in))
	if len(terms) == 0 {
		return "nothing"
	}
	return strings.Join(terms, " + ")
}

func lengthUnitName(in *vrp.Instance) string {
	if unit := ui.Unit(in); unit != "" {
		return unit
	}
	return "unit of length"
}

func timeUnitName(in *vrp.Instance) string {
	if ui.InMinutes(in) {
		return "minute"
	}
	return "unit of time"
}

// otherRulesOf words a type's trips, break, skills and limits.
func otherRulesOf(in *vrp.Instance, vehicle vrp.VehicleType) (rules []string) {
	if vehicle.MaxTrips > 1 {
		trips := fmt.Sprintf("up to %d trips", vehicle.MaxTrips)
		if vehicle.ReloadTime > 0 {
			trips += ", " + ui.Duration(in, vehicle.ReloadTime) + " to reload"
		}
		rules = append(rules, trips)
	}
	if rest := vehicle.Break; rest != nil {
		rules = append(rules, "break of "+ui.Duration(in, rest.Duration)+" starting "+plans.Span(in, rest.Window))
	}
	if vehicle.Skills != 0 {
		rules = append(rules, "has "+bidi.Join(in.SkillNames(vehicle.Skills), ", "))
	}
	if vehicle.MaxStops < vrp.Unlimited {
		rules = append(rules, "at most "+ui.Count(vehicle.MaxStops, "stop"))
	}
	if vehicle.MaxRouteLength > 0 {
		rules = append(rules, "drives at most "+ui.DistanceText(vehicle.MaxRouteLength, ui.Unit(in)))
	}
	if vehicle.MaxRouteDuration > 0 {
		rules = append(rules, "takes at most "+ui.Duration(in, vehicle.MaxRouteDuration))
	}
	return rules
}

// totalsOf returns all that is delivered from a depot, and all that is brought back to one.
func totalsOf(in *vrp.Instance) (delivery, pickup vrp.Amounts) {
	for i := range in.Nodes {
		delivery, pickup = delivery.Plus(in.Nodes[i].Deliveries()), pickup.Plus(in.Nodes[i].Pickups())
	}
	return delivery, pickup
}

// stopRules words a stop's needs and its cost when left out, or returns "".
func stopRules(in *vrp.Instance, node *vrp.Node) string {
	var rules []string
	if node.Needs != 0 {
		rules = append(rules, "Needs "+bidi.Join(in.SkillNames(node.Needs), ", "))
	}
	if node.Optional {
		rules = append(rules, "May be left out for "+ui.Number(node.SkipCost))
	}
	return strings.Join(rules, " · ")
}
