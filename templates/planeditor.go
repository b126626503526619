package templates

import (
	"fmt"
	"math"
	"slices"

	"milkrun/internal/bidi"
	"milkrun/internal/plans"
	"milkrun/solver/vrp"
	"milkrun/templates/draw"
	"milkrun/templates/ui"
)

// PlanEditor is a run's plan as it has been edited so far.
type PlanEditor struct {
	// From is the run whose plan it was.
	From       RunPage
	Routes     []EditedRoute
	Evaluation vrp.Evaluation
	// Result is what saving would give, if the plan is valid.
	Result vrp.Result
}

func (p PlanEditor) url() string { return p.From.URL() + "/edit" }

func (p PlanEditor) large() bool { return p.From.Instance.Stops() > draw.MaxPinned }

func (p PlanEditor) picture() draw.Map {
	m := draw.Map{
		ID: "map", Label: "Map of the plan", Instance: p.From.Instance, StopsURL: p.From.URL() + "/stops.json",
		FleetPlan: vrp.NewResult(p.Evaluation).FleetPlan(), LeftOut: p.Evaluation.Unserved,
	}
	for _, violation := range p.Evaluation.Violations {
		if violation.Stop > 0 {
			m.Marked = append(m.Marked, violation.Stop)
		}
	}
	return m
}

// original returns the route that the run had at an index of the editor's list, or else an empty one.
// Its driver is left out once the route has another type of vehicle.
func (p PlanEditor) original(r int) (route vrp.Route) {
	if k := plans.Find(p.From.Result.Routes, r+1); k >= 0 {
		route = p.From.Result.Routes[k]
	}
	if route.Vehicle != p.Routes[r].Vehicle {
		route.Driver = ""
	}
	return route
}

// offers reports whether an empty route is shown: one that the run had, or the first of the others.
func (p PlanEditor) offers(r int) bool {
	isEmpty := func(route EditedRoute) bool { return len(route.Stops) == 0 }
	return len(p.original(r).Stops) > 0 || r == slices.IndexFunc(p.Routes, isEmpty)
}

// cost is what the plan really costs, which is its length unless the instance is priced.
func (p PlanEditor) cost() float64 {
	return realCost(p.From.Instance, p.Evaluation.Routes, p.Evaluation.Unserved)
}

func (p PlanEditor) step() float64 { return p.cost() - *p.From.cost() }

func (p PlanEditor) changedCost() bool { return math.Abs(p.step()) > vrp.Tolerance }

// vehicleChoices lists the types, with how many of each the plan uses.
func (p PlanEditor) vehicleChoices() (choices []ui.Option) {
	used := map[string]int{}
	for _, route := range p.Evaluation.Routes {
		if len(route.Stops) > 0 {
			used[route.Vehicle]++
		}
	}
	for _, vehicle := range p.From.Instance.Fleet {
		choice := ui.Option{Value: vehicle.Name, Text: bidi.Isolate(vehicle.Name)}
		if vehicle.Count < vrp.Unlimited {
			choice.Text += fmt.Sprintf(" (%d of %d in use)", used[vehicle.Name], vehicle.Count)
		}
		choices = append(choices, choice)
	}
	return choices
}

// broken words the rules that a route breaks, counted from 1, or with 0 the plan as a whole. Of each
// rule only the worst case is given, since one cause often shows at many stops.
func (p PlanEditor) broken(route int) (messages []string) {
	var worst []vrp.Violation
	for _, violation := range p.Evaluation.Violations {
		if violation.Route != route {
			continue
		}
		k := slices.IndexFunc(worst, func(v vrp.Violation) bool { return v.Rule == violation.Rule })
		if k < 0 {
			worst = append(worst, violation)
		} else if violation.Excess > worst[k].Excess {
			worst[k] = violation
		}
	}
	for _, violation := range worst {
		messages = append(messages, ui.Sentence(violation.Message))
	}
	return messages
}

// breaches returns the rule that is broken at each stop of a route, if any.
func (p PlanEditor) breaches(route int) map[int]vrp.Rule {
	rules := map[int]vrp.Rule{}
	for _, violation := range p.Evaluation.Violations {
		if violation.Route == route {
			rules[violation.Stop] = violation.Rule
		}
	}
	return rules
}

// trouble says in a few words where an invalid plan goes wrong.
func (p PlanEditor) trouble() string {
	var routes []int
	for _, violation := range p.Evaluation.Violations {
		if violation.Route == 0 {
			return violation.Message
		}
		routes = append(routes, violation.Route)
	}
	if routes = slices.Compact(routes); len(routes) > 1 {
		return ui.Count(len(routes), "route") + " break a rule"
	}
	return fmt.Sprintf("Route %d breaks a rule", routes[0])
}

func (p PlanEditor) locks() (count int) {
	for _, route := range p.Routes {
		if route.Locked {
			count++
		}
	}
	return count
}
