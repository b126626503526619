package reach

import (
	"math"

	"milkrun/solver/vrp"
)

// Vehicle is an instance as one type of vehicle sees one trip. Node 0 stands for the depot that the
// trip leaves, and for wherever it may end. Nothing is said of reloads and breaks, so every trip of a
// valid route is within the figures here.
type Vehicle struct {
	vrp.VehicleType
	in         *vrp.Instance
	start, end int // nodes
}

// VehicleOf returns the view of entry k of the instance's VehicleTypes.
func VehicleOf(in *vrp.Instance, k int) *Vehicle {
	t := in.VehicleType(k)
	return &Vehicle{VehicleType: t, in: in, start: in.DepotNode(t.Start), end: in.DepotNode(t.End)}
}

// Vehicles returns the view of each type of which the fleet has any.
func Vehicles(in *vrp.Instance) (vehicles []*Vehicle) {
	for k := range max(len(in.Fleet), 1) {
		if v := VehicleOf(in, k); v.Count > 0 {
			vehicles = append(vehicles, v)
		}
	}
	return vehicles
}

// RoundTrip reports whether a route ends where it starts.
func (v *Vehicle) RoundTrip() bool { return !v.Open && v.start == v.end }

// CostPerLength returns the least that a unit of length costs, with the time that it takes to drive.
func (v *Vehicle) CostPerLength() float64 {
	if v.in.Durations != nil {
		return v.DistanceCost
	}
	return v.DistanceCost + v.TimeCost*v.in.Pace()
}

// Distance returns the least length of an arc.
func (v *Vehicle) Distance(from, to int) float64 { return v.leg(from, to, v.in.Distance) }

// Step returns the least time from the start of service at one node to the arrival at the next.
func (v *Vehicle) Step(from, to int) float64 {
	if from == 0 {
		return v.leg(from, to, v.in.TravelTime)
	}
	return v.in.Nodes[from].Service + v.leg(from, to, v.in.TravelTime)
}

func (v *Vehicle) leg(from, to int, measure func(from, to int) float64) float64 {
	switch {
	case from == to:
		return 0
	case from == 0:
		return measure(v.start, to)
	case to != 0:
		return measure(from, to)
	case v.Open:
		return 0
	case v.MaxTrips > 1:
		return min(measure(from, v.start), measure(from, v.end))
	}
	return measure(from, v.end)
}

// Hours returns when a stop first opens and last closes. For node 0 that is when a trip may leave, and
// by when it has ended.
func (v *Vehicle) Hours(node int) (opens, closes float64) {
	if node != 0 {
		return v.in.Nodes[node].Hours()
	}
	opens, _ = v.in.Node(v.start).Hours()
	_, closes = v.in.Node(v.end).Hours()
	if v.Open {
		closes = math.Inf(1)
	}
	return max(opens, v.Shift.Earliest), min(closes, v.Shift.Latest)
}

// LongestDuration returns the most time that a route can take, without the tolerance.
func (v *Vehicle) LongestDuration() float64 {
	opens, closes := v.Hours(0)
	return max(0, min(v.DurationLimit(), closes-opens))
}
