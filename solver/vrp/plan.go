package vrp

import "slices"

// Plan lists, for each route, the stops in the order driven. The depot at both ends is left out.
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
