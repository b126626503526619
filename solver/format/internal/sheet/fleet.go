package sheet

import (
	"cmp"
	"fmt"
	"slices"

	"milkrun/solver/format/internal/columns"
	"milkrun/solver/format/internal/parse"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/format/internal/vocab"
	"milkrun/solver/vrp"
)

// readFleet reads all of the vehicles but their times, which wait for the windows.
func (r *reader) readFleet() {
	r.checkDepotNames()
	l := r.vehicles
	if l == nil {
		if len(r.depots) > 1 {
			r.warn("There are %d depots and no list of vehicles, so every route starts at %s.", len(r.depots), text.Quote(r.depotName(0)))
		}
		return
	}
	if len(l.entries) > vrp.MaxVehicleTypes {
		r.fault(l.entries[vrp.MaxVehicleTypes].under(nil), "it is past the limit of %d vehicle types; give alike vehicles one row and a Count", vrp.MaxVehicleTypes)
		l.entries = l.entries[:vrp.MaxVehicleTypes]
	}
	r.in.Fleet, r.FleetTypes = make([]vrp.VehicleType, len(l.entries)), len(l.entries)
	seen := map[string]*entry{}
	for k, e := range l.entries {
		t := &r.in.Fleet[k]
		*t = vrp.NewVehicleType(cmp.Or(e.Name, fmt.Sprint("Vehicle ", k+1)))
		if first := seen[nameKey(t.Name)]; first != nil {
			r.fault(e.nameAt(), "the name %s is repeated from row %d; give each its own, or one row and a Count", text.Quote(t.Name), first.row.Number)
		}
		seen[nameKey(t.Name)] = e
		r.readCapacity(e, t)
		r.readEnds(e, t)
		r.readLimits(e, t)
		t.SetDrivers(r.drivers(e.cell(columns.Drivers), t.Count != 1, e.at(columns.Drivers)))
	}
	if !l.has(columns.Count) {
		r.note("The vehicles have no Count column, so each row is one vehicle.")
	}
	if !l.has(columns.From) && len(r.depots) > 1 {
		r.warn("The vehicles have no Start depot column, so every route starts at %s.", text.Quote(r.depotName(0)))
	}
}

func (r *reader) depotName(k int) string {
	if k == 0 {
		return cmp.Or(r.depots[k].Name, "Depot")
	}
	return cmp.Or(r.depots[k].Name, fmt.Sprint("Depot ", k+1))
}

func (r *reader) checkDepotNames() {
	for k, e := range r.depots {
		if first := r.findDepot(r.depotName(k)); first < k {
			r.fault(e.nameAt(), "the name %s is repeated from %s; give each depot its own", text.Quote(e.Name), r.depots[first])
		}
	}
}

// findDepot returns the depot with a name or an ID, or -1.
func (r *reader) findDepot(name string) int {
	key := nameKey(name)
	for k := range r.depots {
		if nameKey(r.depotName(k)) == key {
			return k
		}
	}
	return slices.IndexFunc(r.depots, func(e *entry) bool { return nameKey(display(e.cell(columns.ID))) == key })
}

func (r *reader) readCapacity(e *entry, t *vrp.VehicleType) {
	stated := false
	for _, c := range e.list.columns.With(columns.Capacity) {
		if cell := e.in(c); !parse.IsBlank(cell) {
			var ok bool
			t.Capacity[c.KindIndex], ok = r.amount(e.list, c, cell, e.under(c))
			stated = stated || ok
		}
	}
	if stated && t.Capacity == (vrp.Amounts{}) {
		r.fault(e.at(columns.Capacity), "the capacity must be above 0")
	}
}

func (r *reader) readEnds(e *entry, t *vrp.VehicleType) {
	depot := func(role columns.Role, ifBlank int) int {
		name := display(e.cell(role))
		found := r.findDepot(name)
		switch {
		case !e.fills(role):
			return ifBlank
		case found >= 0:
			return found
		case role == columns.To && vocab.Of(name).Has("anytime", "opens"):
			t.Open = true
		case len(r.depots) == 1 && (isDepotName(name) || r.depots[0].row.Number == 0):
		default:
			var names []string
			for k := range r.depots {
				names = append(names, text.Quote(r.depotName(k)))
			}
			r.fault(e.at(role), "there is no depot named %s; the depots are %s", text.Quote(name), text.List(names))
		}
		return ifBlank
	}
	t.Start = depot(columns.From, 0)
	t.End = depot(columns.To, t.Start)
	if e.says(e.list.holders[columns.OpenRoute]) || e.fills(columns.Returns) && !e.says(e.list.holders[columns.Returns]) {
		t.Open = true
	}
}

// limit returns a vehicle's cell, unless it is blank or says that there is no limit.
func (e *entry) limit(role columns.Role) (s setting, given bool) {
	s = setting{e.cell(role), e.list.holders[role], e.at(role)}
	return s, !parse.IsBlank(s.Cell) && !vocab.Of(s.Text).Has("unlimited")
}

func (r *reader) readLimits(e *entry, t *vrp.VehicleType) {
	l := e.list
	if s, given := e.limit(columns.Count); given {
		t.Count = l.numbers.count(s.Cell, s.at, 0, vrp.Unlimited)
	} else if !l.has(columns.Count) {
		t.Count = 1
	} else if s.Text == "" {
		r.note("A vehicle type with a blank Count has as many as are needed.")
	}
	if s, given := e.limit(columns.MaxStops); given {
		t.MaxStops = l.numbers.count(s.Cell, s.at, 1, vrp.Unlimited)
	}
	if s, given := e.limit(columns.MaxTrips); given {
		t.MaxTrips = l.numbers.count(s.Cell, s.at, 1, vrp.MaxTrips)
	} else if !parse.IsBlank(s.Cell) {
		t.MaxTrips = vrp.MaxTrips
	}
	if s, given := e.limit(columns.MaxLength); given {
		r.length(l, s, &t.MaxRouteLength, "The longest route")
	}
	if s, given := e.limit(columns.DistanceCost); given {
		s.Cell = parse.WithoutCurrency(s.Cell)
		r.length(l, s, &t.DistanceCost, "The cost of distance")
	}
	if s, given := e.limit(columns.FixedCost); given {
		t.FixedCost, _ = l.numbers.amount(parse.WithoutCurrency(s.Cell), s.at)
	}
	if s, given := e.limit(columns.TimeCost); given {
		t.TimeCost, _ = l.numbers.amount(parse.WithoutCurrency(s.Cell), s.at)
		if t.TimeCost /= parse.Minutes(1, s.column.Unit); s.column.Unit == "" {
			r.note("Column %s was read as a cost for each minute. Its header may say \"per hour\".", l.about(s.column))
		} else if s.column.Unit != "min" {
			r.note("Column %s was turned into a cost for each minute.", l.about(s.column))
		}
	}
}

func (r *reader) readFleetTimes() {
	for k := range r.in.Fleet {
		e, t := r.vehicles.entries[k], &r.in.Fleet[k]
		minutes := func(role columns.Role) (value float64) {
			if s, given := e.limit(role); given {
				value, _ = e.list.numbers.duration(s.Cell, s.column.Unit, s.at)
			}
			return value
		}
		t.MaxRouteDuration, t.ReloadTime = minutes(columns.MaxDuration), minutes(columns.ReloadTime)
		if t.MaxRouteDuration > 0 && t.MaxRouteDuration <= 24 && r.inMinutes() && e.list.holders[columns.MaxDuration].Unit == "" {
			r.fault(e.at(columns.MaxDuration), "it could be hours or minutes; add (h) or (min) to the header")
		}
		rest := minutes(columns.BreakDuration)
		hasHours := t.Shift != vrp.Always() || r.depots[t.Start].Window != nil || !t.Open && r.depots[t.End].Window != nil
		switch {
		case t.Break == nil && rest > 0:
			r.fault(e.at(columns.BreakDuration), "a break needs a window in which it starts; add Break earliest and Break latest")
		case t.Break == nil:
		case !e.fills(columns.BreakDuration):
			r.fault(e.under(e.list.columns.First(columns.BreakRoles...)), "a break needs a length; add a Break duration")
		case !hasHours:
			r.fault(e.at(columns.BreakDuration), "a break needs a shift, or hours at the depot")
		default:
			t.Break.Duration = rest
		}
	}
}
