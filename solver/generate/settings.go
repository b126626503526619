package generate

import (
	"cmp"
	"math"
	"slices"

	"milkrun/solver/vrp"
)

// fillSettings gives a value to each setting that was not chosen. It draws up a rough plan within
// the chosen ones and leaves room for that plan, which it returns.
func fillSettings(in *vrp.Instance, chosen vrp.Overrides) vrp.Plan {
	stops := byBearing(in)
	if chosen.Capacity == 0 {
		in.Capacity = defaultCapacity(in, stops)
	}
	var plan vrp.Plan
	for _, sector := range sectors(in, stops) {
		plan = append(plan, withinLimit(in, sector)...)
	}
	if chosen.Vehicles == 0 {
		in.Vehicles = len(plan)
	}
	// With fewer vehicles than the rough plan has routes, its lengths say nothing: set no limit.
	if chosen.MaxRouteLength == 0 && len(plan) <= in.FleetLimit() {
		for _, stops := range plan {
			route, _ := vrp.EvaluateRoute(in, stops)
			in.MaxRouteLength = max(in.MaxRouteLength, nextTen(route.Length))
		}
	}
	return plan
}

func byBearing(in *vrp.Instance) []int {
	depot := in.Nodes[0]
	stops, bearing := make([]int, in.Stops()), make([]float64, len(in.Nodes))
	for k := range stops {
		stops[k] = k + 1
		bearing[k+1] = math.Atan2(in.Nodes[k+1].Y-depot.Y, in.Nodes[k+1].X-depot.X)
	}
	slices.SortStableFunc(stops, func(a, b int) int { return cmp.Compare(bearing[a], bearing[b]) })
	return stops
}

// defaultCapacity lets routes grow slowly with the instance, or shares the stops among the vehicles.
func defaultCapacity(in *vrp.Instance, stops []int) float64 {
	if in.Vehicles == 0 {
		perRoute := min(2+math.Round(math.Sqrt(float64(len(stops)))), 25)
		return perRoute * maxDelivery / 2
	}
	capacity := 0.0
	for share := range slices.Chunk(stops, (len(stops)+in.Vehicles-1)/in.Vehicles) {
		load := 0.0
		for _, stop := range share {
			load += room(in.Nodes[stop])
		}
		capacity = max(capacity, nextTen(load))
	}
	return capacity
}

// room is the space that a stop takes in whatever order the route is driven.
func room(stop vrp.Node) float64 { return max(stop.Delivery, stop.Pickup) }

// sectors cuts the stops into runs that one vehicle can hold.
func sectors(in *vrp.Instance, stops []int) [][]int {
	var found [][]int
	first, load := 0, 0.0
	for k, stop := range stops {
		if k > first && load+room(in.Nodes[stop]) > in.Capacity {
			found = append(found, stops[first:k])
			first, load = k, 0
		}
		load += room(in.Nodes[stop])
	}
	return append(found, stops[first:])
}

// withinLimit drives out along one side of a sector and back along the other, and halves the sector
// until that is short enough.
func withinLimit(in *vrp.Instance, sector []int) vrp.Plan {
	stops, half := slices.Clone(sector), len(sector)/2
	outward := func(a, b int) int { return cmp.Compare(in.Distance(0, a), in.Distance(0, b)) }
	slices.SortStableFunc(stops[:half], outward)
	slices.SortStableFunc(stops[half:], outward)
	slices.Reverse(stops[half:])
	if _, valid := vrp.EvaluateRoute(in, stops); valid || half == 0 {
		return vrp.Plan{stops}
	}
	return append(withinLimit(in, sector[:half]), withinLimit(in, sector[half:])...)
}

func nextTen(value float64) float64 { return max(10, 10*math.Ceil(value/10)) }
