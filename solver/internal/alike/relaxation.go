package alike

import (
	"math"
	"slices"

	"milkrun/solver/internal/reach"
	"milkrun/solver/internal/subinstance"
	"milkrun/solver/vrp"
)

// Relaxation gives every vehicle the loosest limits and lowest rates in the fleet. Each trip of a
// valid plan is a valid route of Plain, and so is each stop that the plan leaves out, on its own.
type Relaxation struct {
	Plain *vrp.Instance // it may have no stops
	// Out and Home, by stop, replace the distances from and to the depot in a route's cost. They are
	// nil where there is one depot and no stop is optional.
	Out, Home []float64
	// Optional says that Out and Home may be a share of a skip cost, and not a distance.
	Optional bool
	// Same says that Plain has just the plans of the instance, in the same numbering.
	Same bool

	rate     float64 // the least cost of a unit of length
	constant float64 // what every plan costs besides its length
	floor    float64 // a bound that owes nothing to lengths
	whole    bool
	vehicles []*reach.Vehicle
}

// Relax takes time in the stops times the vehicle types.
func Relax(in *vrp.Instance) *Relaxation {
	r := &Relaxation{Plain: in, Same: true, rate: 1, whole: WholeCosts(in), vehicles: reach.Vehicles(in)}
	if len(in.Fleet) == 0 && in.Features() == 0 {
		return r
	}
	r.Same = r.amountsToAlike(in)
	in, demands := r.withoutUnsuited(in)
	if len(r.vehicles) == 0 {
		r.Plain = &vrp.Instance{Nodes: in.Nodes[:1]}
		return r
	}
	r.addCosts(in, demands)
	r.Optional = slices.ContainsFunc(demands[1:], func(d reach.Demand) bool { return !d.Required })
	r.Plain = r.plainCopy(in)
	elsewhere := func(v *reach.Vehicle) bool { return !v.RoundTrip() || v.Start != 0 }
	if r.Optional || slices.ContainsFunc(r.vehicles, elsewhere) {
		r.mergeDepots(in, demands)
	}
	return r
}

// Bound turns a bound on the length of Plain's plans, with Out and Home, into one on the cost.
func (r *Relaxation) Bound(length float64) float64 {
	const summingError = 1e-11
	bound := length
	if r.rate != 1 || r.constant != 0 || r.floor != 0 {
		bound = max(r.rate*length+r.constant, r.floor) * (1 - summingError)
	}
	if r.whole {
		return math.Ceil(bound)
	}
	return bound
}

// Arc returns what an arc of Plain counts for in the length that Bound takes.
func (r *Relaxation) Arc(from, to int) float64 {
	switch {
	case r.Out == nil || from != 0 && to != 0:
		return r.Plain.Distance(from, to)
	case from == 0:
		return r.Out[to]
	}
	return r.Home[from]
}

// Named gives vehicles to the routes of a plan of Plain, where that is the Same.
func (r *Relaxation) Named(plan vrp.FleetPlan) vrp.FleetPlan {
	named := plan.Clone()
	left := named
	for _, v := range r.vehicles {
		for range min(v.Count, len(left)) {
			left[0].Vehicle, left = v.Name, left[1:]
		}
	}
	return named
}

// amountsToAlike reports whether the types differ only in name and count, and keep to Plain's rules.
func (r *Relaxation) amountsToAlike(in *vrp.Instance) bool {
	const beyond = vrp.SeveralKinds | vrp.SeveralWindows | vrp.OptionalStops | vrp.ShipmentPairs
	var needs vrp.SkillSet
	for stop := range in.Nodes {
		needs |= in.Nodes[stop].Needs
	}
	for _, v := range r.vehicles {
		own, first := v.VehicleType, r.vehicles[0].VehicleType
		own.Name, own.Count, own.Skills = first.Name, first.Count, first.Skills
		simple := v.RoundTrip() && v.Start == 0 && v.MaxTrips == 1 && v.Break == nil && v.TimeCost == 0
		if own != first || !simple || v.MaxStops < in.Stops() || !v.Skills.Covers(needs) {
			return false
		}
	}
	return len(r.vehicles) > 0 && !in.Features().Has(beyond)
}

// withoutUnsuited takes out the optional stops that suit no vehicle, and counts their skip costs.
func (r *Relaxation) withoutUnsuited(in *vrp.Instance) (*vrp.Instance, []reach.Demand) {
	demands, dropped := reach.Demands(in), map[int]bool{}
	for stop := 1; stop < len(demands); stop++ {
		suits := func(v *reach.Vehicle) bool { return v.Suits(&demands[stop]) }
		if !demands[stop].Required && !slices.ContainsFunc(r.vehicles, suits) {
			dropped[stop] = true
			r.constant += in.Nodes[stop].SkipCost
		}
	}
	if len(dropped) == 0 {
		return in, demands
	}
	in = subinstance.Of(in, func(stop int) bool { return !dropped[stop] }).In
	r.vehicles = reach.Vehicles(in)
	return in, reach.Demands(in)
}

// plainCopy keeps one kind of load, and from each stop's first opening to its last closing.
func (r *Relaxation) plainCopy(in *vrp.Instance) *vrp.Instance {
	plain := Loads(in)
	plain.Coordinates, plain.Metric, plain.Speed = in.Coordinates, in.Metric, in.Speed
	plain.Distances, plain.Durations = in.Distances, in.Durations
	for i := range plain.Nodes {
		node, original := &plain.Nodes[i], &in.Nodes[i]
		node.X, node.Y, node.Service = original.X, original.Y, original.Service
		if opens, closes := original.Hours(); original.Window != nil {
			node.Window = &vrp.Window{Earliest: opens, Latest: closes}
		}
	}
	hours, length, duration, trips := vrp.Window{Earliest: math.Inf(1)}, 0.0, 0.0, 1
	for _, v := range r.vehicles {
		opens, closes := v.Hours(0)
		hours = vrp.Window{Earliest: min(hours.Earliest, opens), Latest: max(hours.Latest, closes)}
		length, duration, trips = max(length, v.LengthLimit()), max(duration, v.DurationLimit()), max(trips, v.MaxTrips)
	}
	plain.Nodes[0].Window = nil // an open route may end after its depot has closed
	if hours != vrp.Always() {
		plain.Nodes[0].Window = &hours
	}
	plain.MaxRouteLength, plain.MaxRouteDuration = zeroIfEndless(length), zeroIfEndless(duration)
	plain.Vehicles = in.FleetLimit() * trips
	return plain
}

// mergeDepots lets each route start and end wherever that is cheapest. Limits are still measured from
// node 0, so they go, and its hours widen by the longest way from and to it.
func (r *Relaxation) mergeDepots(in *vrp.Instance, demands []reach.Demand) {
	plain := r.Plain
	plain.MaxRouteLength, plain.MaxRouteDuration = 0, 0
	r.Out, r.Home = make([]float64, len(in.Nodes)), make([]float64, len(in.Nodes))
	widening := 0.0
	for stop := 1; stop < len(in.Nodes); stop++ {
		r.Out[stop], r.Home[stop] = math.Inf(1), math.Inf(1)
		for _, v := range r.vehicles {
			r.Out[stop], r.Home[stop] = min(r.Out[stop], v.Distance(0, stop)), min(r.Home[stop], v.Distance(stop, 0))
		}
		if !demands[stop].Required && r.rate > 0 {
			skip := in.Nodes[stop].SkipCost / r.rate
			r.Home[stop] = min(r.Home[stop], skip/2)
			r.Out[stop] = min(r.Out[stop], skip-r.Home[stop])
		}
		widening = max(widening, in.TravelTime(0, stop), in.TravelTime(stop, 0))
	}
	if r.Optional { // leaving a stop out takes no vehicle and no time
		plain.Vehicles = 0
		for i := range plain.Nodes {
			plain.Nodes[i].Window = nil
		}
	} else if plain.HasWindows() {
		opens, closes := plain.Nodes[0].Hours()
		widening = 1.001*widening + 1
		plain.Nodes[0].Window = &vrp.Window{Earliest: opens - widening, Latest: closes + widening}
	}
}

func zeroIfEndless(limit float64) float64 {
	if math.IsInf(limit, 1) {
		return 0
	}
	return limit
}
