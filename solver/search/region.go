package search

import (
	"cmp"
	"slices"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/rules"
)

// mostNodes is how many of a region's stops move one by one.
const mostNodes = 500

// region is some routes of a large plan, as a problem of their own.
type region struct {
	taken   []*laidRoute
	fleet   int
	weights anneal.Weights
	runs    [][]int // the stops of nodes 1 and up
	routes  [][]int // of nodes
}

// newRegion makes each stop a node. Where routes are too long for that, the stretches far from the
// centre become one node each.
func newRegion(model *rules.Model, taken []*laidRoute, spare, centre int) *region {
	part := &region{taken: taken, fleet: len(taken) + spare}
	far := farStops(model, taken, centre)
	for _, route := range taken {
		for kind, weight := range route.weights {
			part.weights[kind] += weight / float64(len(taken))
		}
		var nodes []int
		for first, end := 0, 1; first < len(route.stops); first, end = end, end+1 {
			for far[route.stops[first]] && end < len(route.stops) && far[route.stops[end]] {
				end++
			}
			part.runs = append(part.runs, route.stops[first:end])
			nodes = append(nodes, len(part.runs))
		}
		part.routes = append(part.routes, nodes)
	}
	return part
}

func farStops(model *rules.Model, routes []*laidRoute, centre int) map[int]bool {
	type ranked struct {
		distance int64
		stop     int
	}
	var stops []ranked
	for _, route := range routes {
		for _, stop := range route.stops {
			stops = append(stops, ranked{model.Distance(centre, stop), stop})
		}
	}
	if len(stops) <= mostNodes {
		return nil
	}
	slices.SortFunc(stops, func(a, b ranked) int { return cmp.Compare(a.distance, b.distance) })
	far := make(map[int]bool, len(stops))
	for _, entry := range stops[mostNodes/2:] {
		far[entry.stop] = true
	}
	return far
}
