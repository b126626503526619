package bcp

import (
	"slices"

	"milkrun/solver/exact/internal/master"
	"milkrun/solver/exact/internal/network"
	"milkrun/solver/exact/internal/pricing"
	"milkrun/solver/internal/incumbent"
	"milkrun/solver/vrp"
)

func rootNode(net *network.Network, gauge *pricing.Gauge, goal *target, opts Options) *node {
	neighbours := firstNeighbours
	if opts.NoNeighbours {
		neighbours = 0
	}
	root := &node{
		fleet:      master.Fleet{Fewest: net.Instance.MinVehicles(), Most: goal.mostRoutes()},
		graph:      pricing.NewGraph(net),
		relaxation: pricing.NewRelaxation(net, firstRules(net, gauge, goal.best.State().Plan.Stops()), neighbours),
	}
	routes := slices.Clone(goal.best.State().Plan.Stops())
	if opts.Routes != nil {
		pool := opts.Routes()
		routes = append(routes, pool[:min(len(pool), poolRoutesPerStop*net.Size)]...)
	}
	for stop := 1; stop < net.Size; stop++ {
		routes = append(routes, []int{stop})
	}
	root.routes = slices.DeleteFunc(routes, func(stops []int) bool { return len(stops) == 0 || !net.Allows(stops, net.Rules) })
	return root
}

// firstRules returns the rules that many of the plan's routes come close to breaking. Each rule multiplies the labels,
// so the others wait until the LP breaks them. On long routes the order of loads is dearest of all, and
// waits until there is a first bound, as long as the gauge keeps to the totals.
func firstRules(net *network.Network, gauge *pricing.Gauge, plan vrp.Plan) network.Rules {
	const near, longRoute, manyStops = 0.9, 12, 100
	in, rules := net.Instance, network.Windows
	if plan == nil {
		return net.Rules
	}
	loadWaits := gauge.Rule == network.Load && (in.Stops() > longRoute*len(plan) || in.Stops() > manyStops)
	pressed := map[network.Rules]int{}
	for _, route := range vrp.Evaluate(in, plan).Routes {
		for rule, presses := range map[network.Rules]bool{
			network.Length:   route.Length > near*in.LengthLimit(),
			network.Duration: route.Duration > near*in.DurationLimit() && gauge.Rule != network.Windows,
			network.Load:     route.PeakLoad() > near*in.Capacity && !loadWaits,
		} {
			if presses {
				if pressed[rule]++; 3*pressed[rule] > len(plan) {
					rules |= rule
				}
			}
		}
	}
	return rules
}

// sampleRoutes returns the best plan, or else a tour that always drives to the nearest stop left.
func sampleRoutes(net *network.Network, best *incumbent.Tracker) [][]int {
	if plan := best.State().Plan.Stops(); plan != nil {
		return plan
	}
	var tour []int
	visited := make([]bool, net.Size)
	for at := 0; len(tour) < net.Size-1; tour = append(tour, at) {
		distances, nearest := net.Forward.Distance[at], 0
		for stop := 1; stop < net.Size; stop++ {
			if !visited[stop] && (nearest == 0 || distances[stop] < distances[nearest]) {
				nearest = stop
			}
		}
		at, visited[nearest] = nearest, true
	}
	return [][]int{tour}
}
