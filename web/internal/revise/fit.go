package revise

import (
	"cmp"
	"slices"

	"milkrun/solver/vrp"
)

// mostTried bounds the places that are tried in full, since each try walks the whole route.
const mostTried = 200

// Fit returns a route with one of its stops moved to where it adds the least length and breaks no
// rule. If there is no such place, the shortest is taken.
func Fit(in *vrp.Instance, route vrp.PlannedRoute, stop int) vrp.PlannedRoute {
	rest := route.Renumbered(func(other int) int {
		if other == stop {
			return 0
		}
		return other
	})
	path := in.Path(rest)
	if path == nil {
		return route
	}
	// A place is the leg that the stop goes into. An open route has one more, after its last stop.
	var places []int
	added := make([]float64, len(path))
	for k, from := range path {
		added[k] = in.Distance(from, stop)
		if k+1 < len(path) {
			added[k] += in.Distance(stop, path[k+1]) - in.Distance(from, path[k+1])
		} else if !in.IsStop(from) {
			break
		}
		places = append(places, k)
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(added[a], added[b]) })
	return firstValid(in, places, func(place int) vrp.PlannedRoute {
		return along(in, rest.Vehicle, slices.Insert(slices.Clone(path), place+1, stop))
	})
}

// AddReload returns a route with one more reload, where it adds the least length and breaks no rule.
// If there is no such place, the shortest is taken.
func AddReload(in *vrp.Instance, route vrp.PlannedRoute) vrp.PlannedRoute {
	path := in.Path(route)
	var places []int
	added := make([]float64, len(path))
	for k := 1; k+1 < len(path); k++ {
		if from, depot, to := path[k], path[0], path[k+1]; in.IsStop(from) && in.IsStop(to) {
			places = append(places, k)
			added[k] = in.Distance(from, depot) + in.Distance(depot, to) - in.Distance(from, to)
		}
	}
	if len(places) == 0 {
		return route
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(added[a], added[b]) })
	return firstValid(in, places, func(place int) vrp.PlannedRoute {
		return along(in, route.Vehicle, slices.Insert(slices.Clone(path), place+1, path[0]))
	})
}

// firstValid returns the route of the first place that breaks no rule, or else of the first of all.
func firstValid(in *vrp.Instance, places []int, routeAt func(place int) vrp.PlannedRoute) vrp.PlannedRoute {
	for _, place := range places[:min(len(places), mostTried)] {
		route := in.WithBestBreak(routeAt(place))
		if _, valid := vrp.EvaluateFleetRoute(in, route); valid {
			return route
		}
	}
	return routeAt(places[0])
}

// along is the inverse of vrp.Instance.Path.
func along(in *vrp.Instance, vehicle string, path []int) vrp.PlannedRoute {
	route := vrp.PlannedRoute{Vehicle: vehicle}
	for k, node := range path {
		if in.IsStop(node) {
			route.Stops = append(route.Stops, node)
		} else if k > 0 && k+1 < len(path) {
			route.Reloads = append(route.Reloads, len(route.Stops))
		}
	}
	return route
}
