package anneal

import "milkrun/solver/search/internal/rules"

// A low weight on overload lets stops move freely, but alone it would leave every route too full,
// and most of all those far from the depot. So each route holds some of its capacity in reserve, and
// its penalty begins that much sooner. The reserve grows while the route is over its true capacity
// and shrinks while it is under. This is the method of multipliers: the slope of the penalty at the
// true capacity is the route's price of room.

// overloadWith returns how far a load passes what a vehicle holds beside the route's reserve.
func (r *route) overloadWith(v *rules.Vehicle, load rules.Load) int64 {
	return max(v.Peak(load)+r.reserve-v.Capacity[0], 0)
}

// adaptReserve moves the reserve of a route that is not compound. What lasts is the price, so the
// reserve shrinks as the weight rises, and is gone once the weight alone is enough.
func (a *Annealer) adaptReserve(r *route) {
	const rate, mostSpareStops = 0.025, 2
	weight, capacity := a.weights[rules.OverLoad], r.vehicle.Capacity[0]
	over := max(float64(r.vehicle.Peak(r.load)-capacity), -mostSpareStops*a.typicalLoad)
	reserve := max(r.roomPrice/weight-1, 0) / (2 * a.steepness)
	reserve = min(reserve+rate*over, float64(capacity/2))
	r.roomPrice, r.reserve = 0, 0
	if reserve > 0 && a.fixedWeight > 0 {
		r.roomPrice, r.reserve = weight*(1+2*a.steepness*reserve), int64(reserve)
	}
	r.Overload = r.overloadWith(r.vehicle, r.load)
}
