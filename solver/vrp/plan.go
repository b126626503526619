package vrp

import (
	"bytes"
	"encoding/json"
	"slices"
)

// Plan lists, for each route, the stops in the order driven, without depots. It is enough for alike
// vehicles that make one trip and take no break.
type Plan [][]int

// Clone returns a deep copy without the routes that have no stops.
func (p Plan) Clone() Plan {
	if p == nil {
		return nil
	}
	clone := make(Plan, 0, len(p))
	for _, stops := range p {
		if len(stops) > 0 {
			clone = append(clone, slices.Clone(stops))
		}
	}
	return clone
}

// FleetPlan returns the same routes, each one trip with no vehicle named. They share their stops.
func (p Plan) FleetPlan() FleetPlan {
	if p == nil {
		return nil
	}
	plan := make(FleetPlan, len(p))
	for k, stops := range p {
		plan[k].Stops = stops
	}
	return plan
}

// FleetPlan is a plan with its vehicles, reloads and breaks. Nil is no plan at all, and an empty
// one leaves every stop out.
type FleetPlan []PlannedRoute

// PlannedRoute is all that is decided about one vehicle's day. In JSON it is an object, or the bare
// list of its stops if there is no more to say.
type PlannedRoute struct {
	Vehicle    string `json:"vehicle,omitempty"` // the name of its type
	Stops      []int  `json:"stops"`
	Reloads    []int  `json:"reloads,omitempty"`     // how many stops come before each reload
	BreakAfter int    `json:"break_after,omitempty"` // how many stops come before the break; 0 for none
	// Departed is when the vehicle left its depot, if it has. Otherwise it leaves when that suits best.
	Departed *float64 `json:"departed,omitempty"`
}

// Clone returns a deep copy without the routes that have no stops.
func (p FleetPlan) Clone() FleetPlan {
	if p == nil {
		return nil
	}
	clone := make(FleetPlan, 0, len(p))
	for _, route := range p {
		if len(route.Stops) > 0 {
			clone = append(clone, route.Clone())
		}
	}
	return clone
}

// Stops returns only the stops of each route, and shares them.
func (p FleetPlan) Stops() Plan {
	if p == nil {
		return nil
	}
	plan := make(Plan, len(p))
	for k, route := range p {
		plan[k] = route.Stops
	}
	return plan
}

// Clone returns a deep copy.
func (r PlannedRoute) Clone() PlannedRoute {
	r.Stops, r.Reloads = slices.Clone(r.Stops), slices.Clone(r.Reloads)
	return r
}

// Equal reports whether two routes are the same in every respect.
func (r PlannedRoute) Equal(other PlannedRoute) bool {
	leftTogether := r.Departed == other.Departed || r.Departed != nil && other.Departed != nil && *r.Departed == *other.Departed
	return leftTogether && r.Vehicle == other.Vehicle && r.BreakAfter == other.BreakAfter &&
		slices.Equal(r.Stops, other.Stops) && slices.Equal(r.Reloads, other.Reloads)
}

// Trips returns the stops of each trip, and shares them. A reload that is out of place is passed over.
func (r PlannedRoute) Trips() [][]int {
	trips, first := make([][]int, 0, len(r.Reloads)+1), 0
	for _, end := range r.Reloads {
		if end > first && end < len(r.Stops) {
			trips, first = append(trips, r.Stops[first:end:end]), end
		}
	}
	return append(trips, r.Stops[first:])
}

// Renumbered returns a copy with each stop under a new number. A stop that gets 0 is taken out, and
// the reloads and the break keep their places among the rest.
func (r PlannedRoute) Renumbered(number func(stop int) int) PlannedRoute {
	changed, seen := PlannedRoute{Vehicle: r.Vehicle, Stops: make([]int, 0, len(r.Stops)), Departed: r.Departed}, 0
	for _, trip := range r.Trips() {
		before := len(changed.Stops)
		for _, stop := range trip {
			if stop = number(stop); stop != 0 {
				changed.Stops = append(changed.Stops, stop)
			}
			if seen++; seen == r.BreakAfter {
				changed.BreakAfter = len(changed.Stops)
			}
		}
		if before > 0 && len(changed.Stops) > before {
			changed.Reloads = append(changed.Reloads, before)
		}
	}
	return changed
}

type routeObject PlannedRoute

// MarshalJSON writes a bare list where that says it all.
func (r PlannedRoute) MarshalJSON() ([]byte, error) {
	if r.Stops == nil {
		r.Stops = []int{}
	}
	if r.Vehicle == "" && len(r.Reloads) == 0 && r.BreakAfter == 0 && r.Departed == nil {
		return json.Marshal(r.Stops)
	}
	return json.Marshal(routeObject(r))
}

// UnmarshalJSON reads either form.
func (r *PlannedRoute) UnmarshalJSON(data []byte) error {
	*r = PlannedRoute{}
	if bytes.HasPrefix(data, []byte("{")) {
		return json.Unmarshal(data, (*routeObject)(r))
	}
	return json.Unmarshal(data, &r.Stops)
}
