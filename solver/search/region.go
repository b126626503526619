package search

import (
	"cmp"
	"slices"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/rules"
)

// mostNodes is how many of a region's stops move one by one.
const mostNodes = 500

// region is some routes of a large plan, and some stops on none, as a problem of their own.
type region struct {
	model   *rules.Model
	taken   []*laidRoute
	fleet   rules.Fleet // its routes' vehicles, and some to spare
	weights anneal.Weights
	runs    [][]rules.Visit
	routes  rules.Plan
}

// newRegion makes each stop a node. Where routes are too long for that, the segments far from the
// centre become one node each.
func newRegion(model *rules.Model, taken []*laidRoute, spare rules.Fleet, centre int) *region {
	part := &region{model: model, taken: taken, fleet: spare}
	far := farStops(model, taken, centre)
	for _, route := range taken {
		for kind, weight := range route.weights {
			part.weights[kind] += weight / float64(len(taken))
		}
		if route.Vehicle != nil {
			part.routes = append(part.routes, route.Route)
			part.fleet.Add(route.Vehicle, 1)
		}
		visits := route.Visits
		for first, end := 0, 1; first < len(visits); first, end = end, end+1 {
			for far[visits[first]] && end < len(visits) && far[visits[end]] {
				end++
			}
			if visits[first] != rules.Reload {
				part.runs = append(part.runs, visits[first:end])
			}
		}
	}
	return part
}

// start makes the region a thread's plan to improve.
func (part *region) start(t *thread) {
	t.problem.Load(part.model, part.runs)
	t.annealer.SetWeights(part.weights)
	t.annealer.Start(&t.problem, part.routes, part.fleet)
}

func farStops(model *rules.Model, routes []*laidRoute, centre int) map[rules.Visit]bool {
	if sizeOf(routes) <= mostNodes {
		return nil
	}
	type ranked struct {
		distance int64
		visit    rules.Visit
	}
	var stops []ranked
	for _, route := range routes {
		for _, visit := range route.Visits {
			if visit != rules.Reload {
				stops = append(stops, ranked{model.Distance(centre, int(visit.Stop)), visit})
			}
		}
	}
	slices.SortFunc(stops, func(a, b ranked) int { return cmp.Compare(a.distance, b.distance) })
	far := make(map[rules.Visit]bool, len(stops))
	for _, entry := range stops[min(mostNodes/2, len(stops)):] {
		far[entry.visit] = true
	}
	return far
}

func sizeOf(routes []*laidRoute) int {
	size := 0
	for _, route := range routes {
		size += len(route.Visits)
	}
	return size
}
