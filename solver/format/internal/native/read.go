// Package native reads and writes Milkrun's own JSON instance file, which holds every field of an
// instance.
package native

import (
	"errors"
	"strings"

	"milkrun/solver/format/internal/jsonscan"
	"milkrun/solver/format/internal/nodeorder"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

var instanceKeys = []string{
	"name", "capacity", "vehicles", "max_route_length", "max_route_duration", "depot", "depots", "fleet", "stops",
	"shipments", "matrix", "durations", "metric", "speed", "unit", "clock_times", "roads", "road_speed_factor",
	"attribution",
	"skill_names", "margin", "leave_early", "even_workloads", "drivers",
}

// forNoLimit is the advice on a written 0, which the instance would take for "no limit".
const forNoLimit = "; leave the key out for no limit"

type reader struct {
	*jsonscan.Scanner
	in      vrp.Instance
	depots  []vrp.Node
	hasUnit bool
	notes   []string

	// What is settled once the whole file is read, since keys may come in any order.
	depotCoordinates, stopCoordinates []vrp.Coordinates
	plainCapacity, plainAmount        *jsonscan.Place // the first of each that names no kind of load
	bases                             []bases         // of each vehicle type
	ends                              [][2]reference  // of each shipment
	numberNamed                       map[string]int  // the stops whose name is written as a number
}

// Read parses an instance file. The instance has yet to be validated. Places may be missing if a
// distance table is to come.
func Read(source string, tableToCome bool) (in *vrp.Instance, notes []string, err error) {
	return ReadFor(nil, source, tableToCome)
}

// ReadFor is Read for a file that may leave its depots to a set-up.
func ReadFor(setup *vrp.Instance, source string, tableToCome bool) (in *vrp.Instance, notes []string, err error) {
	r := reader{Scanner: jsonscan.New(source), numberNamed: map[string]int{}}
	r.in.Nodes = make([]vrp.Node, 1)
	first := true
	for key := range r.Object() {
		if first {
			r.refuseForeign(key)
		}
		first = false
		r.member(key)
	}
	if err := r.Finish(); err != nil {
		return nil, nil, err
	}
	if r.in.Stops() == 0 {
		return &r.in, nil, nil
	}
	r.borrowDepots(setup)
	if err := r.settle(tableToCome); err != nil {
		return nil, nil, err
	}
	return &r.in, r.notes, nil
}

// refuseForeign tells another tool's file from a slip in one of ours.
func (r *reader) refuseForeign(firstKey string) {
	if _, found := jsonscan.Resembles(firstKey, instanceKeys); !found && !r.Contains(`"stops"`) {
		r.Failf(`unknown key %s; this is neither Milkrun's JSON, which has "stops", nor VROOM's, which has "jobs" `+
			"at its top level", text.Quote(firstKey))
	}
}

func (r *reader) settle(tableToCome bool) error {
	in := &r.in
	if len(r.depots) == 0 {
		return errors.New(`depot: it is missing; give its place, or write "depot": {} with a matrix`)
	}
	in.Nodes[0] = r.depots[0]
	in.OtherDepots = append(in.OtherDepots, r.depots[1:]...)
	r.checkKindsAreNamed()
	r.resolveDepots()
	r.resolveShipments()
	if err := r.Err(); err != nil {
		return err
	}
	if err := r.settleCoordinates(tableToCome); err != nil {
		return err
	}
	order := nodeorder.DepotsFirst(in)
	nodeorder.Arrange(in.Distances, order)
	nodeorder.Arrange(in.Durations, order)
	if in.Metric == "" {
		in.Metric = impliedMetric(in)
	}
	if !r.hasUnit {
		in.Unit = impliedUnit(in.Metric)
	}
	return nil
}

func (r *reader) member(key string) {
	switch in := &r.in; key {
	case "name":
		in.Name = r.Label()
	case "capacity":
		in.SetCapacities(r.capacity())
	case "vehicles":
		if in.Vehicles = r.Int(); in.Vehicles <= 0 {
			r.Failf("must be above 0%s", forNoLimit)
		}
	case "max_route_length":
		in.MaxRouteLength = r.Positive(forNoLimit)
	case "max_route_duration":
		in.MaxRouteDuration = r.Positive(forNoLimit)
	case "speed":
		in.Speed = r.Positive("; leave the key out for the default")
	case "road_speed_factor":
		in.RoadSpeedFactor = r.Positive("; leave the key out for the default")
	case "margin":
		in.Margin = r.Amount()
	case "leave_early":
		in.LeaveEarly = r.Bool()
	case "even_workloads":
		in.EvenWorkloads = r.Bool()
	case "drivers":
		in.Drivers = r.drivers()
	case "depot", "depots":
		r.readDepots(key)
	case "fleet":
		r.readFleet()
	case "stops":
		r.readStops()
	case "shipments":
		r.readShipments()
	case "matrix":
		in.Distances = r.Matrix()
	case "durations":
		in.Durations = r.Matrix()
	case "metric":
		in.Metric = vrp.Metric(strings.ToLower(text.Short(strings.TrimSpace(r.Text()))))
	case "unit":
		in.Unit, r.hasUnit = r.Text(), true
	case "clock_times":
		in.ClockTimes = r.Bool() || in.ClockTimes
	case "roads":
		in.Roads = r.Bool()
	case "attribution":
		r.Skip()
	case "skill_names":
		r.skills()
	case "what_fits_cost":
		in.WhatFitsCost = r.Amount()
	default:
		r.UnknownKey(key, instanceKeys)
	}
}
