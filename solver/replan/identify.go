package replan

import (
	"cmp"
	"slices"

	"milkrun/solver/internal/lineage"
	"milkrun/solver/vrp"
)

// Identify gives each route of a result its number and driver, and puts the routes in the order of
// their numbers, the locked ones first. A route takes those of the previous route of its vehicle
// type that it has most in common with. If there is a previous plan, the result gets its Changes.
func Identify(in *vrp.Instance, result *vrp.Result, previous vrp.Previous) {
	known := cmp.Or(result.Changes, &vrp.Changes{})
	if result.Changes = nil; result.Cost == nil {
		return
	}
	routes, before := slices.Clone(result.Routes), lineage.New(in, previous)
	forerunners := before.Match(result.FleetPlan())
	number(routes, previous, forerunners)
	assignDrivers(in, routes, previous, forerunners)
	if len(previous) > 0 {
		changes := changesOf(in, routes, before, forerunners)
		changes.Replan, changes.FreshCost, changes.FreshMoved = cmp.Or(known.Replan, vrp.Afresh), known.FreshCost, known.FreshMoved
		result.Changes = &changes
	}
	free := routes[min(result.LockedRoutes, len(routes)):]
	slices.SortStableFunc(free, func(a, b vrp.Route) int { return cmp.Compare(a.Number, b.Number) })
	result.Routes = routes
}

// number gives a route with no forerunner the lowest number that the previous plan did not use.
func number(routes []vrp.Route, previous vrp.Previous, forerunners []int) {
	used, next := map[int]bool{}, 1
	for _, route := range previous {
		used[route.Number] = true
	}
	for k, at := range forerunners {
		if at != lineage.None {
			routes[k].Number, routes[k].Served = previous[at].Number, previous[at].Served
			continue
		}
		for used[next] {
			next++
		}
		routes[k].Number, routes[k].Served = next, 0
		next++
	}
}

// assignDrivers keeps the drivers who are still listed, and hands out the rest in their order.
func assignDrivers(in *vrp.Instance, routes []vrp.Route, previous vrp.Previous, forerunners []int) {
	type driver struct {
		list *[]string
		name string
	}
	busy := map[driver]bool{}
	listOf := func(route vrp.Route) *[]string { return cmp.Or(in.VehicleOf(route.Planned()).Drivers, &in.Drivers) }
	take := func(route *vrp.Route, name string) {
		if wanted := (driver{listOf(*route), name}); !busy[wanted] {
			busy[wanted], route.Driver = true, name
		}
	}
	for k, at := range forerunners {
		routes[k].Driver = ""
		if at != lineage.None && slices.Contains(*listOf(routes[k]), previous[at].Driver) {
			take(&routes[k], previous[at].Driver)
		}
	}
	for k := range routes {
		names := *listOf(routes[k])
		for at := 0; at < len(names) && routes[k].Driver == ""; at++ {
			take(&routes[k], names[at])
		}
	}
}

func changesOf(in *vrp.Instance, routes []vrp.Route, before *lineage.Lineage, forerunners []int) vrp.Changes {
	changes := vrp.Changes{Moved: []vrp.Move{}, Added: []int{}}
	numberOf, stayed := make([]int, len(in.Nodes)), make([]bool, len(in.Nodes))
	for k, route := range routes {
		for _, stop := range route.Stops {
			numberOf[stop] = route.Number
		}
		for _, stop := range before.InOrder(forerunners[k], route.Stops) {
			stayed[stop] = true
		}
		if route.Served > 0 {
			changes.NotAboard = append(changes.NotAboard, notAboard(in, route, before.Previous[forerunners[k]])...)
		}
	}
	for stop := 1; stop < len(in.Nodes); stop++ {
		switch home := before.Home(stop); {
		case home == lineage.None && numberOf[stop] != 0:
			changes.Added = append(changes.Added, stop)
		case home != lineage.None && !stayed[stop]:
			changes.Moved = append(changes.Moved, vrp.Move{Stop: stop, From: before.Previous[home].Number, To: numberOf[stop]})
		}
	}
	for _, route := range before.Previous {
		if route.Unlocked != "" {
			changes.Unlocked = append(changes.Unlocked, route.Unlocked)
		}
	}
	slices.Sort(changes.NotAboard)
	return changes
}

// notAboard returns the stops with a delivery that have joined the trip which is under way.
func notAboard(in *vrp.Instance, route vrp.Route, was vrp.PreviousRoute) (stops []int) {
	trip := len(was.Beginning().Reloads)
	now, loaded := route.Planned().Trips(), was.Route.Trips()
	if trip >= min(len(now), len(loaded)) {
		return nil
	}
	for _, stop := range now[trip] {
		if in.Nodes[stop].Deliveries() != (vrp.Amounts{}) && !slices.Contains(loaded[trip], stop) {
			stops = append(stops, stop)
		}
	}
	return stops
}
