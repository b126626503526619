package native

import (
	"fmt"
	"slices"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var vehicleKeys = []string{
	"name", "count", "capacity", "max_route_length", "max_route_duration", "fixed_cost", "distance_cost", "time_cost",
	"start", "end", "open", "shift", "max_stops", "max_trips", "reload_time", "skills", "break", "drivers",
}

// reference names a depot or a stop that may stand later in the file.
type reference struct {
	place           jsonscan.Place
	name            string
	given, isNumber bool
}

func (r *reader) reference() reference {
	return reference{isNumber: r.Peek() != '"', name: r.Label(), place: r.Here(), given: true}
}

// bases are the depots of a vehicle type.
type bases struct{ start, end reference }

func (r *reader) readFleet() {
	for range r.ListUpTo(vrp.MaxVehicleTypes, "vehicle types") {
		t, depots := vrp.NewVehicleType(""), bases{}
		for key := range r.Object() {
			r.vehicleMember(key, &t, &depots)
		}
		r.in.Fleet, r.bases = append(r.in.Fleet, t), append(r.bases, depots)
	}
}

func (r *reader) vehicleMember(key string, t *vrp.VehicleType, depots *bases) {
	switch key {
	case "name":
		t.Name = r.Label()
	case "count":
		t.Count = min(r.Int(), vrp.Unlimited)
	case "capacity":
		t.Capacity = r.capacity()
	case "max_route_length":
		t.MaxRouteLength = r.Positive(forNoLimit)
	case "max_route_duration":
		t.MaxRouteDuration = r.Positive(forNoLimit)
	case "fixed_cost":
		t.FixedCost = r.Amount()
	case "distance_cost":
		t.DistanceCost = r.Amount()
	case "time_cost":
		t.TimeCost = r.Amount()
	case "start":
		depots.start = r.reference()
	case "end":
		depots.end = r.reference()
	case "open":
		t.Open = r.Bool()
	case "shift":
		t.Shift = r.window()
	case "max_stops":
		t.MaxStops = min(r.Int(), vrp.Unlimited)
	case "max_trips":
		t.MaxTrips = r.Int()
	case "reload_time":
		t.ReloadTime = r.Amount()
	case "skills":
		t.Skills = r.skills()
	case "break":
		t.Break = r.rest()
	case "drivers":
		t.SetDrivers(r.drivers())
	default:
		r.UnknownKey(key, vehicleKeys)
	}
}

func (r *reader) drivers() (names []string) {
	for range r.ListUpTo(vrp.MaxStops, "drivers") {
		names = append(names, r.Label())
	}
	return names
}

func (r *reader) rest() *vrp.Break {
	var rest vrp.Break
	given := 0
	for key := range r.Object() {
		switch given++; key {
		case "duration":
			rest.Duration = r.Amount()
		case "window":
			rest.Window = r.window()
		default:
			r.UnknownKey(key, []string{"duration", "window"})
		}
	}
	if given < 2 {
		r.Failf(`a break needs a "duration", and the "window" in which it starts`)
	}
	return &rest
}

func (r *reader) resolveDepots() {
	in := &r.in
	names := make([]string, in.Depots())
	for depot := range names {
		names[depot] = in.NodeName(in.DepotNode(depot))
	}
	for k, depots := range r.bases {
		t := &in.Fleet[k]
		t.Start = r.depot(depots.start, names, 0)
		t.End = r.depot(depots.end, names, t.Start)
		if t.Open && depots.end.given {
			r.notes = append(r.notes, fmt.Sprintf("The routes of %s are open, so its end is not used.", text.Quote(t.Name)))
		}
	}
}

func (r *reader) depot(wanted reference, names []string, otherwise int) int {
	if !wanted.given {
		return otherwise
	}
	if depot := slices.Index(names, wanted.name); depot >= 0 {
		return depot
	}
	quoted := make([]string, len(names))
	for k, name := range names {
		quoted[k] = text.Quote(name)
	}
	r.FailAt(wanted.place, "no depot is named %s; the file has %s", text.Quote(wanted.name), text.List(quoted))
	return 0
}
