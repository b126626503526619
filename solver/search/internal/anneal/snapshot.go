package anneal

import (
	"slices"

	"milkrun/solver/vrp"
)

// snapshot is a plan as the nodes of each route in turn. A route's closing 0 is -1 if it is to be
// driven backwards.
type snapshot []int32

func (s *state) snapshot(into snapshot) snapshot {
	into = into[:0]
	for _, r := range s.routes {
		if r.stops() > 0 {
			into = append(into, r.nodes[1:]...)
			if s.Backwards(r.Load) {
				into[len(into)-1] = -1
			}
		}
	}
	return into
}

// plan spells a snapshot out in the instance's stops.
func (p *Problem) plan(nodes snapshot) vrp.Plan {
	var plan vrp.Plan
	var stops []int
	for _, node := range nodes {
		if node > 0 {
			stops = append(stops, p.runs[node]...)
			continue
		}
		if node < 0 {
			slices.Reverse(stops)
		}
		plan, stops = append(plan, stops), nil
	}
	return plan
}
