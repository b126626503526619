package templates

import "milkrun/solver/vrp"

// EditedRoute is a route in the plan editor. A list of them is the editor's whole state, which the
// browser changes and sends back. A route's number is its place in that list.
type EditedRoute struct {
	// Stops has a negative number for each reload, so that it is moved as a stop is.
	Stops  []int `json:"stops"`
	Locked bool  `json:"locked"`
	// Open routes list their stops. Those of a large plan start closed.
	Open    bool   `json:"open"`
	Vehicle string `json:"vehicle,omitempty"`
	// LeftOut marks the last entry, which is no route but the stops that are left out.
	LeftOut bool `json:"left_out,omitempty"`
}

// Planned returns the route without a break. A reload with no stop on one side is passed over.
func (r EditedRoute) Planned() vrp.PlannedRoute {
	route, reloads := vrp.PlannedRoute{Vehicle: r.Vehicle, Stops: make([]int, 0, len(r.Stops))}, false
	for _, stop := range r.Stops {
		if stop < 0 {
			reloads = len(route.Stops) > 0
			continue
		}
		if reloads {
			route.Reloads, reloads = append(route.Reloads, len(route.Stops)), false
		}
		route.Stops = append(route.Stops, stop)
	}
	return route
}
