package templates

import (
	"slices"
	"strings"

	"milkrun/solver/vrp"
	"milkrun/templates/ui"
)

// day is one route from leaving the depot to its end, as lists and sheets show it.
type day struct {
	clock
	route   vrp.Route
	vehicle vrp.VehicleType
	visits  []visit
}

// visit is one line of a day.
type visit struct {
	vrp.Visit
	// number is a stop's place on the route, counted from 1.
	number int
	// drop and collect include shipments, and at a depot all that is unloaded and loaded.
	drop, collect vrp.Amounts
	// shipments says which goods come from or go to another stop.
	shipments []string
}

func (c clock) dayOf(route vrp.Route) day {
	d := day{clock: c, route: route, vehicle: c.in.VehicleOf(route.Planned())}
	served, places := 0, map[int]int{}
	for k, step := range c.in.Visits(route.Planned()) {
		next := visit{Visit: step}
		switch step.Kind {
		case vrp.Serving:
			served++
			next.number, places[step.Node] = served, k
			next.drop, next.collect = c.in.Nodes[step.Node].Deliveries(), c.in.Nodes[step.Node].Pickups()
		case vrp.Reloading, vrp.Returning:
			next.drop, next.collect = d.visits[k-1].Load, step.Load
		}
		d.visits = append(d.visits, next)
	}
	for _, shipment := range c.in.Shipments {
		if k, visited := places[shipment.From]; visited {
			d.visits[k].collect = d.visits[k].collect.Plus(shipment.Amount)
			d.visits[k].shipments = append(d.visits[k].shipments, d.shipped(shipment, "for", "Before", shipment.To))
		}
		if k, visited := places[shipment.To]; visited {
			d.visits[k].drop = d.visits[k].drop.Plus(shipment.Amount)
			d.visits[k].shipments = append(d.visits[k].shipments, d.shipped(shipment, "from", "After", shipment.From))
		}
	}
	return d
}

// shipped words one end of a shipment: "20 kg for Café", or with nothing to carry, "Before Café".
func (d day) shipped(shipment vrp.Shipment, direction, order string, other int) string {
	if shipment.Amount == (vrp.Amounts{}) {
		return order + " " + d.in.NodeLabel(other)
	}
	return ui.AmountsText(d.in, shipment.Amount) + " " + direction + " " + d.in.NodeLabel(other)
}

// time writes when a visit starts.
func (d day) time(v visit) string { return d.moment(v.Start, d.visits[0].Start) }

// title says what happens at a visit.
func (d day) title(v visit) string {
	name := d.in.NodeLabel(v.Node)
	switch {
	case v.Kind == vrp.Leaving:
		return "Leave " + name
	case v.Kind == vrp.Resting:
		return "Break, " + ui.Duration(d.in, v.End-v.Start)
	case v.Kind == vrp.Reloading:
		return "Reload at " + name
	case v.Kind == vrp.Returning && v.Node == d.visits[0].Node:
		return "Back at " + name
	case v.Kind == vrp.Returning:
		return "End at " + name
	}
	return name
}

// wait writes how long the vehicle waits before a visit, or returns "" if that is not worth telling.
func (d day) wait(v visit) string {
	wait := v.Start - v.Arrival
	if v.Kind == vrp.Leaving || wait < 0.005 || ui.InMinutes(d.in) && wait < 0.5 {
		return ""
	}
	return ui.Duration(d.in, wait)
}

// peak returns the most of each kind of load that is on board.
func (d day) peak() (peak vrp.Amounts) {
	for _, v := range d.visits {
		for kind, load := range v.Load {
			peak[kind] = max(peak[kind], load)
		}
	}
	return peak
}

// kindsCarried lists the kinds of load that are ever on board, or else the first.
func (d day) kindsCarried() (kinds []int) {
	for kind, load := range d.peak() {
		if load > 0 {
			kinds = append(kinds, kind)
		}
	}
	if kinds == nil {
		return []int{0}
	}
	return kinds
}

// loads lists, for each trip that has any, the stops whose goods come from the depot, the last first.
func (d day) loads() [][]visit {
	trips := make([][]visit, len(d.route.Reloads)+1)
	for _, v := range slices.Backward(d.visits) {
		if v.Kind == vrp.Serving && d.in.Nodes[v.Node].Deliveries() != (vrp.Amounts{}) {
			trips[v.Trip] = append(trips[v.Trip], v)
		}
	}
	return slices.DeleteFunc(trips, func(trip []visit) bool { return len(trip) == 0 })
}

func (d day) overloaded(v visit) bool {
	for kind, load := range v.Load {
		if load > d.vehicle.Capacity[kind]+vrp.Tolerance {
			return true
		}
	}
	return false
}

// outline sums up where a fleet's route starts and ends, its trips and its break. It is empty where
// there is nothing to tell.
func (d day) outline() string {
	var parts []string
	first, last := d.visits[0], d.visits[len(d.visits)-1]
	if d.in.Depots() > 1 {
		parts = append(parts, "from "+d.in.NodeLabel(first.Node))
	}
	if d.vehicle.Open {
		parts = append(parts, "ends at its last stop")
	} else if last.Node != first.Node {
		parts = append(parts, "to "+d.in.NodeLabel(last.Node))
	}
	if d.vehicle.MaxTrips > 1 || last.Trip > 0 {
		parts = append(parts, ui.Count(last.Trip+1, "trip"))
	}
	if d.route.BreakAfter > 0 {
		parts = append(parts, "break at "+d.moment(d.route.BreakTime, first.Start))
	} else if d.vehicle.Break != nil {
		parts = append(parts, "no break due")
	}
	return strings.TrimSuffix(ui.Sentence(strings.Join(parts, " · ")), ".")
}
