package alike

import (
	"cmp"
	"slices"

	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// Measure names something that the stops ask for, and that a vehicle's day has only so much of.
type Measure int

// The measures.
const (
	Deliveries Measure = iota
	Pickups
	ServiceTime
	Visits
)

// Workload is one measure of an instance's work.
type Workload struct {
	Measure Measure
	Kind    int // of load
	in      *vrp.Instance
}

// Workloads returns every measure, for each kind of load.
func Workloads(in *vrp.Instance) (all []Workload) {
	for kind := range in.Kinds() {
		all = append(all, Workload{Deliveries, kind, in}, Workload{Pickups, kind, in})
	}
	return append(all, Workload{ServiceTime, 0, in}, Workload{Visits, 0, in})
}

// Of returns what a stop asks for.
func (w Workload) Of(stop int) float64 {
	switch node := &w.in.Nodes[stop]; w.Measure {
	case Deliveries:
		return node.Deliveries()[w.Kind]
	case Pickups:
		return node.Pickups()[w.Kind]
	case ServiceTime:
		return node.Service
	default:
		return 1
	}
}

// Total returns what some stops ask for together, less what rounding could have added.
func (w Workload) Total(counts func(stop int) bool) (total float64) {
	const summingError = 1e-11
	for stop := 1; stop < len(w.in.Nodes); stop++ {
		if counts(stop) {
			total += w.Of(stop)
		}
	}
	return total * (1 - summingError)
}

// Room returns the most that one vehicle can do in a day, with the tolerance. It may be +Inf.
func (w Workload) Room(v *reach.Vehicle) float64 {
	switch w.Measure {
	case Deliveries, Pickups:
		return reach.Ceiling(v.Capacity[w.Kind]) * float64(v.MaxTrips)
	case ServiceTime:
		opens, closes := v.Hours(0)
		return min(reach.Ceiling(v.DurationLimit()), max(reach.Ceiling(closes)-opens, vrp.Tolerance))
	default:
		return float64(v.MaxStops)
	}
}

// FleetRoom returns the most that vehicles of some types can do together.
func (w Workload) FleetRoom(vehicles []*reach.Vehicle) (room float64) {
	largestFirst := func(a, b *reach.Vehicle) int { return cmp.Compare(w.Room(b), w.Room(a)) }
	left := w.in.FleetLimit()
	for _, v := range slices.SortedFunc(slices.Values(vehicles), largestFirst) {
		if count := min(v.Count, left); count > 0 {
			room, left = room+float64(count)*w.Room(v), left-count
		}
	}
	return room
}
