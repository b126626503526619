package vrp

// VehicleOf returns the type that drives a route. An unknown vehicle counts as the first type.
func (in *Instance) VehicleOf(route PlannedRoute) VehicleType {
	return in.VehicleType(max(in.TypeIndex(route.Vehicle), 0))
}

// Path returns the nodes that a route drives through: its depot before each trip, the stops, and
// the depot where it ends unless it is open. A route without stops has none.
func (in *Instance) Path(route PlannedRoute) []int {
	if len(route.Stops) == 0 {
		return nil
	}
	vehicle := in.VehicleOf(route)
	path := make([]int, 0, len(route.Stops)+len(route.Reloads)+2)
	for _, trip := range route.Trips() {
		path = append(append(path, in.DepotNode(vehicle.Start)), trip...)
	}
	if vehicle.Open {
		return path
	}
	return append(path, in.DepotNode(vehicle.End))
}
