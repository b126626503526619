package vrp

import "slices"

// VisitKind says what a vehicle does at a place.
type VisitKind string

// The kinds of visit.
const (
	Leaving   VisitKind = "start"
	Serving   VisitKind = "stop"
	Resting   VisitKind = "break" // at the stop just served
	Reloading VisitKind = "reload"
	Returning VisitKind = "end" // an open route has none
)

// Visit is one line of a vehicle's day. It waits from Arrival to Start, and is busy until End.
type Visit struct {
	Kind                VisitKind
	Node                int
	Trip                int     // counted from 0. A reload begins the next one
	Leg                 float64 // the length driven to get here
	Arrival, Start, End float64
	Load                Amounts // on leaving
}

// Wait returns how long the vehicle stands idle before it starts.
func (v *Visit) Wait() float64 {
	if wait := v.Start - v.Arrival; wait > Tolerance {
		return wait
	}
	return 0
}

// Visits returns a route's day, from leaving the depot to its end. The stops must all exist.
func (in *Instance) Visits(route PlannedRoute) []Visit {
	return newFollower(in).follow(route).visits
}

// follower follows vehicles along routes of one instance.
type follower struct {
	in          *Instance
	shipmentsAt map[int][]*Shipment // by stop
	spare       *day                // if set, each day is written over it
}

func newFollower(in *Instance) follower {
	f := follower{in: in}
	if len(in.Shipments) > 0 {
		f.shipmentsAt = make(map[int][]*Shipment, 2*len(in.Shipments))
	}
	for k := range in.Shipments {
		shipment := &in.Shipments[k]
		f.shipmentsAt[shipment.From] = append(f.shipmentsAt[shipment.From], shipment)
		f.shipmentsAt[shipment.To] = append(f.shipmentsAt[shipment.To], shipment)
	}
	return f
}

// day is all that follows from one route.
type day struct {
	in               *Instance
	route            PlannedRoute
	vehicle          VehicleType
	visits           []Visit
	length, duration float64     // of the shortest day
	unrested         float64     // the duration if the rule on breaks is let be
	idle             float64     // the waiting that leaving early adds to the duration
	skipsBreak       bool        // it is under way when the window for the break closes
	split            []*Shipment // with only one stop on a trip, or in the wrong order
}

// follow measures any route of existing stops. An unknown vehicle counts as the first type.
func (f follower) follow(route PlannedRoute) *day {
	in, index := f.in, f.in.TypeIndex(route.Vehicle)
	d := f.spare
	if d == nil {
		d = &day{visits: make([]Visit, 0, len(route.Stops)+len(route.Reloads)+3)}
	}
	*d = day{in: in, route: route, vehicle: in.VehicleType(max(index, 0)), visits: d.visits[:0]}
	if index >= 0 {
		d.route.Vehicle = d.vehicle.Name
	}
	start, served := in.DepotNode(d.vehicle.Start), 0
	for number, trip := range route.Trips() {
		first, kind := len(d.visits), Reloading
		if number == 0 {
			kind = Leaving
		}
		d.add(kind, start, number)
		for _, stop := range trip {
			d.add(Serving, stop, number)
			if served++; served == route.BreakAfter && d.vehicle.Break != nil {
				d.add(Resting, stop, number)
			}
		}
		f.load(d, d.visits[first:])
	}
	if len(route.Stops) > 0 && !d.vehicle.Open {
		d.add(Returning, in.DepotNode(d.vehicle.End), d.visits[len(d.visits)-1].Trip)
	}
	d.schedule()
	return d
}

func (d *day) add(kind VisitKind, node, trip int) {
	leg := 0.0
	if len(d.visits) > 0 {
		leg = d.in.Distance(d.visits[len(d.visits)-1].Node, node)
	}
	d.length += leg
	d.visits = append(d.visits, Visit{Kind: kind, Node: node, Trip: trip, Leg: leg})
}

// load sets the loads along one trip, whose first visit is at the depot.
func (f follower) load(d *day, trip []Visit) {
	// Two sums that only grow, so that rounding cannot leave a load just below zero.
	var toDeliver, pickedUp Amounts
	for k := len(trip) - 1; k >= 0; k-- {
		trip[k].Load = toDeliver
		if trip[k].Kind == Serving {
			toDeliver = toDeliver.Plus(f.in.Nodes[trip[k].Node].Deliveries())
		}
	}
	var aboard []*Shipment
	for k := range trip {
		visit := &trip[k]
		if visit.Kind == Serving {
			pickedUp = pickedUp.Plus(f.in.Nodes[visit.Node].Pickups())
			aboard = f.exchange(d, aboard, visit.Node)
		}
		visit.Load = visit.Load.Plus(pickedUp)
		for _, shipment := range aboard {
			visit.Load = visit.Load.Plus(shipment.Amount)
		}
	}
	d.split = append(d.split, aboard...)
}

// exchange loads and unloads the shipments of a stop, and returns those then aboard.
func (f follower) exchange(d *day, aboard []*Shipment, stop int) []*Shipment {
	for _, shipment := range f.shipmentsAt[stop] {
		if shipment.From == stop {
			aboard = append(aboard, shipment)
		} else if k := slices.Index(aboard, shipment); k >= 0 {
			aboard = slices.Delete(aboard, k, k+1)
		} else {
			d.split = append(d.split, shipment)
		}
	}
	return aboard
}
