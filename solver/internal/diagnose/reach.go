package diagnose

import (
	"context"
	"fmt"
	"math"
	"sync"

	"milkrun/solver/internal/phrase"
	"milkrun/solver/internal/reach"
	"milkrun/solver/vrp"
)

// vehicle is one type, with shortest paths that are worked out only if a direct trip fails.
type vehicle struct {
	*reach.Vehicle
	in             *vrp.Instance
	lengths, times func() reach.Trips
	earliest       func() []float64
}

func newVehicle(ctx context.Context, in *vrp.Instance, v *reach.Vehicle) *vehicle {
	return &vehicle{
		Vehicle: v, in: in,
		lengths:  sync.OnceValue(func() reach.Trips { return v.Lengths(ctx) }),
		times:    sync.OnceValue(func() reach.Trips { return v.Times(ctx) }),
		earliest: sync.OnceValue(func() []float64 { return v.Earliest(ctx) }),
	}
}

func (v *vehicle) directLength(stop int) float64 { return v.Distance(0, stop) + v.Distance(stop, 0) }

func (v *vehicle) directTime(stop int) float64 { return v.Step(0, stop) + v.Step(stop, 0) }

func (v *vehicle) directLateness(stop int) float64 {
	departure, _ := v.Hours(0)
	return v.lateness(stop, v.ServiceStart(stop, departure+v.Step(0, stop)), v.Step(stop, 0))
}

func (v *vehicle) lateness(stop int, start, home float64) float64 {
	_, closes := v.Hours(stop)
	_, ends := v.Hours(0)
	return max(start-reach.Ceiling(closes), start+home-reach.Ceiling(ends))
}

func (v *vehicle) reachesDirectly(stop int) bool {
	return !reach.Exceeds(v.directLength(stop), v.LengthLimit()) &&
		!reach.Exceeds(v.directTime(stop), v.DurationLimit()) && v.directLateness(stop) <= 0
}

// outOfReach returns the limits on length and time that every route through a stop breaks.
func (v *vehicle) outOfReach(stop int) (faults []fault) {
	note := func(topic topic, excess float64, detail func(stop int) string) {
		if excess > 0 {
			faults = append(faults, fault{topic, stop, excess, func() string { return detail(stop) }})
		}
	}
	if limit := reach.Ceiling(v.LengthLimit()); v.directLength(stop) > limit {
		note(tooFar, v.lengths().Round(stop)-limit, v.howFar)
	}
	if limit := reach.Ceiling(v.DurationLimit()); v.directTime(stop) > limit {
		note(tooSlow, v.times().Round(stop)-limit, v.howSlow)
	}
	if v.directLateness(stop) > 0 {
		note(tooLate, v.lateness(stop, v.earliest()[stop], v.times().Home[stop]), v.howLate)
	}
	return faults
}

func (v *vehicle) howFar(stop int) string {
	length, way := v.lengths().Round(stop), "away and back"
	if v.Open {
		way = "away"
	} else if !v.RoundTrip() {
		way = "away and on to the end depot"
	}
	return fmt.Sprintf("is %s %s%s, and the limit is %s.", phrase.Length(v.in, phrase.Above(length)), way,
		byDetour(length, v.directLength(stop)), phrase.Length(v.in, v.MaxRouteLength))
}

func (v *vehicle) howSlow(stop int) string {
	time, work := v.times().Round(stop), "reach, serve and return from"
	if v.Open {
		work = "reach and serve"
	}
	return fmt.Sprintf("takes %s to %s%s, and a route may take %s.", phrase.Duration(v.in, phrase.Above(time)), work,
		byDetour(time, v.directTime(stop)), phrase.Duration(v.in, v.MaxRouteDuration))
}

func (v *vehicle) howLate(stop int) string {
	start := v.earliest()[stop]
	if _, closes := v.Hours(stop); reach.Exceeds(start, closes) {
		late, limit := times(v.in, start, closes)
		return fmt.Sprintf("closes at %s, and no vehicle can be there before %s.", limit, late)
	}
	_, ends := v.Hours(0)
	late, limit := times(v.in, start+v.times().Home[stop], ends)
	ending := "the depot closes"
	if ends == v.Shift.Latest {
		ending = "the shift ends"
	}
	return fmt.Sprintf("keeps a vehicle out until %s at the earliest, and %s at %s.", late, ending, limit)
}

func byDetour(shortest, direct float64) string {
	if shortest < direct-vrp.Tolerance {
		return " even by way of other stops"
	}
	return ""
}

func times(in *vrp.Instance, late, limit float64) (lateText, limitText string) {
	if in.ClockTimes {
		return in.FormatTime(math.Ceil(late)), in.FormatTime(math.Floor(limit))
	}
	return phrase.Number(phrase.Above(late)), phrase.Number(limit)
}
