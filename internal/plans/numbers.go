package plans

import (
	"cmp"
	"slices"
	"strconv"

	"milkrun/internal/bidi"
	"milkrun/solver/vrp"
)

// Number returns the number of the route with an index. A result that a caller has put together may
// have none, and its routes are then counted from 1.
func Number(routes []vrp.Route, index int) int { return cmp.Or(routes[index].Number, index+1) }

// Find returns the index of the route with a number, or -1.
func Find(routes []vrp.Route, number int) int {
	for index := range routes {
		if Number(routes, index) == number {
			return index
		}
	}
	return -1
}

// Title writes "Route 2 (Ann, Van)" for people, with as much as is known.
func Title(number int, route vrp.Route) string {
	title := "Route " + strconv.Itoa(number)
	names := slices.DeleteFunc([]string{route.Driver, route.Vehicle}, func(name string) bool { return name == "" })
	if len(names) == 0 {
		return title
	}
	return title + " (" + bidi.Join(names, ", ") + ")"
}

// ByNumber returns a plan in which route n stands at index n-1, so some of its routes may be empty.
func ByNumber(routes []vrp.Route) (plan vrp.FleetPlan) {
	for index, route := range routes {
		number := Number(routes, index)
		plan = append(plan, make(vrp.FleetPlan, max(number-len(plan), 0))...)
		plan[number-1] = route.Planned()
	}
	return plan
}
