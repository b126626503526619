package solver

import (
	"fmt"
	"slices"
	"strings"

	"milkrun/solver/vrp"
)

func checkPrevious(in *vrp.Instance, opts Options) error {
	if !slices.Contains([]vrp.Replan{"", vrp.Afresh, vrp.FewMoves, vrp.KeepOrder}, opts.Replan) {
		return fmt.Errorf("replan: %.40q is not one of %s, %s, %s", opts.Replan, vrp.KeepOrder, vrp.FewMoves, vrp.Afresh)
	}
	if opts.Previous == nil && (opts.Replan == vrp.KeepOrder || opts.Replan == vrp.FewMoves) {
		return fmt.Errorf("replan: %s needs a previous plan to keep to", opts.Replan)
	}
	numbers, seen := map[int]bool{}, make([]bool, len(in.Nodes))
	for _, route := range opts.Previous {
		switch {
		case route.Number < 1 || numbers[route.Number]:
			return fmt.Errorf("previous plan: each route needs a number of its own from 1 up, and one has %d", route.Number)
		case route.Served < 0 || route.Served > len(route.Route.Stops):
			return fmt.Errorf("served stops: route %d has %d stops, so %d cannot be served", route.Number, len(route.Route.Stops), route.Served)
		}
		numbers[route.Number] = true
		for _, stop := range route.Route.Stops {
			if !in.IsStop(stop) {
				return fmt.Errorf("previous plan: %d is not a stop; the stops are 1 to %d", stop, in.Stops())
			}
			if seen[stop] {
				return fmt.Errorf("previous plan: it visits %s twice", in.NodeName(stop))
			}
			seen[stop] = true
		}
	}
	return checkServed(in, opts.Previous, opts.locked(in))
}

// checkServed refuses served stops that break a rule however their routes go on.
func checkServed(in *vrp.Instance, previous vrp.Previous, locked vrp.FleetPlan) error {
	if !previous.Begun() {
		return nil
	}
	isLocked := stopsOn(in, locked)
	var begun vrp.FleetPlan
	var numbers []int
	for k, route := range previous {
		switch done := route.Beginning(); {
		case len(done.Stops) == 0:
		case !slices.ContainsFunc(done.Stops, func(stop int) bool { return isLocked[stop] }):
			done.Vehicle = in.Complete(vrp.FleetPlan{route.Route})[0].Vehicle
			begun, numbers = append(begun, done), append(numbers, route.Number)
		case !previous[k : k+1].ContinuedBy(locked):
			return fmt.Errorf("served stops: a locked route moves a stop that route %d has served", route.Number)
		}
	}
	lasting := []vrp.Rule{vrp.UnknownVehicle, vrp.OverCapacity, vrp.MissingSkill, vrp.TooManyStops, vrp.TooManyTrips}
	for _, violation := range vrp.EvaluateFleet(in, slices.Concat(begun, locked)).Violations {
		switch rule := violation.Rule; {
		case rule == vrp.TooManyRoutes, rule == vrp.TooManyOfType:
			return fmt.Errorf("served stops: more routes are under way or locked than there are vehicles. %s", violation.Message)
		case slices.Contains(lasting, rule), rule == vrp.MissedWindow && violation.Stop != 0:
			what := strings.TrimPrefix(violation.Message, fmt.Sprint("Route ", violation.Route))
			return fmt.Errorf("served stops: they cannot stay as they are, since route %d%s", numbers[violation.Route-1], what)
		}
	}
	return nil
}

// stopsOn marks the stops of a plan, which must all exist.
func stopsOn(in *vrp.Instance, plan vrp.FleetPlan) []bool {
	on := make([]bool, len(in.Nodes))
	for _, route := range plan {
		for _, stop := range route.Stops {
			on[stop] = true
		}
	}
	return on
}
