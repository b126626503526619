package anneal

import "milkrun/solver/search/internal/rules"

// refitTouched gives each route of the step the cheapest substitute for its vehicle that is at hand.
func (a *Annealer) refitTouched() {
	for _, slot := range a.touched {
		if r := a.routes[slot]; len(r.vehicle.Substitutes) > 0 && !r.empty() {
			a.refit(r)
		}
	}
}

func (a *Annealer) refit(r *route) {
	least := r.total()
	for _, v := range r.vehicle.Substitutes {
		if a.free.Counts[v.Index] == 0 || v.Cost(&r.Measure) >= least {
			continue
		}
		option := r.Measure
		option.Overload = a.overload(r, v)
		if total := a.penalised(v, &option); total < least {
			least, r.vehicle, r.Measure = total, v, option
		}
	}
	a.reprice(r)
}

// changeVehicle gives a route a vehicle of a random type. If none is free, or at times anyway, it
// swaps with another route. It reports whether it made an edit.
func (a *Annealer) changeVehicle(slot, otherSlot int32) bool {
	r, other, v := a.routes[slot], a.routes[otherSlot], a.randomVehicle()
	swap := a.free.Counts[v.Index] == 0 || v == r.vehicle
	if swap {
		v = other.vehicle
	}
	if v == r.vehicle || r.empty() || !a.skilledFor(r, v.Skills) {
		return false
	}
	if swap {
		if other.empty() || !a.skilledFor(other, r.vehicle.Skills) {
			return false
		}
		other = a.edit(otherSlot)
		other.vehicle = r.vehicle
		a.rebuild(other)
	}
	r = a.edit(slot)
	r.vehicle = v
	a.rebuild(r)
	return true
}

// split gives the tail of a route after some leg to a new vehicle. Insertions would seldom pay its
// fixed cost for a first stop. It reports whether it made an edit.
func (a *Annealer) split(at gap) bool {
	v := a.randomVehicle()
	if !a.free.Has(v) || at.leg == 0 || at.leg == len(a.routes[at.slot].legs)-1 {
		return false
	}
	a.cross(crossing{x: at, y: gap{slot: a.open(v).slot}})
	return true
}

func (a *Annealer) randomVehicle() *rules.Vehicle {
	return a.model.Vehicles[a.random.below(len(a.model.Vehicles))]
}
