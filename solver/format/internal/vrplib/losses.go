package vrplib

import (
	"errors"
	"fmt"
	"slices"

	"milkrun/solver/format/internal/planfile"
	"milkrun/solver/vrp"
)

// settleRules takes out each rule for fleets that the dialect cannot hold, and names it.
func (d *Draft) settleRules() error {
	in := &d.in
	in.Nodes = slices.Clone(in.Nodes)
	if len(in.Fleet) > 0 {
		in.Fleet = in.VehicleTypes()
	}
	d.dropFromTypes()
	d.dropFromStops()
	if d.lkh {
		d.dropForLKH()
	}
	if len(in.Shipments) > 0 && !d.onlyPairs() {
		in.Shipments = nil
		d.lose("shipments: the format has them only if every stop is an end of exactly one, must be served and has no " +
			"amounts of its own, with one depot and one kind of load")
	}
	return d.numberVehicles()
}

func (d *Draft) lose(rule string) {
	if !slices.Contains(d.Losses, rule) {
		d.Losses = append(d.Losses, rule)
	}
}

// reset sets a field to its usual value, and names the rule if that changes it.
func reset[T comparable](d *Draft, field *T, usual T, rule string) {
	if *field != usual {
		*field = usual
		d.lose(rule)
	}
}

func (d *Draft) dropFromTypes() {
	for k := range d.in.Fleet {
		t := &d.in.Fleet[k]
		if t.Open {
			t.End = t.Start
		}
		if t.MaxTrips == 1 {
			t.ReloadTime = 0
		}
		reset(d, &t.Open, false, "open: every route returns to its depot")
		reset(d, &t.End, t.Start, "end: every route ends where it starts")
		reset(d, &t.TimeCost, 0, "time_cost: the format has no cost for time")
		reset(d, &t.Shift, vrp.Always(), "shift: only depots have hours")
		reset(d, &t.MaxStops, vrp.Unlimited, "max_stops: the format has no limit on stops")
		reset(d, &t.ReloadTime, 0, "reload_time: a reload takes no time")
		reset(d, &t.Break, nil, "break: the format has no breaks")
	}
}

func (d *Draft) dropFromStops() {
	for stop := 1; stop <= d.in.Stops(); stop++ {
		node := &d.in.Nodes[stop]
		if node.LaterWindows != nil {
			earliest, latest := node.Hours()
			node.SetWindows([]vrp.Window{{Earliest: earliest, Latest: latest}})
			d.lose("windows: a stop has one, which would run from its first opening to its last closing")
		}
		if node.SkipCost == 0 {
			reset(d, &node.Optional, false, "skip_cost: a prize of 0 means that the stop must be served")
		}
	}
}

// dropForLKH leaves vehicles like the largest, one depot and the first kind of load.
func (d *Draft) dropForLKH() {
	in := &d.in
	for _, name := range (in.Features() &^ vrp.ShipmentPairs).Names() {
		d.lose(name + ": the format has no such rule (vrplib has)")
	}
	largest := slices.MaxFunc(in.VehicleTypes(), func(a, b vrp.VehicleType) int { return slices.Compare(a.Capacity[:], b.Capacity[:]) })
	if len(in.Fleet) > 0 {
		largest.Count, in.Vehicles = in.FleetLimit(), 0
		in.Fleet = []vrp.VehicleType{vrp.NewVehicleType("")}
		in.Fleet[0].Count, in.Fleet[0].Capacity = largest.Count, largest.Capacity
		in.Fleet[0].MaxRouteLength, in.Fleet[0].MaxRouteDuration = largest.MaxRouteLength, largest.MaxRouteDuration
	}
	if in.Kinds() > 1 {
		in.LoadKinds = in.LoadKinds[:1]
	}
	for i := range in.Nodes {
		in.Nodes[i].Needs, in.Nodes[i].Optional = 0, false
	}
	in.OtherDepots = nil // they are last in the tables, which are then read no further
}

// onlyPairs reports whether the instance is one of PDPTW.
func (d *Draft) onlyPairs() bool {
	in := &d.in
	ends := make([]int, len(in.Nodes))
	for _, shipment := range in.Shipments {
		ends[shipment.From]++
		ends[shipment.To]++
	}
	for stop := 1; stop <= in.Stops(); stop++ {
		if node := &in.Nodes[stop]; ends[stop] != 1 || node.Delivery != 0 || node.Pickup != 0 || node.Optional {
			return false
		}
	}
	return in.Depots() == 1 && in.Kinds() == 1
}

// numberVehicles lists the vehicles one by one, unless the header can describe them all.
func (d *Draft) numberVehicles() error {
	in := &d.in
	if in.FleetLimit() == 0 {
		return errors.New("fleet: it has no vehicles, which this format cannot say")
	}
	if !in.Features().Has(^(vrp.OptionalStops | vrp.ShipmentPairs)) {
		only := in.VehicleType(0)
		if only.Count < vrp.Unlimited {
			in.Vehicles = in.FleetLimit()
		}
		in.Fleet, in.Capacity = nil, only.Capacity[0]
		in.MaxRouteLength, in.MaxRouteDuration = only.MaxRouteLength, only.MaxRouteDuration
		return nil
	}
	if len(in.Fleet) == 0 {
		in.Fleet = in.VehicleTypes()
		in.Fleet[0].Name = "Vehicle"
	}
	if len(in.Fleet) == 1 {
		in.Fleet[0].Count = in.FleetLimit()
	}
	limit := in.FleetLimit()
	if in.Vehicles = 0; in.FleetLimit() > limit {
		d.lose("vehicles: the format lists each vehicle, and has no limit on all types together")
	}
	if d.vehicles = planfile.NumberVehicles(in); d.vehicles.Count() > planfile.MaxVehicles {
		return fmt.Errorf("fleet: this format lists each vehicle, and %d is past the limit of %d; give each type a count",
			d.vehicles.Count(), planfile.MaxVehicles)
	}
	return nil
}
