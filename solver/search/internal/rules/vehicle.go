package rules

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// Nowhere is the depot at which an open route ends. It is no distance from any node.
const Nowhere = -1

// Vehicle is a vehicle type in scaled numbers. A limit that it does not have is out of reach.
type Vehicle struct {
	Capacity         [vrp.MaxLoadKinds]int64
	Length, Duration int64
	// Costs are in the instance's unit, for a unit of scaled length or time.
	Fixed, PerLength, PerTime float64
	Skills                    vrp.SkillSet
	MaxStops, MaxTrips        int
	Index                     int // in the instance's types
	// Substitutes can drive any route of this type to the same schedule, limits aside.
	Substitutes []*Vehicle
	Day
	eitherWay bool
}

// Day is what a vehicle type adds to the schedule of a route.
type Day struct {
	Start, End                    int // nodes
	Leaving, Reloading, Returning Time
	HasBreak                      bool
	rest, afterBreak              Time
}

// Measure is what decides the cost and the excess of a whole route.
type Measure struct {
	Length   int64
	Overload int64 // summed over trips and kinds of load
	Time     Time
}

// The kinds of excess.
const (
	OverLoad = iota
	OverLength
	OverTime
	Limits
)

// Excess is by how much a route passes each kind of limit.
type Excess [Limits]int64

// Excess holds a route against the vehicle's limits.
func (v *Vehicle) Excess(route *Measure) Excess {
	return Excess{route.Overload, v.LengthExcess(route.Length), v.TimeExcess(route.Time)}
}

// Overload returns how far a trip's peak load of one kind is over capacity.
func (v *Vehicle) Overload(kind int, trip Load) int64 {
	return max(v.Peak(trip)-v.Capacity[kind], 0)
}

// Peak returns the most on board during a trip, driven the better way round if that is free to choose.
func (v *Vehicle) Peak(trip Load) int64 {
	if v.eitherWay {
		return min(trip.Peak, trip.PeakBackwards)
	}
	return trip.Peak
}

// LengthExcess returns how far a length is over the limit.
func (v *Vehicle) LengthExcess(length int64) int64 { return max(length-v.Length, 0) }

// TimeExcess returns the lateness plus how far the duration is over the limit.
func (v *Vehicle) TimeExcess(time Time) int64 { return time.Warp + max(time.Duration-v.Duration, 0) }

// Cost returns what a route with at least one stop costs.
func (v *Vehicle) Cost(route *Measure) float64 {
	return v.Fixed + v.PerLength*float64(route.Length) + v.PerTime*float64(route.Time.Duration)
}

func (m *Model) newVehicle(index int, t *vrp.VehicleType) *Vehicle {
	v := &Vehicle{
		Index: index, Skills: t.Skills, MaxStops: t.MaxStops, MaxTrips: t.MaxTrips,
		Length:   scaledLimit(t.LengthLimit()+allowance, m.lengthScale),
		Duration: scaledLimit(t.DurationLimit()+allowance, m.timeScale),
		Fixed:    t.FixedCost, PerLength: t.DistanceCost / m.lengthScale, PerTime: t.TimeCost / m.timeScale,
		Day: m.newDay(t), eitherWay: m.EitherWay,
	}
	for kind := range m.Kinds {
		v.Capacity[kind] = scaledLimit(t.Capacity[kind]+allowance, m.loadScales[kind])
	}
	return v
}

func (m *Model) newDay(t *vrp.VehicleType) Day {
	in := m.Instance
	hours := func(node int) Time {
		opens, closes := in.Node(node).Hours()
		return m.window(vrp.Window{Earliest: opens, Latest: closes}, 0)
	}
	from := func(time float64) Time { return m.window(vrp.Window{Earliest: time, Latest: math.Inf(1)}, 0) }
	day := Day{Start: in.DepotNode(t.Start), End: Nowhere, Returning: m.window(vrp.Window{Latest: t.Shift.Latest}, 0)}
	day.Leaving = from(t.Shift.Earliest).Then(0, hours(day.Start))
	day.Reloading = hours(day.Start)
	day.Reloading.Duration = scaled(t.ReloadTime, m.timeScale)
	if !t.Open {
		day.End = in.DepotNode(t.End)
		day.Returning = hours(day.End).Then(0, day.Returning)
	}
	// A break whose window never closes is never due.
	if t.Break != nil && !math.IsInf(t.Break.Window.Latest, 1) {
		day.HasBreak = true
		day.rest, day.afterBreak = m.window(t.Break.Window, t.Break.Duration), from(t.Break.Window.Latest)
	}
	return day
}

// findSubstitutes lists the few types nearest in size, since each is tried at many steps.
func (v *Vehicle) findSubstitutes(all []*Vehicle) {
	const most = 8
	for _, other := range all {
		able := other.Skills.Covers(v.Skills) && other.MaxStops >= v.MaxStops && other.MaxTrips >= v.MaxTrips
		if able && other != v && other.Day == v.Day {
			v.Substitutes = append(v.Substitutes, other)
		}
	}
	apart := func(other *Vehicle) float64 { return math.Abs(float64(other.Capacity[0] - v.Capacity[0])) }
	slices.SortStableFunc(v.Substitutes, func(a, b *Vehicle) int { return cmp.Compare(apart(a), apart(b)) })
	v.Substitutes = v.Substitutes[:min(len(v.Substitutes), most)]
}
