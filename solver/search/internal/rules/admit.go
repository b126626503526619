package rules

import (
	"slices"

	"milkrun/solver/vrp"
)

// Fleet is some vehicles: so many of each type, and so many in all.
type Fleet struct {
	Counts []int
	Routes int
}

// Fleet returns all the instance's vehicles.
func (m *Model) Fleet() Fleet {
	fleet := Fleet{Counts: make([]int, len(m.Vehicles)), Routes: m.Instance.FleetLimit()}
	for k := range fleet.Counts {
		fleet.Counts[k] = min(m.Instance.VehicleType(k).Count, fleet.Routes)
	}
	return fleet
}

// Clone returns a deep copy.
func (f Fleet) Clone() Fleet { return Fleet{slices.Clone(f.Counts), f.Routes} }

// Has reports whether a vehicle of a type is at hand for one more route.
func (f *Fleet) Has(v *Vehicle) bool { return f.Routes > 0 && f.Counts[v.Index] > 0 }

// Add adds some vehicles of a type, or takes them away.
func (f *Fleet) Add(v *Vehicle, count int) {
	f.Counts[v.Index] += count
	f.Routes += count
}

// Admit makes some routes keep the hard rules, which the search never breaks: the counts of a fleet,
// skills, shipments, and the limits on stops and trips. Earlier routes are served first. One whose
// vehicle is nil or not at hand gets another. Stops that cannot stay are left out.
func (m *Model) Admit(routes Plan, fleet Fleet) Plan {
	fleet = fleet.Clone()
	plan, waiting := Plan{}, Plan{}
	admit := func(route Route) {
		if len(route.Visits) > 0 {
			plan = append(plan, route)
			fleet.Add(route.Vehicle, -1)
		}
	}
	for _, route := range routes {
		if route.Vehicle != nil && fleet.Has(route.Vehicle) {
			admit(m.drivable(route.Vehicle, route.Visits))
		} else {
			waiting = append(waiting, route)
		}
	}
	for _, route := range waiting {
		var best Route
		for _, v := range m.Vehicles {
			if !fleet.Has(v) {
				continue
			}
			if option := m.drivable(v, route.Visits); option.suitsBetter(best) {
				best = option
			}
		}
		admit(best)
	}
	return plan
}

func (r Route) suitsBetter(other Route) bool {
	switch {
	case len(r.Visits) != len(other.Visits):
		return len(r.Visits) > len(other.Visits)
	case r.Valid != other.Valid:
		return r.Valid
	case !r.Valid && len(r.Visits) > 0:
		return r.Vehicle.Capacity[0] > other.Vehicle.Capacity[0]
	}
	return r.Cost < other.Cost
}

// drivable returns the part of some visits that a vehicle may make.
func (m *Model) drivable(v *Vehicle, visits []Visit) Route {
	stops, trips := 0, 1
	visits = slices.DeleteFunc(slices.Clone(visits), func(visit Visit) bool {
		if visit == Reload {
			trips++
			return trips > v.MaxTrips
		}
		stops++
		return stops > v.MaxStops || !v.Skills.Covers(m.Stops[visit.Stop].Needs)
	})
	split := m.splitGroups(visits)
	if visits = Without(visits, func(stop int) bool { return split[stop] }); len(visits) == 0 {
		return Route{}
	}
	return m.Route(v, visits)
}

// splitGroups returns the stops whose group is not all on one trip in an order that is allowed.
func (m *Model) splitGroups(visits []Visit) map[int]bool {
	if !m.Has(vrp.ShipmentPairs) {
		return nil
	}
	type place struct{ trip, position int }
	places, trip := map[int]place{}, 1
	for position, visit := range visits {
		if visit == Reload {
			trip++
		} else {
			places[int(visit.Stop)] = place{trip, position}
		}
	}
	broken := func(stop int) bool {
		at := places[stop]
		return at.trip == 0 || slices.ContainsFunc(m.Stops[stop].Successors, func(next int) bool {
			return places[next].trip != at.trip || places[next].position < at.position
		})
	}
	split := map[int]bool{}
	for stop := range places {
		if _, judged := split[stop]; !judged {
			isSplit := slices.ContainsFunc(m.Stops[stop].Group, broken)
			for _, member := range m.Stops[stop].Group {
				split[member] = isSplit
			}
		}
	}
	return split
}
