package vrp

import (
	"fmt"

	"milkrun/internal/bidi"
)

// Rule names a rule that a plan can break.
type Rule string

// The rules.
const (
	UnknownStop     Rule = "unknown_stop"
	MissedStop      Rule = "missed_stop"
	RepeatedStop    Rule = "repeated_stop"
	TooManyRoutes   Rule = "vehicles"
	OverCapacity    Rule = "capacity"
	TooLong         Rule = "max_route_length"
	TakesTooLong    Rule = "max_route_duration"
	MissedWindow    Rule = "window"
	UnknownVehicle  Rule = "vehicle"
	TooManyOfType   Rule = "count"
	TooManyStops    Rule = "max_stops"
	TooManyTrips    Rule = "max_trips"
	MisplacedReload Rule = "reloads"
	MissingSkill    Rule = "skills"
	OutsideShift    Rule = "shift"
	MissedBreak     Rule = "break"
	SplitShipment   Rule = "shipment"
)

// Violation is one broken rule.
type Violation struct {
	Rule    Rule    `json:"rule"`
	Route   int     `json:"route,omitempty"`  // counted from 1; 0 for the plan as a whole
	Stop    int     `json:"stop,omitempty"`   // 0 for the depot or the route as a whole
	Excess  float64 `json:"excess,omitempty"` // by how much a limit is passed
	Message string  `json:"message"`
}

// Evaluation is what Evaluate found out about a plan.
type Evaluation struct {
	Cost       float64     `json:"cost"` // of the routes, and of leaving stops out
	Length     float64     `json:"length"`
	Unserved   []int       `json:"unserved"` // the stops on no route
	Routes     []Route     `json:"routes"`   // one for each route of the plan, empty ones too
	Violations []Violation `json:"violations"`
}

// Valid reports whether the plan keeps every rule.
func (e Evaluation) Valid() bool { return len(e.Violations) == 0 }

// Evaluate is EvaluateFleet for bare lists of stops.
func Evaluate(in *Instance, plan Plan) Evaluation { return EvaluateFleet(in, plan.FleetPlan()) }

// EvaluateFleet measures any plan, however wrong, and lists each rule that it breaks. A route without
// stops uses no vehicle. Numbers that are not stops are reported and left out of the measures.
func EvaluateFleet(in *Instance, plan FleetPlan) Evaluation {
	check := checker{follower: newFollower(in), found: []Violation{}}
	evaluation := Evaluation{Routes: make([]Route, len(plan)), Unserved: []int{}}
	servedBy := make([]int, len(in.Nodes))
	for r, planned := range plan {
		check.route = r + 1
		check.layout(planned)
		route := check.day(check.knownStops(planned, servedBy))
		evaluation.Routes[r] = route
		evaluation.Cost += route.Cost
		evaluation.Length += route.Length
	}
	check.route = 0
	for stop := 1; stop < len(servedBy); stop++ {
		if servedBy[stop] != 0 {
			continue
		}
		evaluation.Unserved = append(evaluation.Unserved, stop)
		if in.Nodes[stop].Optional {
			evaluation.Cost += in.Nodes[stop].SkipCost
		} else {
			check.report(MissedStop, stop, 0, "%s is on no route", in.NodeLabel(stop))
		}
	}
	check.counts(evaluation.Routes)
	evaluation.Violations = check.found
	return evaluation
}

// EvaluateRoute is EvaluateFleetRoute for a bare list of stops.
func EvaluateRoute(in *Instance, stops []int) (route Route, valid bool) {
	return EvaluateFleetRoute(in, PlannedRoute{Stops: stops})
}

// EvaluateFleetRoute measures one route of existing, distinct stops by the rules of EvaluateFleet,
// and reports whether its vehicle can drive it.
func EvaluateFleetRoute(in *Instance, planned PlannedRoute) (route Route, valid bool) {
	return newFollower(in).evaluate(planned)
}

// BrokenRules is EvaluateFleetRoute with the rule of each violation in place of the verdict.
func BrokenRules(in *Instance, planned PlannedRoute) (route Route, broken []Rule) {
	check := checker{follower: newFollower(in)}
	check.layout(planned)
	route = check.day(planned)
	for _, violation := range check.found {
		broken = append(broken, violation.Rule)
	}
	return route, broken
}

func (f follower) evaluate(planned PlannedRoute) (route Route, valid bool) {
	check := checker{follower: f, silent: true}
	check.layout(planned)
	route = check.day(planned)
	return route, !check.broken
}

type checker struct {
	follower
	route  int
	silent bool // only note that a rule is broken
	broken bool
	found  []Violation
}

// explains notes that a rule is broken, and reports whether it is worth putting that into words.
func (c *checker) explains() bool {
	c.broken = true
	return !c.silent
}

func (c *checker) report(rule Rule, stop int, excess float64, format string, args ...any) {
	if !c.explains() {
		return
	}
	message := fmt.Sprintf(format, args...)
	if c.route > 0 {
		message = fmt.Sprintf("Route %d %s", c.route, message)
	}
	c.found = append(c.found, Violation{Rule: rule, Route: c.route, Stop: stop, Excess: excess, Message: message})
}

// knownStops records who serves each stop, and returns the route with only the stops that exist.
func (c *checker) knownStops(route PlannedRoute, servedBy []int) PlannedRoute {
	return route.Renumbered(func(stop int) int {
		if !c.in.IsStop(stop) {
			c.report(UnknownStop, 0, 0, "lists %d, and the stops are 1 to %d", stop, c.in.Stops())
			return 0
		}
		if first := servedBy[stop]; first != 0 {
			c.report(RepeatedStop, stop, 0, "visits %s, which route %d already serves", c.in.NodeLabel(stop), first)
		} else {
			servedBy[stop] = c.route
		}
		return stop
	})
}

// counts holds the routes against the vehicles at hand.
func (c *checker) counts(routes []Route) {
	in, used, byType := c.in, 0, map[string]int{}
	for _, route := range routes {
		if len(route.Stops) > 0 {
			used++
			byType[route.Vehicle]++
		}
	}
	if in.Vehicles > 0 && used > in.Vehicles {
		c.report(TooManyRoutes, 0, float64(used-in.Vehicles),
			"The plan has %d routes, and the fleet allows %d", used, in.Vehicles)
	}
	for k := range in.Fleet {
		if t := &in.Fleet[k]; byType[t.Name] > t.Count {
			c.report(TooManyOfType, 0, float64(byType[t.Name]-t.Count),
				"The plan uses %d of the type %s, and the fleet has %d", byType[t.Name], bidi.Isolate(t.Name), t.Count)
		}
	}
}
