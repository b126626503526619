package vrp

import (
	"cmp"
	"math"
	"slices"
)

// Unlimited stands for no limit on a count.
const Unlimited = math.MaxInt32

// SkillSet has bit k set for skill k of Instance.Skills.
type SkillSet uint64

// Covers reports whether the set has every skill of another.
func (s SkillSet) Covers(needs SkillSet) bool { return needs&^s == 0 }

// SkillNames lists the skills of a set.
func (in *Instance) SkillNames(set SkillSet) []string {
	var names []string
	for k, name := range in.Skills {
		if set>>k&1 == 1 {
			names = append(names, name)
		}
	}
	return names
}

// Break is a driver's rest, taken at a stop straight after the service. A route that is under way
// when the window closes must have started it by then.
type Break struct {
	Duration float64
	Window   Window // in which it starts
}

// VehicleType is some alike vehicles. Begin with NewVehicleType, since not every default is zero.
type VehicleType struct {
	Name  string
	Count int // may be 0, or Unlimited
	// Where one of these three is zero, the instance's own holds. The limits cover all trips together.
	Capacity         Amounts
	MaxRouteLength   float64
	MaxRouteDuration float64

	FixedCost    float64 // for using a vehicle
	DistanceCost float64 // for each unit of length
	TimeCost     float64 // for each unit of duration
	Start, End   int     // depots, counted from 0
	Open         bool    // the route ends at its last stop, and End is not used
	Shift        Window  // it leaves no earlier, and has finished no later
	MaxStops     int     // or Unlimited
	MaxTrips     int
	ReloadTime   float64 // at Start, between trips
	Skills       SkillSet
	Break        *Break // nil for none
	// Drivers names those who drive these vehicles. It is a pointer so that the type stays comparable.
	Drivers *[]string
}

// NewVehicleType returns a type with every default.
func NewVehicleType(name string) VehicleType {
	return VehicleType{Name: name, Count: Unlimited, DistanceCost: 1, Shift: Always(), MaxStops: Unlimited, MaxTrips: 1}
}

// LengthLimit returns MaxRouteLength, or +Inf if there is none.
func (t *VehicleType) LengthLimit() float64 { return orInfinity(t.MaxRouteLength) }

// DurationLimit returns MaxRouteDuration, or +Inf if there is none.
func (t *VehicleType) DurationLimit() float64 { return orInfinity(t.MaxRouteDuration) }

// Cost returns what a route with at least one stop costs.
func (t *VehicleType) Cost(length, duration float64) float64 {
	return t.FixedCost + t.DistanceCost*length + t.TimeCost*duration
}

// VehicleTypes returns the fleet with the instance's capacity and limits filled in. An instance
// without a Fleet has one type, with no name. Vehicles caps all types together, and is not in Count.
func (in *Instance) VehicleTypes() []VehicleType {
	types := make([]VehicleType, max(len(in.Fleet), 1))
	for k := range types {
		types[k] = in.VehicleType(k)
	}
	return types
}

// VehicleType returns entry k of VehicleTypes.
func (in *Instance) VehicleType(k int) VehicleType {
	t := NewVehicleType("")
	if len(in.Fleet) > 0 {
		t = in.Fleet[k]
	}
	t.Capacity = cmp.Or(t.Capacity, in.Capacities())
	t.MaxRouteLength = cmp.Or(t.MaxRouteLength, in.MaxRouteLength)
	t.MaxRouteDuration = cmp.Or(t.MaxRouteDuration, in.MaxRouteDuration)
	return t
}

// TypeIndex returns where a vehicle type stands in VehicleTypes, or -1. With one type there is no
// doubt, so any name will do.
func (in *Instance) TypeIndex(name string) int {
	if len(in.Fleet) <= 1 {
		return 0
	}
	return slices.IndexFunc(in.Fleet, func(t VehicleType) bool { return t.Name == name })
}

// FleetLimit returns the most routes a plan can have: the vehicles at hand, but no more than one a stop.
func (in *Instance) FleetLimit() int {
	limit := in.Stops()
	if in.Vehicles > 0 {
		limit = min(limit, in.Vehicles)
	}
	if len(in.Fleet) == 0 {
		return limit
	}
	counted := 0
	for k := range in.Fleet {
		counted += min(in.Fleet[k].Count, limit)
	}
	return min(limit, counted)
}

// VehiclesFor returns the fewest vehicles that can hold an amount of the first kind between them,
// if all were of the type that takes most in a day. Each trip may be Tolerance over its capacity,
// so the count never rules out a plan that Evaluate accepts.
func (in *Instance) VehiclesFor(amount float64) int {
	const summingError = 1e-12
	room := in.Capacity + Tolerance
	if len(in.Fleet) > 0 {
		room = Tolerance
		for _, t := range in.VehicleTypes() {
			room = max(room, (t.Capacity[0]+Tolerance)*float64(t.MaxTrips))
		}
	}
	return int(min(math.Ceil(amount*(1-summingError)/room), math.MaxInt32))
}

// MinVehicles returns the fewest vehicles that the totals of the stops that must be served allow.
// Other rules may call for more.
func (in *Instance) MinVehicles() int {
	delivery, pickup, fewest := 0.0, 0.0, 0
	for stop := 1; stop < len(in.Nodes); stop++ {
		if node := &in.Nodes[stop]; !node.Optional {
			delivery, pickup, fewest = delivery+node.Delivery, pickup+node.Pickup, 1
		}
	}
	return max(fewest, in.VehiclesFor(max(delivery, pickup)))
}
