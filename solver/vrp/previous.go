package vrp

import (
	"cmp"
	"slices"
)

// Replan says how closely a new plan keeps to the Previous one.
type Replan string

// The ways of planning again. Under each, routes keep their numbers and drivers, and locked routes
// and served stops stay as they are.
const (
	Afresh    Replan = "afresh"     // the cheapest plan; the default
	FewMoves  Replan = "few_moves"  // a stop moves only for a clear saving
	KeepOrder Replan = "keep_order" // a stop moves only if no plan is found otherwise
)

// Previous is the plan that a new one follows, in the stops' present numbers. It may lack stops
// and break rules.
type Previous []PreviousRoute

// PreviousRoute is one route of a Previous plan. One without stops still holds its number and driver.
type PreviousRoute struct {
	Number int          `json:"number"`
	Driver string       `json:"driver,omitempty"`
	Route  PlannedRoute `json:"route"`
	Served int          `json:"served,omitempty"` // so many of its first stops are done
	Locked bool         `json:"locked,omitempty"`
	// Leaves is when it was to leave its depot, if that is known. Once a stop is served, that holds.
	Leaves *float64 `json:"leaves,omitempty"`
	// Unlocked says why a lock was released on the way to a new version of the list.
	Unlocked string `json:"unlocked,omitempty"`
}

// Previous returns the result's plan with its numbers, drivers and locks, or nil without a plan.
func (r Result) Previous() Previous {
	var previous Previous
	for k, route := range r.Routes {
		previous = append(previous, PreviousRoute{
			Number: cmp.Or(route.Number, k+1), Driver: route.Driver, Route: route.Planned(), Locked: k < r.LockedRoutes,
		})
		if len(route.Times) > 0 {
			previous[k].Leaves = new(route.Times[0])
		}
	}
	return previous
}

// Previous returns the plan with each route numbered by its place.
func (p FleetPlan) Previous() Previous {
	var previous Previous
	for k, route := range p {
		previous = append(previous, PreviousRoute{Number: k + 1, Route: route})
	}
	return previous
}

// Plan returns the routes, and shares their stops.
func (p Previous) Plan() FleetPlan {
	var plan FleetPlan
	for _, route := range p {
		plan = append(plan, route.Route)
	}
	return plan
}

// Locked returns a copy of the locked routes.
func (p Previous) Locked() FleetPlan {
	var plan FleetPlan
	for _, route := range p {
		if route.Locked {
			plan = append(plan, route.Route)
		}
	}
	return plan.Clone()
}

// WithServed returns a copy in which each route is fixed up to the last of its stops that is served.
func (p Previous) WithServed(served func(stop int) bool) Previous {
	p = slices.Clone(p)
	for k := range p {
		p[k].Served = 0
		for at, stop := range p[k].Route.Stops {
			if served(stop) {
				p[k].Served = at + 1
			}
		}
	}
	return p
}

// Begun reports whether any stop is served already.
func (p Previous) Begun() bool {
	return slices.ContainsFunc(p, func(route PreviousRoute) bool { return route.Served > 0 })
}

// Beginning returns the part of the route that is driven already. A break or a reload after the
// last served stop is not part of it.
func (r PreviousRoute) Beginning() PlannedRoute { return r.Route.first(r.Served) }

// ContinuedBy reports whether the Beginning of each route is that of a route of a plan.
func (p Previous) ContinuedBy(plan FleetPlan) bool {
	for _, old := range p {
		done := old.Beginning()
		continues := func(route PlannedRoute) bool {
			if len(route.Stops) == 0 || route.Stops[0] != done.Stops[0] {
				return false
			}
			done.Vehicle = cmp.Or(done.Vehicle, route.Vehicle)
			return done.Equal(route.first(old.Served))
		}
		if len(done.Stops) > 0 && !slices.ContainsFunc(plan, continues) {
			return false
		}
	}
	return true
}

func (r PlannedRoute) first(count int) PlannedRoute {
	count = min(max(count, 0), len(r.Stops))
	r.Stops, r.Departed = r.Stops[:count:count], nil
	r.Reloads = slices.DeleteFunc(slices.Clone(r.Reloads), func(after int) bool { return after >= count })
	if r.BreakAfter >= count {
		r.BreakAfter = 0
	}
	return r
}
