package vrptest

import (
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// Optimum returns the cost of the cheapest plan, or +Inf if there is none. For each vehicle type it
// tries every order of every set of stops, with every place for reloads and the break, and with no
// pruning that a method under test could share. Keep to 8 stops, or to 5 with trips and breaks.
func Optimum(in *vrp.Instance) float64 {
	sets := 1 << in.Stops()
	// plans[k][set] is the least that k routes cost that serve exactly the set.
	plans := make([][]float64, in.FleetLimit()+1)
	for k := range plans {
		plans[k] = infinities(sets)
	}
	plans[0][0] = 0
	for _, vehicle := range in.VehicleTypes() {
		routes := cheapestRoutes(in, vehicle)
		for range min(vehicle.Count, in.Stops()) {
			addVehicle(plans, routes)
		}
	}
	optimum := math.Inf(1)
	for _, costs := range plans {
		for set, cost := range costs {
			optimum = min(optimum, cost+costOfTheRest(in, set))
		}
	}
	return optimum
}

func addVehicle(plans [][]float64, routes []float64) {
	for k := len(plans) - 1; k > 0; k-- {
		for set := range routes {
			for part := set; part > 0; part = (part - 1) & set {
				plans[k][set] = min(plans[k][set], plans[k-1][set^part]+routes[part])
			}
		}
	}
}

func costOfTheRest(in *vrp.Instance, served int) (cost float64) {
	for stop := 1; stop <= in.Stops(); stop++ {
		switch node := &in.Nodes[stop]; {
		case served&bit(stop) != 0:
		case node.Optional:
			cost += node.SkipCost
		default:
			return math.Inf(1)
		}
	}
	return cost
}

// cheapestRoutes returns, by set of stops, the cost of the cheapest valid route for one vehicle.
func cheapestRoutes(in *vrp.Instance, vehicle vrp.VehicleType) []float64 {
	costs := infinities(1 << in.Stops())
	var extend func(route vrp.PlannedRoute, set int)
	extend = func(route vrp.PlannedRoute, set int) {
		costs[set] = min(costs[set], withAnyBreak(in, route, vehicle.Break != nil))
		for stop := 1; stop <= in.Stops(); stop++ {
			if set&bit(stop) != 0 {
				continue
			}
			longer := route
			longer.Stops = append(route.Stops, stop) //nolint:gocritic // the search shares one list
			extend(longer, set|bit(stop))
			if set != 0 && len(route.Reloads)+1 < vehicle.MaxTrips {
				longer.Reloads = append(slices.Clip(route.Reloads), len(route.Stops))
				extend(longer, set|bit(stop))
			}
		}
	}
	extend(vrp.PlannedRoute{Vehicle: vehicle.Name, Stops: make([]int, 0, in.Stops())}, 0)
	return costs
}

func withAnyBreak(in *vrp.Instance, route vrp.PlannedRoute, hasBreak bool) float64 {
	cost := math.Inf(1)
	for ; route.BreakAfter == 0 || hasBreak && route.BreakAfter <= len(route.Stops); route.BreakAfter++ {
		if measured, valid := vrp.EvaluateFleetRoute(in, route); valid {
			cost = min(cost, measured.Cost)
		}
	}
	return cost
}

func bit(stop int) int { return 1 << (stop - 1) }

func infinities(n int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, n) }
