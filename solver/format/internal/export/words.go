package export

import (
	"fmt"
	"math"
	"slices"

	"milkrun/solver/format/internal/text"
	"milkrun/solver/vrp"
)

// headline says in one sentence what the run established.
func headline(in *vrp.Instance, result vrp.Result) string {
	condition := ""
	if result.LockedRoutes > 0 {
		condition = " with " + text.Count(result.LockedRoutes, "route") + " locked"
	}
	switch {
	case result.Status == vrp.Infeasible:
		return "No plan exists" + condition + "."
	case result.Cost == nil:
		return "No plan was found. One may still exist."
	}
	quality := "not proved shortest"
	if gap, known := result.Gap(); result.Status == vrp.Optimal {
		quality = "proved shortest" + condition
	} else if known {
		// Rounded up, so that "at most" stays true.
		quality = fmt.Sprintf("at most %s%% above the shortest possible%s", vrp.FormatNumber(max(0.01, math.Ceil(gap*100-1e-9)/100)), condition)
	}
	return fmt.Sprintf("Total length %s with %s, %s.", length(in, *result.Cost), text.Count(len(result.Routes), "vehicle"), quality)
}

func distanceKind(in *vrp.Instance) string {
	switch {
	case in.Roads:
		return "road distances"
	case in.Metric == vrp.Matrix:
		return "distances from a table"
	}
	return "straight-line distances"
}

func length(in *vrp.Instance, value float64) string {
	return vrp.FormatNumber(value) + distanceUnit(in, " %s")
}

// distanceUnit puts the unit of distance in a form such as " (%s)", or returns "" if there is none.
func distanceUnit(in *vrp.Instance, form string) string {
	switch {
	case in.Metric == vrp.Haversine:
		return fmt.Sprintf(form, "km")
	case in.Unit == "":
		return ""
	}
	return fmt.Sprintf(form, in.Unit)
}

func timeUnit(in *vrp.Instance, form string) string {
	if in.ClockTimes || in.Coordinates == vrp.Geographic {
		return fmt.Sprintf(form, "min")
	}
	return ""
}

// timed reports whether a route's time says more than its length does.
func timed(in *vrp.Instance) bool {
	return in.MaxRouteDuration > 0 || in.Durations != nil ||
		slices.ContainsFunc(in.Nodes, func(node vrp.Node) bool { return node.Service > 0 || node.Window != nil })
}

// visit is one line of a driver's list: leaving the depot, a stop, or the return.
type visit struct {
	node          int
	load          float64 // on leaving
	leg, distance float64 // from the visit before, and from the start
	time          float64
}

func visits(in *vrp.Instance, route vrp.Route) []visit {
	route, _ = vrp.EvaluateRoute(in, route.Stops)
	list := []visit{{load: route.Loads[0], time: route.Times[0]}}
	for k, node := range slices.Concat(route.Stops, []int{0}) {
		before := list[k]
		next := visit{node: node, leg: in.Distance(before.node, node), time: route.Times[k+1]}
		if node != 0 {
			next.load = route.Loads[k+1]
		}
		next.distance = before.distance + next.leg
		list = append(list, next)
	}
	return list
}
