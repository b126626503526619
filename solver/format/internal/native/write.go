package native

import (
	"bufio"
	"io"
	"slices"
	"strconv"
	"strings"

	"milkrun/internal/roadtable"
	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

type writer struct{ *vrp.Instance }

// Write writes the instance with one stop, vehicle type or row of a table on each line.
func Write(w io.Writer, in *vrp.Instance) error {
	out, file := bufio.NewWriterSize(w, 1<<16), writer{in}
	head := file.settings()
	if len(in.Nodes) > 0 {
		if in.Depots() == 1 {
			head.add("depot", file.node(in.Nodes[0]))
		} else {
			head.lines("depots", each(slices.Concat(in.Nodes[:1], in.OtherDepots), file.node))
		}
		head.lines("fleet", each(in.Fleet, file.vehicleType))
		head.lines("stops", each(in.Nodes[1:], file.node))
		head.lines("shipments", file.shipments())
	}
	// A bufio.Writer keeps its first error for Flush.
	_, _ = out.WriteString("{\n  " + strings.Join(head, ",\n  "))
	file.table(out, "matrix", in.Distances)
	file.table(out, "durations", in.Durations)
	_, _ = out.WriteString("\n}\n")
	return out.Flush()
}

func (in writer) settings() (m members) {
	m.text("name", in.Name)
	m.amounts("capacity", in.Capacities(), in.LoadKinds)
	m.number("vehicles", float64(in.Vehicles))
	m.number("max_route_length", in.MaxRouteLength)
	m.number("max_route_duration", in.MaxRouteDuration)
	m.text("metric", string(in.Metric))
	m.number("speed", in.Speed)
	m.number("road_speed_factor", in.RoadSpeedFactor)
	m.number("margin", in.Margin)
	m.flag("leave_early", in.LeaveEarly)
	m.flag("even_workloads", in.EvenWorkloads)
	m.names("drivers", in.Drivers)
	if in.Unit != impliedUnit(in.Metric) {
		m.add("unit", quote(in.Unit))
	}
	m.flag("clock_times", in.ClockTimes)
	m.flag("roads", in.Roads)
	if in.Roads {
		m.add("attribution", quote(roadtable.Credit))
	}
	m.number("what_fits_cost", in.WhatFitsCost)
	if !in.skillsAppearInOrder() {
		m.names("skill_names", in.Skills)
	}
	return m
}

// skillsAppearInOrder reports whether a reader meets every skill, and in the instance's order.
func (in writer) skillsAppearInOrder() bool {
	var met vrp.SkillSet
	inOrder := true
	meet := func(set vrp.SkillSet) {
		met |= set
		inOrder = inOrder && met&(met+1) == 0
	}
	for k := range in.Fleet {
		meet(in.Fleet[k].Skills)
	}
	for i := range in.Nodes {
		meet(in.Nodes[i].Needs)
	}
	return inOrder && len(in.SkillNames(met)) == len(in.Skills)
}

func (in writer) node(node vrp.Node) string {
	var m members
	m.text("name", node.Name)
	switch in.Coordinates {
	case vrp.Planar:
		m.add("x", text.Number(node.X))
		m.add("y", text.Number(node.Y))
	case vrp.Geographic:
		m.add("lat", text.Number(node.Y))
		m.add("lon", text.Number(node.X))
	case vrp.NoCoordinates:
	}
	m.amounts("delivery", node.Deliveries(), in.LoadKinds)
	m.amounts("pickup", node.Pickups(), in.LoadKinds)
	m.number("service", node.Service)
	if windows := each(node.Windows(), windowPair); len(windows) == 1 {
		m.add("window", windows[0])
	} else if len(windows) > 1 {
		m.add("windows", "["+strings.Join(windows, ", ")+"]")
	}
	m.names("needs", in.SkillNames(node.Needs))
	if node.Optional {
		m.add("skip_cost", text.Number(node.SkipCost))
	}
	m.text("address", node.Address)
	m.text("phone", node.Phone)
	m.text("notes", node.Notes)
	m.text("order", node.Order)
	if details := node.DetailList(); len(details) > 0 {
		m.add("details", detailsValue(details))
	}
	return m.object()
}

// detailsValue writes an object or, since a key cannot repeat, a list of them where a label does.
func detailsValue(details []vrp.Detail) string {
	pairs := members(each(details, func(d vrp.Detail) string { return quote(d.Label) + ": " + quote(d.Text) }))
	labels := each(details, func(d vrp.Detail) string { return d.Label })
	slices.Sort(labels)
	if len(slices.Compact(labels)) == len(details) {
		return pairs.object()
	}
	return "[{" + strings.Join(pairs, "}, {") + "}]"
}

func (in writer) vehicleType(t vrp.VehicleType) string {
	var m members
	m.text("name", t.Name)
	m.numberUnless("count", float64(t.Count), vrp.Unlimited)
	m.amounts("capacity", t.Capacity, in.LoadKinds)
	m.number("max_route_length", t.MaxRouteLength)
	m.number("max_route_duration", t.MaxRouteDuration)
	m.number("fixed_cost", t.FixedCost)
	m.numberUnless("distance_cost", t.DistanceCost, 1)
	m.number("time_cost", t.TimeCost)
	if t.Start != 0 {
		m.text("start", in.NodeName(in.DepotNode(t.Start)))
	}
	if t.End != t.Start {
		m.text("end", in.NodeName(in.DepotNode(t.End)))
	}
	m.flag("open", t.Open)
	if t.Shift != vrp.Always() {
		m.add("shift", windowPair(t.Shift))
	}
	m.numberUnless("max_stops", float64(t.MaxStops), vrp.Unlimited)
	m.numberUnless("max_trips", float64(t.MaxTrips), 1)
	m.number("reload_time", t.ReloadTime)
	m.names("skills", in.SkillNames(t.Skills))
	m.names("drivers", t.DriverList())
	if rest := t.Break; rest != nil {
		m.add("break", `{"duration": `+text.Number(rest.Duration)+`, "window": `+windowPair(rest.Window)+"}")
	}
	return m.object()
}

// shipments gives each stop by its name, unless it has none of its own.
func (in writer) shipments() []string {
	named := stopsByName(in.Instance)
	stop := func(number int) string {
		if name := in.Nodes[number].Name; len(named[name]) == 1 {
			return quote(name)
		}
		return strconv.Itoa(number)
	}
	return each(in.Shipments, func(shipment vrp.Shipment) string {
		var m members
		m.add("from", stop(shipment.From))
		m.add("to", stop(shipment.To))
		m.amounts("amount", shipment.Amount, in.LoadKinds)
		return m.object()
	})
}
