package vrp

import (
	"fmt"
	"slices"
)

// Rule names a rule that a plan can break.
type Rule string

// The rules.
const (
	UnknownStop   Rule = "unknown_stop"
	MissedStop    Rule = "missed_stop"
	RepeatedStop  Rule = "repeated_stop"
	TooManyRoutes Rule = "vehicles"
	OverCapacity  Rule = "capacity"
	TooLong       Rule = "max_route_length"
	TakesTooLong  Rule = "max_route_duration"
	MissedWindow  Rule = "window"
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
	Cost       float64     `json:"cost"`
	Routes     []Route     `json:"routes"` // one for each route of the plan, empty ones too
	Violations []Violation `json:"violations"`
}

// Valid reports whether the plan keeps every rule.
func (e Evaluation) Valid() bool { return len(e.Violations) == 0 }

// Evaluate measures any plan, however wrong, and lists each rule that it breaks. A route without
// stops uses no vehicle. Numbers that are not stops are reported and left out of the measures.
func Evaluate(in *Instance, plan Plan) Evaluation {
	check := checker{in: in, found: []Violation{}}
	evaluation := Evaluation{Routes: make([]Route, len(plan))}
	servedBy := make([]int, len(in.Nodes))
	used := 0
	for r, stops := range plan {
		check.route = r + 1
		route := in.measure(check.visits(stops, servedBy))
		check.limits(route)
		evaluation.Routes[r] = route
		evaluation.Cost += route.Length
		if len(route.Stops) > 0 {
			used++
		}
	}
	check.route = 0
	for stop := 1; stop < len(servedBy); stop++ {
		if servedBy[stop] == 0 {
			check.report(MissedStop, stop, 0, "%s is on no route", in.NodeName(stop))
		}
	}
	if in.Vehicles > 0 && used > in.Vehicles {
		check.report(TooManyRoutes, 0, float64(used-in.Vehicles),
			"The plan has %d routes, and the fleet allows %d", used, in.Vehicles)
	}
	evaluation.Violations = check.found
	return evaluation
}

// EvaluateRoute measures one route of existing, distinct stops by the rules of Evaluate, and
// reports whether one vehicle can drive it.
func EvaluateRoute(in *Instance, stops []int) (route Route, valid bool) {
	check := checker{in: in, silent: true}
	route = in.measure(stops)
	check.limits(route)
	return route, !check.broken
}

type checker struct {
	in     *Instance
	route  int
	silent bool // only note that a rule is broken
	broken bool
	found  []Violation
}

func (c *checker) report(rule Rule, stop int, excess float64, format string, args ...any) {
	c.broken = true
	if c.silent {
		return
	}
	message := fmt.Sprintf(format, args...)
	if c.route > 0 {
		message = fmt.Sprintf("Route %d %s", c.route, message)
	}
	c.found = append(c.found, Violation{Rule: rule, Route: c.route, Stop: stop, Excess: excess, Message: message})
}

// visits records who serves each stop and returns the stops that exist.
func (c *checker) visits(stops, servedBy []int) []int {
	known := make([]int, 0, len(stops))
	for _, stop := range stops {
		if stop < 1 || stop >= len(servedBy) {
			c.report(UnknownStop, 0, 0, "lists %d, and the stops are 1 to %d", stop, c.in.Stops())
			continue
		}
		if first := servedBy[stop]; first != 0 {
			c.report(RepeatedStop, stop, 0, "visits %s, which route %d already serves", c.in.NodeName(stop), first)
		} else {
			servedBy[stop] = c.route
		}
		known = append(known, stop)
	}
	return known
}

func (c *checker) limits(route Route) {
	in := c.in
	nodes := slices.Concat([]int{0}, route.Stops, []int{0})
	for k, load := range route.Loads {
		if load > in.Capacity+Tolerance {
			over, limit := distinct(load, in.Capacity)
			c.report(OverCapacity, nodes[k], load-in.Capacity,
				"carries %s on leaving %s, and the capacity is %s", over, in.NodeName(nodes[k]), limit)
		}
	}
	if route.Length > in.LengthLimit()+Tolerance {
		over, limit := distinct(route.Length, in.MaxRouteLength)
		c.report(TooLong, 0, route.Length-in.MaxRouteLength, "is %s long, and the limit is %s", over, limit)
	}
	for k := 1; k < len(nodes); k++ {
		if _, closes := in.Nodes[nodes[k]].Hours(); route.Times[k] > closes+Tolerance {
			late, limit := in.distinctTimes(route.Times[k], closes)
			c.report(MissedWindow, nodes[k], route.Times[k]-closes,
				"reaches %s at %s, and it closes at %s", in.NodeName(nodes[k]), late, limit)
		}
	}
	if route.Duration > in.DurationLimit()+Tolerance {
		over, limit := distinct(route.Duration, in.MaxRouteDuration)
		c.report(TakesTooLong, 0, route.Duration-in.MaxRouteDuration, "takes %s, and the limit is %s", over, limit)
	}
}
