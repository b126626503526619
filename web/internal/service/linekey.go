package service

import "milkrun/solver/vrp"

// lineKey returns what a route's line along the roads is stored under. One trip from the first depot
// and back goes by its stops, as it always has. Any other goes by its whole path, which has a depot
// in it and so is never taken for a list of stops.
func lineKey(in *vrp.Instance, route vrp.PlannedRoute) []int {
	path := in.Path(route)
	if len(path) == len(route.Stops)+2 && path[0] == 0 && path[len(path)-1] == 0 {
		return route.Stops
	}
	return path
}
