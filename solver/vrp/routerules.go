package vrp

import (
	"slices"

	"milkrun/internal/bidi"
)

// layout checks what a route says of its vehicle, reloads and break.
func (c *checker) layout(route PlannedRoute) {
	if len(route.Stops) == 0 {
		return
	}
	index := c.in.TypeIndex(route.Vehicle)
	switch {
	case index < 0 && route.Vehicle == "":
		c.report(UnknownVehicle, 0, 0, "does not say which type of vehicle drives it")
	case index < 0:
		c.report(UnknownVehicle, 0, 0, "names the vehicle %q, which the fleet does not have", route.Vehicle)
	case route.BreakAfter != 0 && c.in.VehicleType(index).Break == nil:
		c.report(MissedBreak, 0, 0, "has a break, and its vehicle takes none")
	case route.BreakAfter < 0 || route.BreakAfter > len(route.Stops):
		c.report(MissedBreak, 0, 0, "has its break after %d stops, and has %d in all", route.BreakAfter, len(route.Stops))
	}
	if len(route.Reloads) > 0 && len(route.Trips()) != len(route.Reloads)+1 {
		c.report(MisplacedReload, 0, 0, "reloads after %v of its %d stops, which leaves a trip empty", route.Reloads, len(route.Stops))
	}
}

// day measures a route of existing stops and checks it against its vehicle.
func (c *checker) day(route PlannedRoute) Route { return c.checked(route).summary() }

func (c *checker) checked(route PlannedRoute) *day {
	d := c.follow(route)
	if len(route.Stops) > 0 && c.in.TypeIndex(route.Vehicle) >= 0 {
		c.stops(d)
		c.loads(d)
		c.length(d)
		c.windows(d)
		c.workingTime(d)
	}
	return d
}

func (c *checker) stops(d *day) {
	in, vehicle := c.in, &d.vehicle
	if stops := len(d.route.Stops); stops > vehicle.MaxStops {
		c.report(TooManyStops, 0, float64(stops-vehicle.MaxStops), "has %d stops, and the limit is %d", stops, vehicle.MaxStops)
	}
	if trips := d.visits[len(d.visits)-1].Trip + 1; trips > vehicle.MaxTrips {
		c.report(TooManyTrips, 0, float64(trips-vehicle.MaxTrips), "makes %d trips, and the limit is %d", trips, vehicle.MaxTrips)
	}
	for _, stop := range d.route.Stops {
		if lacking := in.Nodes[stop].Needs &^ vehicle.Skills; lacking != 0 {
			c.report(MissingSkill, stop, 0, "visits %s, which needs what its vehicle lacks: %s",
				in.NodeLabel(stop), bidi.Join(in.SkillNames(lacking), ", "))
		}
	}
	for k, shipment := range d.split {
		if slices.Contains(d.split[:k], shipment) {
			continue
		}
		stop := shipment.To
		if !slices.Contains(d.route.Stops, stop) {
			stop = shipment.From
		}
		c.report(SplitShipment, stop, 0, "does not visit %s and then %s on one trip, as their shipment needs",
			in.NodeLabel(shipment.From), in.NodeLabel(shipment.To))
	}
}

func (c *checker) loads(d *day) {
	for k := range d.visits {
		visit := &d.visits[k]
		for kind, load := range visit.Load[:c.in.Kinds()] {
			if capacity := d.vehicle.Capacity[kind]; load > capacity+Tolerance && visit.Kind != Resting && c.explains() {
				over, limit := distinct(load, capacity)
				c.report(OverCapacity, visit.stop(), load-capacity, "carries %s on leaving %s, and the capacity is %s",
					c.in.withKind(kind, over), c.in.NodeLabel(visit.Node), limit)
			}
		}
	}
}

func (c *checker) length(d *day) {
	if most := d.vehicle.LengthLimit(); d.length > most+Tolerance && c.explains() {
		over, limit := distinct(d.length, most)
		c.report(TooLong, 0, d.length-most, "is %s long, and the limit is %s", over, limit)
	}
}

func (c *checker) windows(d *day) {
	for k := range d.visits {
		visit := &d.visits[k]
		rule, words := MissedWindow, "reaches %s at %s, and it closes at %s"
		closes := d.closes(visit)
		switch {
		case visit.Kind == Serving && c.in.Margin > 0:
			words = "reaches %s at %s, and with the safety margin must be there by %s"
		case visit.Kind == Leaving:
			words = "cannot leave %s before %s, and it closes at %s"
		case visit.Kind == Resting:
			rule, words = MissedBreak, "starts its break at %s at %s, and must start it by %s"
		}
		if visit.Start > closes+Tolerance && c.explains() {
			late, limit := c.in.distinctTimes(visit.Start, closes)
			c.report(rule, visit.stop(), visit.Start-closes, words, c.in.NodeLabel(visit.Node), late, limit)
		}
	}
}

// closes returns the last moment at which a visit may start.
func (d *day) closes(visit *Visit) (latest float64) {
	var memory [MaxWindows]Window
	for _, window := range d.windows(visit, memory[:0]) {
		latest = max(latest, window.Latest)
	}
	return latest
}

func (c *checker) workingTime(d *day) {
	if done, ends := d.visits[len(d.visits)-1].End, d.vehicle.Shift.Latest; done > ends+Tolerance && c.explains() {
		late, limit := c.in.distinctTimes(done, ends)
		c.report(OutsideShift, 0, done-ends, "finishes at %s, and the shift ends at %s", late, limit)
	}
	if d.skipsBreak && c.explains() {
		c.report(MissedBreak, 0, 0, "takes no break, and is under way at %s, by when the break must start",
			c.in.FormatTime(d.vehicle.Break.Window.Latest))
	}
	if most := d.vehicle.DurationLimit(); d.duration > most+Tolerance && c.explains() {
		over, limit := distinct(d.duration, most)
		c.report(TakesTooLong, 0, d.duration-most, "takes %s, and the limit is %s", over, limit)
	}
}

// stop returns the stop at which a visit takes place, or 0 at a depot.
func (v *Visit) stop() int {
	if v.Kind == Serving || v.Kind == Resting {
		return v.Node
	}
	return 0
}
