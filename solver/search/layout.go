package search

import (
	"slices"

	"milkrun/solver/search/internal/anneal"
	"milkrun/solver/search/internal/rules"
)

// layout is a large plan from which threads take regions and to which they give them back.
type layout struct {
	model   *rules.Model
	routes  []*laidRoute
	routeOf []*laidRoute // by stop
	free    rules.Fleet  // the vehicles that no route and no region has
	broken  int          // routes that are not valid
	centres []int        // the stops still to be looked at in this sweep
	sweep   int
}

// laidRoute is a route of a layout. One with no Vehicle is a stop, or a group of stops, that is left
// out: at their skip cost, and not valid if they must be served.
type laidRoute struct {
	rules.Route
	weights anneal.Weights // as last adapted around here
	sweep   int            // in which it was last annealed
	tried   bool           // it has been in a region
	taken   bool
	gone    bool
}

func newLayout(model *rules.Model, plan rules.Plan, weights anneal.Weights) *layout {
	l := &layout{model: model, routeOf: make([]*laidRoute, len(model.Stops)), free: model.Fleet()}
	stops := make([]int, len(model.Stops)-1)
	for k := range stops {
		stops[k] = k + 1
	}
	l.lay(plan, stops, laidRoute{weights: weights})
	return l
}

// lay adds a plan for some stops, with every route like a template.
func (l *layout) lay(plan rules.Plan, stops []int, template laidRoute) {
	add := func(route rules.Route) {
		laid := template
		laid.Route = route
		l.routes = append(l.routes, &laid)
		if !route.Valid {
			l.broken++
		}
		for _, visit := range route.Visits {
			l.routeOf[visit.Stop] = &laid
		}
	}
	for _, route := range plan {
		add(route)
		l.free.Add(route.Vehicle, -1)
	}
	for _, stop := range stops {
		if route := l.routeOf[stop]; route == nil || route.gone {
			if group := l.model.GroupLedBy(stop); group != nil {
				add(l.model.LeftOut(group))
			}
		}
	}
}

func (l *layout) replace(part *region, plan rules.Plan, weights anneal.Weights) {
	var stops []int
	for _, route := range part.taken {
		route.gone, stops = true, append(stops, route.Stops()...)
		if !route.Valid {
			l.broken--
		}
	}
	l.routes = slices.DeleteFunc(l.routes, func(route *laidRoute) bool { return route.gone })
	for k, count := range part.fleet.Counts {
		l.free.Counts[k] += count
	}
	l.free.Routes += part.fleet.Routes
	l.lay(plan, stops, laidRoute{weights: weights, sweep: l.sweep, tried: true})
}

func (l *layout) plan() rules.Plan {
	plan := make(rules.Plan, 0, len(l.routes))
	for _, route := range l.routes {
		if route.Vehicle != nil {
			plan = append(plan, route.Route)
		}
	}
	return plan
}

func (l *layout) cost() float64 {
	cost := 0.0
	for _, route := range l.routes {
		cost += route.Cost
	}
	return cost
}
