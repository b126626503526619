package remedy

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// change is one setting that can be raised, for one vehicle type or for all. A larger value only ever
// adds plans. A skill has the values 0 and 1.
type change struct {
	rule        vrp.Rule
	vehicle     string // empty for all types, which then have the same value
	kind, skill int
}

// resolved returns the instance with each type's limits spelt out, so that one can be lifted alone.
func resolved(in *vrp.Instance) *vrp.Instance {
	if len(in.Fleet) == 0 {
		return in
	}
	spelt := *in
	spelt.Fleet, spelt.MaxRouteLength, spelt.MaxRouteDuration = in.VehicleTypes(), 0, 0
	return &spelt
}

// changes lists what could help, the likeliest first.
func changes(in *vrp.Instance) (list []change) {
	types := in.VehicleTypes()
	add := func(c change, together bool) {
		differs := func(t vrp.VehicleType) bool { return c.ofType(t) != c.ofType(types[0]) }
		if together && !slices.ContainsFunc(types, differs) {
			list = append(list, c)
			return
		}
		for _, t := range types {
			c.vehicle = t.Name
			list = append(list, c)
		}
	}
	add(change{rule: vrp.TooManyRoutes}, true)
	add(change{rule: vrp.TooManyOfType}, false)
	for _, rule := range []vrp.Rule{vrp.TooManyTrips, vrp.OutsideShift, vrp.TooLong,
		vrp.TakesTooLong, vrp.TooManyStops} {
		add(change{rule: rule}, true)
	}
	for kind := range in.Kinds() {
		add(change{rule: vrp.OverCapacity, kind: kind}, true)
	}
	for skill := range in.Skills {
		if slices.ContainsFunc(in.Nodes, func(node vrp.Node) bool { return node.Needs.Covers(1 << skill) }) {
			add(change{rule: vrp.MissingSkill, skill: skill}, false)
		}
	}
	return slices.DeleteFunc(list, func(c change) bool { return !c.limits(in) })
}

// limits reports whether the setting could be what rules a plan out.
func (c change) limits(in *vrp.Instance) bool {
	scarce := func(t vrp.VehicleType) bool { return t.Count < in.Stops() }
	switch c.rule {
	case vrp.TooManyTrips:
		if in.FleetLimit() == in.Stops() && !slices.ContainsFunc(in.Fleet, scarce) {
			return false
		}
	case vrp.OverCapacity:
		return true
	}
	return c.of(in) < c.lifted(in)
}

// of returns the instance's own value, which is +Inf for no limit.
func (c change) of(in *vrp.Instance) float64 {
	if c.rule != vrp.TooManyRoutes {
		return c.ofType(in.VehicleType(max(in.TypeIndex(c.vehicle), 0)))
	}
	if in.Vehicles == 0 {
		return math.Inf(1)
	}
	return float64(in.Vehicles)
}

func (c change) ofType(t vrp.VehicleType) float64 {
	return map[vrp.Rule]float64{
		vrp.TooManyOfType: float64(t.Count), vrp.TooManyTrips: float64(t.MaxTrips),
		vrp.TooManyStops: float64(t.MaxStops),
		vrp.OutsideShift: t.Shift.Latest, vrp.TooLong: t.LengthLimit(), vrp.TakesTooLong: t.DurationLimit(),
		vrp.OverCapacity: t.Capacity[c.kind], vrp.MissingSkill: float64(t.Skills >> c.skill & 1),
	}[c.rule]
}

// lifted returns a value at which the setting rules nothing out.
func (c change) lifted(in *vrp.Instance) float64 {
	switch c.rule {
	case vrp.TooManyRoutes, vrp.TooManyOfType, vrp.TooManyStops:
		return float64(in.Stops())
	case vrp.TooManyTrips:
		return float64(min(vrp.MaxTrips, in.Stops()))
	case vrp.MissingSkill:
		return 1
	case vrp.OverCapacity:
		total := 0.0
		for _, amount := range c.amounts(in) {
			total += amount
		}
		return min(max(c.of(in), math.Ceil(total)), vrp.MaxValue)
	default:
		return math.Inf(1)
	}
}

func (c change) amounts(in *vrp.Instance) (amounts []float64) {
	for stop := range in.Nodes {
		amounts = append(amounts, in.Nodes[stop].Deliveries()[c.kind], in.Nodes[stop].Pickups()[c.kind])
	}
	for _, shipment := range in.Shipments {
		amounts = append(amounts, shipment.Amount[c.kind])
	}
	return amounts
}

func (c change) fix(in *vrp.Instance, value float64) vrp.Fix {
	fix := vrp.Fix{Setting: string(c.rule), Value: value, Vehicle: c.vehicle}
	if c.rule == vrp.OverCapacity && in.Kinds() > 1 {
		fix.Kind = in.LoadKinds[c.kind]
	}
	if c.rule == vrp.MissingSkill {
		fix.Skill = in.Skills[c.skill]
	}
	return fix
}

// with returns a copy of a resolved instance with the setting at a value, which is not below its own.
func (c change) with(in *vrp.Instance, value float64) *vrp.Instance {
	if value == c.of(in) {
		return in
	}
	fix := c.fix(in, value)
	if value > vrp.MaxValue && (c.rule == vrp.TooLong || c.rule == vrp.TakesTooLong) {
		fix.Value = 0
		if c.vehicle == "" {
			fix.Value = float64(vrp.NoLimit)
		}
	}
	changed, err := fix.Apply(in)
	if err != nil {
		panic(err) // changes lists only settings that the instance has
	}
	return resolved(changed)
}
