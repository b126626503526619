package revise

import (
	"cmp"
	"slices"

	"milkrun/solver/vrp"
)

// oldVehicle returns a row of the original's fleet. Alike vehicles are one row, with their number.
func (r *Revision) oldVehicle(row int) vrp.VehicleType {
	vehicle := r.original.VehicleType(row)
	if len(r.original.Fleet) == 0 {
		vehicle.Count = cmp.Or(r.original.Vehicles, vrp.Unlimited)
	}
	if len(r.original.Fleet) <= 1 && vehicle.Drivers == nil {
		vehicle.SetDrivers(r.original.Drivers)
	}
	return vehicle
}

// readFleet sets the vehicle types. Once the table is edited each has its own capacity and limits,
// so that a blank cell can mean no limit.
func (r *Revision) readFleet() {
	g, in := r.Fleet, r.Instance
	r.vehicles = map[string]vrp.VehicleType{}
	if !g.changed() && !r.Kinds.changed() && !slices.ContainsFunc(r.Depots, r.Nodes.Removed) {
		for _, vehicle := range in.VehicleTypes() {
			r.vehicles[vehicle.Name] = vehicle
		}
		return
	}
	rows := g.kept()
	in.Fleet, in.MaxRouteLength, in.MaxRouteDuration = nil, 0, 0
	in.SetCapacities(vrp.Amounts{})
	for _, row := range rows {
		in.Fleet = append(in.Fleet, r.readVehicle(row))
	}
	if len(r.original.Fleet) <= 1 {
		in.Drivers = nil // they have become those of the first type
	}
	if len(r.original.Fleet) == 0 {
		in.Vehicles = 0 // it has become the count of the first type
		r.keepAlike()
	}
	r.nameVehicles(rows)
	for k, row := range rows {
		if !g.added(row) {
			r.vehicles[r.oldVehicle(row).Name] = in.VehicleType(k)
		}
	}
}

// keepAlike does without a fleet if the instance's own settings can say it all.
func (r *Revision) keepAlike() {
	in := r.Instance
	only, plain := in.Fleet[0], vrp.NewVehicleType("")
	plain.Count, plain.Capacity, plain.Drivers = only.Count, only.Capacity, only.Drivers
	plain.MaxRouteLength, plain.MaxRouteDuration = only.MaxRouteLength, only.MaxRouteDuration
	if len(in.Fleet) > 1 || only != plain || only.Count == 0 {
		return
	}
	in.Fleet, in.MaxRouteLength, in.MaxRouteDuration = nil, only.MaxRouteLength, only.MaxRouteDuration
	in.SetCapacities(only.Capacity)
	in.Drivers = only.DriverList()
	if only.Count < vrp.Unlimited {
		in.Vehicles = only.Count
	}
}

// nameVehicles gives a name to each type that has none, and refuses two of one name.
func (r *Revision) nameVehicles(rows []int) {
	fleet, taken := r.Instance.Fleet, map[string]bool{}
	if len(fleet) > vrp.MaxVehicleTypes {
		r.Fleet.fault(rows[vrp.MaxVehicleTypes], "name", "that is past the limit of %d vehicle types", vrp.MaxVehicleTypes)
	}
	for k := range fleet {
		if name := fleet[k].Name; taken[name] {
			r.Fleet.fault(rows[k], "name", "another vehicle type has that name")
		} else if name != "" {
			taken[name] = true
		}
	}
	for k := range fleet {
		if fleet[k].Name == "" {
			fleet[k].Name = freeName("Vehicle ", rows[k]+1, taken)
		}
	}
}

func (r *Revision) readVehicle(row int) vrp.VehicleType {
	g, t := r.Fleet, vrp.NewVehicleType("")
	if !g.added(row) {
		t = r.oldVehicle(row)
	}
	take(g, row, "name", &t.Name, func(text string) (string, error) { return oneLine(text), nil })
	take(g, row, "count", &t.Count, wholeOr(vrp.Unlimited, 0, vrp.Unlimited-1))
	take(g, row, "drivers", &t.Drivers, readDrivers)
	faults := len(r.Faults)
	t.Capacity = r.takeAmounts(g, row, "capacity", r.keptAmounts(t.Capacity))
	if t.Capacity == (vrp.Amounts{}) && len(r.Faults) == faults {
		g.fault(row, kindColumn("capacity", r.keptKinds[0]), "type how much it holds")
	}
	take(g, row, "max_route_length", &t.MaxRouteLength, readLimit)
	take(g, row, "max_route_duration", &t.MaxRouteDuration, readLimit)
	take(g, row, "fixed_cost", &t.FixedCost, readAmount)
	take(g, row, "distance_cost", &t.DistanceCost, func(text string) (float64, error) { return readAmount(cmp.Or(text, "1")) })
	take(g, row, "time_cost", &t.TimeCost, readAmount)
	take(g, row, "max_stops", &t.MaxStops, wholeOr(vrp.Unlimited, 1, vrp.Unlimited-1))
	take(g, row, "max_trips", &t.MaxTrips, wholeOr(1, 1, vrp.MaxTrips))
	take(g, row, "reload_time", &t.ReloadTime, readAmount)
	take(g, row, "skills", &t.Skills, r.readSkills)
	t.Shift = r.takeWindow(g, row, "shift_start", "shift_end", t.Shift)
	r.readDepots(row, &t)
	r.readBreak(row, &t)
	return t
}

// readDepots reads where a type starts and ends. The cells hold rows of the depots, and the end may
// also be blank for the start, or "open".
func (r *Revision) readDepots(row int, t *vrp.VehicleType) {
	depot := func(column string) int {
		k, err := wholeOr(0, 0, len(r.rows)-1)(r.Fleet.Cell(row, column))
		switch {
		case err != nil || !r.rows[k].depot:
			r.Fleet.fault(row, column, "there is no such depot")
		case r.Numbers[k] == Gone:
			r.Fleet.fault(row, column, "%s is removed; choose another depot", r.Name(k))
		case k > 0:
			return r.Numbers[k] - r.Instance.Stops()
		}
		return 0
	}
	end := r.Fleet.Cell(row, "end")
	t.Start, t.Open = depot("start"), end == "open"
	t.End = t.Start
	if end != "" && !t.Open {
		t.End = depot("end")
	}
}

func (r *Revision) readBreak(row int, t *vrp.VehicleType) {
	g, rest, faults := r.Fleet, vrp.Break{Window: vrp.Always()}, len(r.Faults)
	if t.Break != nil {
		rest = *t.Break
	}
	take(g, row, "break_duration", &rest.Duration, readAmount)
	rest.Window = r.takeWindow(g, row, "break_start", "break_end", rest.Window)
	if len(r.Faults) > faults {
		return
	}
	hasHours := func(depot int) bool { return r.Instance.Node(r.Instance.DepotNode(depot)).Window != nil }
	switch {
	case oneLine(g.Cell(row, "break_duration")) == "":
		if t.Break == nil && rest.Window != vrp.Always() {
			g.fault(row, "break_duration", "type how long the break is")
		}
		t.Break = nil
	case rest.Window.Latest == vrp.Always().Latest && t.Break == nil:
		g.fault(row, "break_end", "type by when the break must start")
	case t.Shift == vrp.Always() && !hasHours(t.Start) && (t.Open || !hasHours(t.End)):
		g.fault(row, "shift_start", "a vehicle with a break needs a shift, or a depot with opening hours")
	default:
		t.Break = &rest
	}
}
