package vrp

import (
	"fmt"
	"slices"
	"strings"
)

func (in *Instance) validateSettings(found *faults) {
	found.quantity("speed", in.Speed)
	if in.Speed > 0 && in.Speed < 1/MaxValue {
		found.add("speed: %g is too small", in.Speed)
	}
	found.quantity("margin", in.Margin)
	if in.LeaveEarly && in.EvenWorkloads {
		found.add("leave_early: it makes working days longer, and even_workloads makes the longest short; choose one")
	}
	if problem := driversFault(in.Drivers); problem != "" {
		found.add("drivers: %s", problem)
	}
}

func (in *Instance) validateVehicleType(k int, found *faults) {
	t := &in.Fleet[k]
	check := found.at(func() string { return named(fmt.Sprintf("vehicle type %d", k+1), t.Name) })
	if t.Name == "" {
		check("name", "must be given")
	}
	if in.VehicleType(k).Capacity == (Amounts{}) {
		check("capacity", "must be given, and above 0")
	}
	check("capacity", in.amountsFault(t.Capacity))
	check("count", outside(float64(t.Count), 0, Unlimited))
	check("max_route_length", outside(t.MaxRouteLength, 0, MaxValue))
	check("max_route_duration", outside(t.MaxRouteDuration, 0, MaxValue))
	check("fixed_cost", outside(t.FixedCost, 0, MaxValue))
	check("distance_cost", outside(t.DistanceCost, 0, MaxValue))
	check("time_cost", outside(t.TimeCost, 0, MaxValue))
	check("reload_time", outside(t.ReloadTime, 0, MaxValue))
	check("shift", t.Shift.fault())
	check("drivers", driversFault(t.DriverList()))
	check("skills", in.skillsFault(t.Skills))
	if t.MaxStops < 1 {
		check("max_stops", "must be at least 1")
	}
	if t.MaxTrips < 1 || t.MaxTrips > MaxTrips {
		check("max_trips", fmt.Sprintf("%d is not between 1 and the limit of %d trips", t.MaxTrips, MaxTrips))
	}
	if min(t.Start, t.End) < 0 || max(t.Start, t.End) >= in.Depots() {
		check("start or end", "there is no such depot")
		return
	}
	if t.Break == nil {
		return
	}
	check("break, duration", outside(t.Break.Duration, 0, MaxValue))
	check("break, window", t.Break.Window.fault())
	hasHours := func(depot int) bool { return in.Node(in.DepotNode(depot)).Window != nil }
	if t.Shift == Always() && !hasHours(t.Start) && (t.Open || !hasHours(t.End)) {
		check("break", "it needs a shift, or hours at the depot; else the route could simply leave after it")
	}
}

// validateKindsAreCarried catches a mistyped kind of load, which would leave its stops unserved.
func (in *Instance) validateKindsAreCarried(found *faults) {
	types := in.VehicleTypes()
	for kind, name := range in.LoadKinds {
		if slices.ContainsFunc(types, func(t VehicleType) bool { return t.Capacity[kind] > 0 }) {
			continue
		}
		hasKind := func(n Node) bool { return n.Deliveries()[kind]+n.Pickups()[kind] > 0 }
		if stop := slices.IndexFunc(in.Nodes, hasKind); stop >= 0 {
			found.add("%s: no vehicle has a capacity for %q", in.place(stop), name)
		}
		if k := slices.IndexFunc(in.Shipments, func(s Shipment) bool { return s.Amount[kind] > 0 }); k >= 0 {
			found.add("shipment %d: no vehicle has a capacity for %q", k+1, name)
		}
	}
}

func (in *Instance) validateShipments(found *faults) {
	leaving := map[int][]int{}
	for k, shipment := range in.Shipments {
		check := found.at(func() string { return fmt.Sprintf("shipment %d", k+1) })
		check("amount", in.amountsFault(shipment.Amount))
		if !in.IsStop(shipment.From) || !in.IsStop(shipment.To) {
			check("from or to", fmt.Sprintf("the stops are 1 to %d", in.Stops()))
			continue
		}
		leaving[shipment.From] = append(leaving[shipment.From], shipment.To)
	}
	cycle := findCycle(leaving, len(in.Nodes))
	if cycle == nil {
		return
	}
	const mostNamed = 10
	var names []string
	for _, stop := range cycle[:min(len(cycle), mostNamed)] {
		names = append(names, in.NodeLabel(stop))
	}
	if len(cycle) > mostNamed {
		names = append(names, "…")
	}
	found.add("shipments: they form a cycle, so no stop can come first: %s to %s", strings.Join(names, " to "), names[0])
}

// findCycle returns the nodes of one cycle in order, or nil.
func findCycle(successors map[int][]int, nodes int) []int {
	onPath, done := make([]bool, nodes), make([]bool, nodes)
	var path []int
	var visit func(node int) []int
	visit = func(node int) []int {
		if onPath[node] {
			return path[slices.Index(path, node):]
		}
		if done[node] {
			return nil
		}
		onPath[node], path = true, append(path, node)
		for _, next := range successors[node] {
			if cycle := visit(next); cycle != nil {
				return cycle
			}
		}
		onPath[node], done[node], path = false, true, path[:len(path)-1]
		return nil
	}
	for node := range nodes {
		if cycle := visit(node); cycle != nil {
			return cycle
		}
	}
	return nil
}
