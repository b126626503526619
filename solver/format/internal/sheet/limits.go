package sheet

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/grid"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/preview"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

func (r *reader) readSettings() {
	var capacities vrp.Amounts
	l := r.orders
	for _, s := range r.settings {
		value, ok := 0.0, false
		switch s.column.Role {
		case columns.Capacity:
			value, ok = r.amount(l, s.column, s.Cell, s.at)
			capacities[s.column.KindIndex] = value
			ok = ok && len(r.kinds) == 1
		case columns.Vehicles:
			r.in.Vehicles = l.numbers.count(s.Cell, s.at, 1, vrp.Unlimited)
		case columns.MaxLength:
			value, ok = r.length(l, s, &r.in.MaxRouteLength, "The longest route")
		case columns.MaxDuration:
			value, ok = l.numbers.duration(s.Cell, s.column.Unit, s.at)
			r.in.MaxRouteDuration = value
		case columns.Speed:
			value, ok = r.readSpeed(s)
		case columns.Service:
			r.serveIn(s)
		case columns.Title:
			r.in.Name = cleanName(s.Text)
		case columns.Margin:
			r.in.Margin, _ = l.numbers.duration(s.Cell, s.column.Unit, s.at)
		case columns.LeaveEarly:
			r.in.LeaveEarly = r.isYes(s.Cell, s.at)
		case columns.EvenWorkloads:
			r.in.EvenWorkloads = r.isYes(s.Cell, s.at)
		case columns.Drivers:
			r.in.Drivers = r.drivers(s.Cell, true, s.at)
		}
		if ok && value == 0 {
			r.fault(s.at, "it must be above 0; leave it blank for none")
		}
	}
	r.in.SetCapacities(capacities)
	if r.setting(columns.Capacity) == nil && r.opts.Overrides.Capacity == 0 {
		r.requireCapacity()
	}
}

// requireCapacity asks for the one figure, unless the vehicles have a column for it.
func (r *reader) requireCapacity() {
	if r.vehicles == nil || !r.vehicles.has(columns.Capacity) {
		r.Faults = append(r.Faults, preview.Fault{Setting: "capacity", Cause: "the file does not say what one vehicle holds; give the capacity"})
		return
	}
	for k, e := range r.vehicles.entries {
		if k < len(r.in.Fleet) && !e.shifted && !slices.ContainsFunc(e.list.columns.With(columns.Capacity), func(c *columns.Column) bool { return !parse.IsBlank(e.in(c)) }) {
			r.fault(e.at(columns.Capacity), "it is blank; say what the vehicle holds")
		}
	}
}

// length reads a limit into its place, to be turned into the instance's unit later.
func (r *reader) length(l *list, s setting, into *float64, what string) (value float64, ok bool) {
	figure, unit := parse.SplitUnit(s.Cell)
	if !isLength(unit) {
		figure, unit = s.Cell, s.column.Unit
	}
	if *into, ok = l.numbers.amount(figure, s.at); unit != "" {
		r.limitUnits = append(r.limitUnits, limitUnit{into, unit, s.column.Is(columns.DistanceCost), what})
	}
	return *into, ok
}

// readSpeed turns a speed with a unit into km/h.
func (r *reader) readSpeed(s setting) (value float64, ok bool) {
	figure, unit := parse.SplitUnit(s.Cell)
	if parse.Measures(unit) != parse.Speed {
		figure, unit = s.Cell, ""
	}
	value, ok = r.orders.numbers.amount(figure, s.at)
	if r.in.Speed, unit = value, cmp.Or(unit, s.column.Unit); unit == "" {
		return value, ok
	}
	if r.in.Speed = parse.Convert(value, unit, "kph"); unit != "kph" {
		r.note("The speed was turned from %s into km/h.", unit)
	}
	r.speedInKPH = true
	return value, ok
}

// count reads a whole number within limits.
func (n *numbers) count(cell grid.Cell, at place, least, most int) int {
	value, ok := n.amount(cell, at)
	switch {
	case !ok:
	case value != math.Trunc(value):
		n.fault(at, "%s is not a whole number", text.Number(value))
	case value < float64(least):
		n.fault(at, "it must be above 0; leave it blank for none")
	case value > float64(most):
		n.fault(at, "%s is past the limit of %d", text.Number(value), most)
	default:
		return int(value)
	}
	return least
}
